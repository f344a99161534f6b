import { rewordOptions } from '@gait/core';
import type { ReadOptions } from '@gait/io';

const AS_NAMED = 'as its channels say';
export const PLACES = [
  AS_NAMED,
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

const LABELS: Record<string, { label: string }> = {
  ...FURTHER_OPTIONS,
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
}

export const emptyForm = (): Form => ({
  rateHz: '',
  place: AS_NAMED,
  names: new Map(),
  further: {},
});

const filled = (entries: Iterable<[string, string]>) =>
  Object.fromEntries(
    Array.from(entries, ([key, text]) => [key, text.trim()]).filter(([, text]) => text),
  );

export function readOptions({ rateHz, place, names, further }: Form): ReadOptions {
  const channels = { ...filled(names), ...(place !== AS_NAMED && { '*': `${place}_*` }) };
  return {
    ...(rateHz !== '' && { rateHz }),
    ...(Object.keys(channels).length > 0 && { channels }),
    ...filled(Object.entries(further)),
  };
}
