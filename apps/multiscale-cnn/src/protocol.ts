import type { MultiscaleCnnSettings } from '@gait/intent';
import type { Run, Size } from '@gait/paper-kit';

export type Settings = Partial<MultiscaleCnnSettings>;

export const METHOD = 'multiscale-cnn';

/** How much work a size does. Every network of one table gets the same training. */
export interface Protocol {
  readonly training: Settings;
  readonly filters: readonly number[];
  /** The bounds of a rival's search: its recurrent units, or four times its first filters. */
  readonly width: { readonly low: number; readonly high: number };
  readonly trials: number;
  readonly trialEpochs: number;
  /** People are assigned to so many folds. The headline scores them all, and the tables one. */
  readonly personFolds: number;
}

export const PROTOCOLS: Record<Size, Protocol> = {
  tiny: {
    training: { epochs: 2, examplesPerEpoch: 300, batchSize: 20, columnSamples: 20 },
    filters: [4, 4, 4, 4],
    width: { low: 8, high: 12 },
    trials: 2,
    trialEpochs: 1,
    personFolds: 2,
  },
  default: {
    training: { epochs: 10, examplesPerEpoch: 1500, batchSize: 25 },
    filters: [4, 8, 8, 8],
    width: { low: 12, high: 32 },
    trials: 5,
    trialEpochs: 3,
    personFolds: 4,
  },
  full: {
    training: {
      epochs: 200,
      examplesPerEpoch: null,
      batchSize: 100,
      learningRate: 0.003,
      decay: 0.95,
      weightDecay: 0,
      labelSmoothing: 0,
    },
    filters: [16, 32, 32, 32],
    width: { low: 16, high: 128 },
    trials: 20,
    trialEpochs: 20,
    personFolds: 5,
  },
};

/** Shuffled samples give every window the same majority, so the control keeps their own labels. */
export function paperLabelling({ shuffled }: Run): Settings {
  return { labelling: shuffled ? 'last' : 'majority' };
}

/** The paper's starting rate. */
export const PUBLISHED_RATE = 0.5;

const ALONG = [1, 3] as const;
const ACROSS = [3, 3] as const;

/** The first is the paper's own. */
export const KERNELS = [
  { kernels: [ALONG, ALONG, ACROSS, ACROSS], published: 94.0 },
  { kernels: [ALONG, ACROSS, ACROSS, ACROSS], published: 91.86 },
  { kernels: [ALONG, ALONG, ALONG, ACROSS], published: 91.67 },
  { kernels: [ACROSS, ACROSS, ACROSS, ACROSS], published: 86.81 },
];

export const MULTISCALE_SCORES = { accuracy: 94.0, precision: 95.54, recall: 93.82 };

export const RIVALS = [
  { name: '1-D CNN', model: 'cnn1d', accuracy: 87.93, precision: 86.81, recall: 90.13 },
  { name: 'RNN', model: 'rnn', accuracy: 90.86, precision: 91.63, recall: 93.24 },
  { name: 'GRU', model: 'gru', accuracy: 91.23, precision: 91.74, recall: 92.13 },
] as const;

export const ONLINE_ACCURACY = { lowest: 89.3, highest: 93.1 };
