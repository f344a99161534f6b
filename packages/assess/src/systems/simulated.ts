import {
  checkChoice,
  checkInteger,
  createRandom,
  createRecording,
  type DatasetEntry,
} from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { REST, STANDARD_MOVEMENTS } from '../movements.js';
import { fitLda } from './lda.js';
import { createSimulatedPerson, type SimulatedSignal } from './simulated-person.js';
import { checkAnswerable, connect, type System } from './system.js';
import { findTakes, sharedLayout } from './takes.js';

/** What the simulations share. */
export interface SimulationOptions {
  readonly signal: SimulatedSignal;
  /** Some of the standard six. Default: all. */
  readonly movements?: readonly string[];
  /** Another seed gives other people. Default 0. */
  readonly seed?: number;
}

const CUE_S = 3;
const REST_S = 2;

function checkOptions(caller: string, options: SimulationOptions) {
  const { signal, movements = STANDARD_MOVEMENTS, seed = 0 } = options;
  checkChoice(caller, 'signal', signal, ['emg', 'imu']);
  checkAnswerable(caller, STANDARD_MOVEMENTS, movements);
  checkInteger(caller, 'seed', seed, 0);
  return { signal, movements, seed };
}

/** Simulated people who hold each movement on cue and then rest. The label column is `movement`. */
export function simulateCuedDataset(
  options: SimulationOptions & { readonly people?: number; readonly repetitions?: number },
): DatasetEntry[] {
  warnOfMisspeltOptions('simulateCuedDataset', options, [
    'signal',
    'movements',
    'seed',
    'people',
    'repetitions',
  ]);
  const caller = 'simulateCuedDataset';
  const { signal, movements, seed } = checkOptions(caller, options);
  const { people = 1, repetitions = 3 } = options;
  checkInteger(caller, 'people', people);
  checkInteger(caller, 'repetitions', repetitions);
  const seeds = createRandom(seed);
  return Array.from({ length: people }, (_, p) => {
    const subject = `sim${p + 1}`;
    const person = createSimulatedPerson(signal, {
      person: seeds.nextSeed(),
      seed: seeds.nextSeed(),
    });
    const { channels, rateHz } = person.layout;
    const record = (movement: string, repetition: number): DatasetEntry => {
      person.cue(movement);
      const held = person.read(CUE_S * rateHz);
      person.cue(undefined);
      const rested = person.read(REST_S * rateHz);
      const values = new Array<string>((CUE_S + REST_S) * rateHz).fill(REST);
      values.fill(movement, 0, CUE_S * rateHz);
      const recording = createRecording(
        channels.map((channel, c) => {
          const samples = new Float64Array(values.length);
          samples.set(held[c]);
          samples.set(rested[c], held[c].length);
          return { ...channel, rateHz, samples };
        }),
        { labels: [{ name: 'movement', rateHz, values }], simulated: true },
      );
      const file = `${subject}_${movement}_${repetition}.csv`;
      return { file, subject, attributes: {}, recording, referenceEvents: [] };
    };
    return Array.from({ length: repetitions }, (_, r) =>
      movements.map((movement) => record(movement, r + 1)),
    ).flat();
  }).flat();
}

/**
 * A simulated person who answers the cues through an LDA trained on their own earlier repetitions.
 * The IMU system has an LDA for each joint, so its decisions can name several.
 */
export function simulatedSystem(options: SimulationOptions): System {
  warnOfMisspeltOptions('simulatedSystem', options, ['signal', 'movements', 'seed']);
  const { signal, movements, seed } = checkOptions('simulatedSystem', options);
  const dataset = simulateCuedDataset({ signal, movements, seed });
  const layout = sharedLayout(dataset);
  const takes = findTakes(dataset, { layout, restLabel: REST });
  const lda = fitLda(takes, { layout, perJoint: signal === 'imu' });
  // The dataset's first person again, with timing and noise that the LDA has not seen.
  const seeds = createRandom(seed);
  const [person, , later] = [seeds.nextSeed(), seeds.nextSeed(), seeds.nextSeed()];
  return {
    name: `Simulated ${signal === 'emg' ? 'sEMG' : 'IMU'} into an LDA`,
    simulated: true,
    movements,
    start: () => connect(createSimulatedPerson(signal, { person, seed: later }), lda),
  };
}
