import { type GaitEvent, InputError, median, type Recording } from '@gait/core';
import { checkOptionNames } from '@gait/core/internal';
import {
  type Detection,
  decodeSwitches,
  detectEvents,
  type EventOptions,
  findStrides,
  markedEvents,
  type SwitchOptions,
} from '@gait/segment';
import type { EventOrigin } from './analysis.js';
import { laboratoryEvents } from './laboratory-events.js';

/** Options of `chooseEvents`. Those of `detectEvents` ask for a sensor's events. */
export interface ChooseOptions extends EventOptions, SwitchOptions {
  /** Your own events, in seconds from the first sample. They come before all others, except a named `sensor`'s. */
  readonly events?: readonly GaitEvent[];
}

/** A recording's events, and where they came from. */
export interface ChosenEvents extends Detection {
  readonly origin: EventOrigin;
  /** The recording with its foot switches decoded. */
  readonly recording: Recording;
  /** Says where the events came from, unless that is a sensor. */
  readonly notes: string[];
}

/**
 * The best events that there are: those given, the file's own marks, a worn sensor's, and then those
 * of force plates and markers. Offline. Throws an `InputError` if nothing gives events.
 *
 * @example
 * ```ts
 * const { origin, events } = chooseEvents(recording);
 * origin; // => 'sensors'
 * ```
 */
export function chooseEvents(recording: Recording, options: ChooseOptions = {}): ChosenEvents {
  checkOptionNames('chooseEvents', options, [
    'events',
    'pressed',
    'sensor',
    'site',
    'axis',
    'unit',
    'contact',
    'maxGapS',
    'causal',
    'live',
  ]);
  const { events: given, pressed, ...sensorOptions } = options;
  const { sensor, site, axis, unit, causal, live } = sensorOptions;
  const decoded = decodeSwitches(recording, { pressed });
  const fromList = (origin: EventOrigin, events: readonly GaitEvent[], note: string) => ({
    origin,
    events: events.toSorted((a, b) => a.timeS - b.timeS),
    sensors: [],
    gaps: [],
    warnings: doubtsOf(events),
    notes: [note],
    recording: decoded.recording,
  });
  const fromSensors = (): ChosenEvents => {
    const detection = detectEvents(decoded.recording, sensorOptions);
    const used = detection.sensors.flatMap(({ channels }) => channels);
    const own = decoded.notes.filter((note) => used.includes(note.split(' ')[0]));
    const warnings = [...own, ...detection.warnings];
    return { ...detection, origin: 'sensors', warnings, notes: [], recording: decoded.recording };
  };
  if (sensor || causal || live) return fromSensors();
  if (given) return fromList('given', given, 'the events are those that were given');
  if (site || axis || unit) return fromSensors();

  const marks = markedEvents(recording);
  const marked = fromList('marks', marks, 'the events are those that the file marks');
  if (hasStrides(marked)) return marked;

  let refusal: unknown;
  let sensed: ChosenEvents | undefined;
  try {
    sensed = fromSensors();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refusal = error;
  }
  // Plates with no side are different feet, whose events make no strides together.
  const areBare = sensed && sensed.sensors.length > 1 && !sensed.sensors.some(({ side }) => side);
  const isWorn = sensed?.sensors.some(({ kind }) => kind === 'imu');
  if (sensed && (isWorn || (hasStrides(sensed) && !areBare))) return sensed;

  const found = laboratoryEvents(recording);
  const measured = found && fromList(found.origin, found.events, found.note);
  if (measured && hasStrides(measured)) {
    const passed = marks.length > 0 ? ['the marks of the file hold no whole stride'] : [];
    return { ...measured, notes: [...passed, ...measured.notes] };
  }
  const rest = marks.length > 0 ? marked : (sensed ?? measured);
  if (!rest) throw refusal;
  return rest;
}

const hasStrides = (found: Detection) => findStrides(found).length > 0;

/** Few people take a stride in less, and most take a step in less. */
const MIN_USUAL_STRIDE_S = 0.65;

function doubtsOf(events: readonly GaitEvent[]): string[] {
  const strides = findStrides(events.filter(({ side }) => !side));
  const usualS = median(strides.map(({ strideS }) => strideS));
  if (!(usualS < MIN_USUAL_STRIDE_S)) return [];
  return [
    `heel strikes with no side come every ${usualS.toFixed(2)} s and are taken for one foot's; if they are of both feet, give each its side`,
  ];
}
