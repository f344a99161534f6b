import { checkInteger, createRandom, type DatasetEntry } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { type Speed, speedFactor } from './route.js';
import { simulateWalk, WALK_OPTIONS, type WalkSimulationOptions } from './simulate-walk.js';

/** The size of a dataset, and what its walks share. */
export interface DatasetSimulationOptions
  extends Omit<WalkSimulationOptions, 'person' | 'seed' | 'speed'> {
  /** Default 5. */
  readonly people?: number;
  /** Recordings of each person, taking the speeds in turn. Default: one for each speed, at least 2. */
  readonly walks?: number;
  /** Each recording's speed is its `speed` attribute. Default: only `normal`. */
  readonly speeds?: readonly Speed[];
  /** Another seed gives other people. Default 1. */
  readonly seed?: number;
}

/**
 * Simulates several people, named `sim01` onwards, with their true events as the reference.
 *
 * @example
 * ```ts
 * simulateDataset({ people: 2, walks: 1 }).map(({ subject }) => subject); // => ['sim01', 'sim02']
 * ```
 */
export function simulateDataset(options: DatasetSimulationOptions = {}): DatasetEntry[] {
  warnOfMisspeltOptions('simulateDataset', options, [
    ...WALK_OPTIONS,
    'people',
    'walks',
    'speeds',
    'seed',
  ]);
  const { people = 5, speeds = ['normal'], seed = 1 } = options;
  const shared = Object.fromEntries(WALK_OPTIONS.map((name) => [name, options[name]]));
  const { walks = Math.max(2, speeds.length) } = options;
  checkInteger('simulateDataset', 'people', people);
  checkInteger('simulateDataset', 'walks', walks);
  checkInteger('simulateDataset', 'seed', seed, 0);
  if (!Array.isArray(speeds) || speeds.length === 0) {
    throw new RangeError(`simulateDataset: speeds [${speeds}] must list at least one speed`);
  }
  for (const speed of speeds) speedFactor('simulateDataset', speed);

  const random = createRandom(seed);
  const numbered = (index: number) => String(index + 1).padStart(2, '0');
  return Array.from({ length: people }, (_, index) => {
    const subject = `sim${numbered(index)}`;
    const person = random.nextSeed();
    return Array.from({ length: walks }, (_, walk): DatasetEntry => {
      const speed = speeds[walk % speeds.length];
      const { recording, events } = simulateWalk({ ...shared, person, speed, seed: walk });
      return {
        file: `${subject}_${numbered(walk)}.csv`,
        subject,
        attributes: { speed: String(speed) },
        recording,
        referenceEvents: events,
      };
    });
  }).flat();
}
