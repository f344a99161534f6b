import { replayChannels, type SampleChunk } from '@gait/core';
import {
  createLiveRecogniser,
  type LiveRecogniser,
  type LiveUpdate,
  type Recogniser,
  trainModel,
} from '@gait/intent';
import { simulateDataset, simulateWalk } from '@gait/sim';
import { expose } from 'comlink';
import { buildScene, type Scene } from './scene.js';

const WORN = ['right_thigh', 'right_shank'] as const;
const SHOWN_CHANNEL = 'right_shank_gyro_y';
/** Far fewer batches than a real model takes, so that the page starts soon. */
const TRAINING_STEPS = { mode: 400, right_phase: 150 };
const ALL_STEPS = TRAINING_STEPS.mode + TRAINING_STEPS.right_phase;

const models: Recogniser[] = [];
let walk: { chunks: SampleChunk[]; shown: number; recogniser: LiveRecogniser };

const api = {
  /** The dataset draws its people's seeds at random, so none is a walker of the page. */
  async train(onProgress: (share: number) => void): Promise<void> {
    const others = simulateDataset({ people: 8, walks: 2, speeds: [0.85, 1.15], sensors: WORN });
    let stepsDone = 0;
    for (const [label, trainingSteps] of Object.entries(TRAINING_STEPS)) {
      const model = await trainModel(others, {
        label,
        settings: { trainingSteps },
        onProgress: ({ done, total }) =>
          onProgress((stepsDone + (trainingSteps * done) / total) / ALL_STEPS),
      });
      models.push(model);
      stepsDone += trainingSteps;
    }
  },

  start(person: number): Scene {
    const sensors = [...WORN, 'right_angles', 'left_angles'] as const;
    const simulated = simulateWalk({ person, seed: person, sensors });
    // The angles only pose the drawing. The recogniser gets the two IMUs.
    const worn = simulated.recording.channels.filter(({ name }) => !name.endsWith('_angle'));
    const { chunks, ...layout } = replayChannels(worn, { chunkSamples: 1 });
    walk = {
      chunks: [...chunks],
      shown: worn.findIndex(({ name }) => name === SHOWN_CHANNEL),
      recogniser: createLiveRecogniser(layout, { models }),
    };
    return buildScene(simulated);
  },

  /** Delivers the samples from `start` up to `end`, one at a time; unplugged, they are lost. */
  deliver(start: number, end: number, isPlugged: boolean) {
    const chunks = walk.chunks
      .slice(start, end)
      .map((chunk) => (isPlugged ? chunk : { ...chunk, signals: chunk.signals.map(() => [NaN]) }));
    const updates: LiveUpdate[] = chunks.flatMap((chunk) => walk.recogniser.push(chunk));
    return { samples: chunks.map(({ signals }) => signals[walk.shown][0]), updates };
  },
};

export type RecogniserApi = typeof api;

expose(api);
