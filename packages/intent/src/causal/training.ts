// How the two default methods train and adapt a network.
import { InputError } from '@gait/core';
import {
  type Examples,
  type Network,
  type TrainedNetwork,
  type TrainOptions,
  train,
} from '@gait/nn';
import type { FitContext } from '../method.js';

const BATCH_SIZE = 64;
/** Small datasets are learned in fewer steps than the setting allows. */
const MAX_PASSES = 60;
export const FRESH: TrainOptions = { learningRate: 0.003, weightDecay: 0.05 };
/** A minute of one person would shift batch norm's statistics, and a high rate would erase the rest. */
export const CALIBRATION: TrainOptions = { learningRate: 0.0001, freezeBatchNorm: true };
export const CALIBRATION_STEPS = 150;
const LABEL_SMOOTHING = 0.05;

export const stepsFor = (wanted: number, exampleCount: number) =>
  Math.min(wanted, Math.ceil((MAX_PASSES * exampleCount) / BATCH_SIZE));

/** Trains for `steps` batches, each window of which `fill` draws anew. */
export async function trainSteps(
  start: Network | TrainedNetwork,
  fill: Examples['fill'],
  { steps, ...options }: TrainOptions & { steps: number },
  { seed, signal, onProgress }: FitContext,
): Promise<TrainedNetwork> {
  const { task } = 'network' in start ? start.network : start;
  const { model } = await train(
    start,
    { count: steps * BATCH_SIZE, fill },
    {
      epochs: 1,
      batchSize: BATCH_SIZE,
      schedule: { type: 'cosine' },
      labelSmoothing: task === 'classification' ? LABEL_SMOOTHING : 0,
      ...options,
      seed,
      signal,
      onProgress: ({ done, total }) => onProgress?.({ stage: 'training', done, total }),
    },
  );
  return model;
}

export function checkKnownLabels(seen: readonly string[], classes: readonly string[]): void {
  const stray = seen.find((label) => !classes.includes(label));
  if (stray === undefined) return;
  throw new InputError(
    `the model does not know the label "${stray}"; it knows ${classes.join(', ')}. Train a new model to add a class`,
  );
}

/** Classes that a calibration lacks keep their old probabilities, or they would be unlearned. */
export function keepAbsent(
  target: Float32Array,
  truth: number,
  absent: readonly number[],
  before: Float32Array,
): void {
  for (const c of absent) {
    target[c] = Math.min(before[c], target[truth]);
    target[truth] -= target[c];
  }
}
