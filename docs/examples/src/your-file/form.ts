import type { AnalysisOptions } from '@gait/analysis';
import { rewordOptions } from '@gait/core';
import type { ReadOptions } from '@gait/io';

const AS_NAMED = 'as the file shows';
export const PLACES = [
  AS_NAMED,
  'shank',
  'foot',
  'thigh',
  'lower_back',
  'right_shank',
  'left_shank',
  'right_foot',
  'left_foot',
  'right_thigh',
  'left_thigh',
];

export const FURTHER_OPTIONS = {
  timeColumn: { label: 'Time column', example: 'a name, or none' },
  timeUnit: { label: 'Time unit', example: 's, ms, us or ns' },
  decimal: { label: 'Decimal mark', example: '. or ,' },
  encoding: { label: 'Encoding', example: 'shift_jis' },
  sheet: { label: 'Sheet', example: 'of a workbook' },
  variable: { label: 'Variable', example: 'of a MAT file' },
};

/** These steer the analysis, and are no part of a sidecar. */
export const SENSOR_OPTIONS = {
  sensor: { label: 'Sensor', example: 'right_shank' },
  unit: { label: 'Gyroscope unit', example: 'deg/s or rad/s' },
};

const LABELS: Record<string, { label: string }> = {
  ...FURTHER_OPTIONS,
  ...SENSOR_OPTIONS,
  rateHz: { label: 'Rate in Hz' },
  site: { label: 'The sensor was worn' },
  channels: { label: 'Map the channels' },
};

/** A library's message, with each option as the field that sets it. */
export const inFields = (message: string) =>
  rewordOptions(
    message,
    ({ name, value }) => {
      const advised =
        typeof value === 'string' && !/^[A-Z]+$/.test(value) ? ` set to ${value}` : '';
      return LABELS[name] && `the field “${LABELS[name].label}”${advised}`;
    },
    ' and ',
  );

/** What the reader has typed. An empty field is left to the file. */
export interface Form {
  rateHz: number | '';
  place: string;
  /** New names, by the name in the file. A Map, since a file can name a channel `constructor`. */
  names: Map<string, string>;
  further: Partial<Record<keyof typeof FURTHER_OPTIONS, string>>;
  sensors: Partial<Record<keyof typeof SENSOR_OPTIONS, string>>;
}

export const emptyForm = (): Form => ({
  rateHz: '',
  place: AS_NAMED,
  names: new Map(),
  further: {},
  sensors: {},
});

const filled = (entries: Iterable<[string, string]>) =>
  Object.fromEntries(
    Array.from(entries, ([key, text]) => [key, text.trim()]).filter(([, text]) => text),
  );

/** With a sensor named, the place is that sensor's alone. */
export function sensorOptions({ place, sensors }: Form): AnalysisOptions {
  const options = filled(Object.entries(sensors));
  const isPlaced = options.sensor && place !== AS_NAMED;
  return { ...options, ...(isPlaced && { site: place.replace(/^(left|right)_/, '') }) };
}

export function readOptions({ rateHz, place, names, further, sensors }: Form): ReadOptions {
  const isPlaced = place !== AS_NAMED && !sensors.sensor?.trim();
  const channels = { ...filled(names), ...(isPlaced && { '*': `${place}_*` }) };
  return {
    ...(rateHz !== '' && { rateHz }),
    ...(Object.keys(channels).length > 0 && { channels }),
    ...filled(Object.entries(further)),
  };
}
