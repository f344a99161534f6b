import { InputError, type Recording } from '@gait/core';
import { type Decision, loadRecogniser, type Recogniser } from '@gait/intent';
import { type IdentifyOptions, identifySensors } from '@gait/segment';
import { builtinRecogniser } from './builtin.js';

/** More sensors decide less often, so that an hour takes the same few seconds with any number. */
const STEPS_PER_SENSOR = 2;
const MAX_STEPS = 12;
const AXES = 6;

let builtin: Recogniser | undefined;

/**
 * The built-in model's modes for a report or a table: every 0.08 s for one sensor, and at most every
 * 0.48 s for several. Sensors are first named by `identifySensors`, which takes `options`.
 * Undefined if the recording has no whole IMU on a leg.
 *
 * @example
 * ```ts
 * const modes = decideModes(recording);
 * modes?.at(-1)?.label; // such as 'level_walk'
 * ```
 */
export function decideModes(
  recording: Recording,
  options: IdentifyOptions = {},
): Decision[] | undefined {
  const named = identifySensors(recording, options).recording;
  builtin ??= builtinRecogniser();
  try {
    const sensors = builtin.channelsFor(named.channels).length / AXES;
    const stepsPerDecision = Math.min(MAX_STEPS, STEPS_PER_SENSOR * sensors);
    const settings = { ...builtin.settings, stepsPerDecision };
    return loadRecogniser({ ...builtin.save(), settings }).predict(named);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
