import { checkInteger, checkPositive, checkRange } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { checkMovement, STANDARD_MOVEMENTS } from './movements.js';

/** The rules of a run. */
export interface Settings {
  /** The classes on test. Default: the standard six. */
  readonly movements: readonly string[];
  /** How often each is cued. Default 10. */
  readonly repetitions: number;
  /** From the cue to the start of the clock. Default 0.75. */
  readonly reactionS: number;
  /** From the start of the clock to the end of the trial. Default 2. */
  readonly limitS: number;
  /** Before each cue. Default 2. */
  readonly restS: number;
  /** The right decisions in a row that a success needs. Default 10. */
  readonly inARow: number;
  /** The run ends after this long without a sound packet. Default 2. */
  readonly silenceS: number;
  /** Seeds the order of the cues. Default 0. */
  readonly seed: number;
}

const LONGEST_S = 60;
const MAX_REPETITIONS = 1000;

/**
 * The paper's settings, with any that are given in their place. Throws `RangeError` on a bad one.
 *
 * @example
 * ```ts
 * resolveSettings({ repetitions: 3 }).limitS; // => 2
 * ```
 */
export function resolveSettings(given: Partial<Settings> = {}): Settings {
  warnOfMisspeltOptions('resolveSettings', given, [
    'movements',
    'repetitions',
    'reactionS',
    'limitS',
    'restS',
    'inARow',
    'silenceS',
    'seed',
  ]);
  const caller = 'resolveSettings';
  const { movements = STANDARD_MOVEMENTS, repetitions = 10, inARow = 10, seed = 0 } = given;
  const { reactionS = 0.75, limitS = 2, restS = 2, silenceS = 2 } = given;
  if (!Array.isArray(movements) || movements.length === 0) {
    throw new RangeError(`${caller}: movements must list at least one movement`);
  }
  movements.forEach((name, index) => {
    checkMovement(caller, name);
    if (movements.indexOf(name) !== index) {
      throw new RangeError(`${caller}: the movement "${name}" must be listed only once`);
    }
  });
  checkInteger(caller, 'repetitions', repetitions);
  checkRange(caller, 'repetitions', repetitions, 1, MAX_REPETITIONS);
  checkInteger(caller, 'inARow', inARow);
  checkInteger(caller, 'seed', seed, 0);
  checkPositive(caller, 'limitS', limitS);
  for (const [name, value] of Object.entries({ reactionS, limitS, restS })) {
    checkRange(caller, name, value, 0, LONGEST_S);
  }
  checkRange(caller, 'silenceS', silenceS, 0.5, LONGEST_S);
  return {
    movements: [...movements],
    repetitions,
    reactionS,
    limitS,
    restS,
    inARow,
    silenceS,
    seed,
  };
}
