import { argMax, createRandom } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { inRuns } from '../engine/batch.js';
import { type Plan, planNetwork } from '../engine/plan.js';
import type { Examples } from '../examples.js';
import { assembleModel, initialWeights, partsOf, type TrainedNetwork } from '../model.js';
import type { Network } from '../network.js';
import { openCheckpoint, type RunState, saveCheckpoint } from './checkpoint.js';
import { emptyTally, type Tally } from './loss.js';
import {
  type EpochRecord,
  learningRateAt,
  settle,
  stepsPerEpoch,
  type TrainOptions,
} from './options.js';
import { diverged, Trainer } from './trainer.js';

/** What `train` gives. */
export interface TrainingResult {
  readonly model: TrainedNetwork;
  /** The epoch that the model comes from: the last, or with `patience` the best. */
  readonly epoch: number;
  readonly history: readonly EpochRecord[];
}

/** How long the event loop is kept waiting, plus at most one batch. */
const TURN_MS = 25;

const OPTIONS = [
  'epochs',
  'batchSize',
  'examplesPerEpoch',
  'optimiser',
  'learningRate',
  'schedule',
  'weightDecay',
  'maxGradientNorm',
  'classWeights',
  'labelSmoothing',
  'frozenLayers',
  'freezeBatchNorm',
  'validation',
  'patience',
  'seed',
  'signal',
  'onProgress',
  'onEpoch',
  'onCheckpoint',
  'resumeFrom',
] as const;

/**
 * Trains a network from fresh weights, or onward from a model's, which is left as it is. It yields
 * to the event loop between batches. One seed gives one result, bit for bit.
 *
 * @example
 * ```ts
 * const network = cnn1d({ channels: 1, samples: 64, classes: 2 });
 * const windows = [signal.subarray(0, 64), signal.subarray(50, 114)];
 * const { model } = await train(network, examplesFrom(windows, [0, 1]), { epochs: 2 });
 * const probabilities = model.predict(windows[0]);
 * ```
 */
export async function train(
  start: Network | TrainedNetwork,
  examples: Examples,
  options: TrainOptions = {},
): Promise<TrainingResult> {
  warnOfMisspeltOptions('train', options, OPTIONS);
  const { validation, signal, resumeFrom, onProgress, onEpoch, onCheckpoint } = options;
  const given =
    typeof start === 'object' && start && 'network' in start ? partsOf('train', start) : undefined;
  const plan = given?.plan ?? planNetwork('train', start as Network);
  const settings = settle(plan, examples, options);
  const { epochs, examplesPerEpoch, patience, seed } = settings;
  signal?.throwIfAborted();

  const state =
    resumeFrom === undefined
      ? firstState(plan, seed, given?.weights)
      : openCheckpoint(resumeFrom, plan, settings);
  const trainer = new Trainer(plan, settings, state);
  const random = createRandom(state.randomState);
  const history = [...state.history];
  const steps = stepsPerEpoch(settings);
  const takeTurns = createTurnTaker(signal);
  const bestEpoch = () => argMax(history.map((record) => -(record.validationLoss ?? 0))) + 1;
  let { bestWeights } = state;

  async function runEpoch(epoch: number): Promise<Tally> {
    const tally = emptyTally();
    const order = random.shuffled(new Uint32Array(examples.count).map((_, index) => index));
    const edge = (batch: number) => Math.floor((batch * examplesPerEpoch) / steps);
    for (let batch = 0; batch < steps; batch++) {
      const step = (epoch - 1) * steps + batch;
      trainer.learn(examples, order.slice(edge(batch), edge(batch + 1)), random, tally, step);
      onProgress?.({ epoch, done: step + 1, total: epochs * steps, loss: meanLoss(tally) });
      await takeTurns();
    }
    trainer.checkState(epoch);
    return tally;
  }

  async function validate(heldOut: Examples, epoch: number): Promise<Tally> {
    const tally = emptyTally();
    // Its own generator, so that every epoch sees the same examples and training is unaffected.
    const fixed = createRandom(seed);
    for (const indices of inRuns(heldOut.count, trainer.capacity)) {
      trainer.score(heldOut, indices, fixed, tally);
      await takeTurns();
    }
    if (!Number.isFinite(tally.loss)) throw diverged('the validation loss', tally.loss, epoch);
    return tally;
  }

  while (history.length < epochs && !(patience && history.length - bestEpoch() >= patience)) {
    const epoch = history.length + 1;
    const trained = await runEpoch(epoch);
    const heldOut = validation && (await validate(validation, epoch));
    const isClassifier = plan.network.task === 'classification';
    const record: EpochRecord = {
      epoch,
      learningRate: learningRateAt(settings, (epoch - 1) * steps),
      loss: meanLoss(trained),
      ...(isClassifier && { accuracy: trained.right / trained.count }),
      ...(heldOut && { validationLoss: meanLoss(heldOut) }),
      ...(heldOut && isClassifier && { validationAccuracy: heldOut.right / heldOut.count }),
    };
    history.push(record);
    if (patience && bestEpoch() === epoch) bestWeights = trainer.copyWeights();
    onEpoch?.(record);
    await onCheckpoint?.(
      saveCheckpoint(plan, settings, {
        weights: trainer.copyWeights(),
        slots: trainer.viewSlots(),
        bestWeights,
        randomState: random.state(),
        history,
      }),
    );
    signal?.throwIfAborted();
  }
  return {
    model: assembleModel({ plan, weights: bestWeights ?? trainer.copyWeights() }),
    epoch: patience ? bestEpoch() : history.length,
    history,
  };
}

const meanLoss = ({ loss, weight }: Tally) => (weight > 0 ? loss / weight : 0);

function firstState(plan: Plan, seed: number, given?: Float32Array): RunState {
  const random = createRandom(seed);
  const weights = given ?? initialWeights(plan, random);
  return { weights, randomState: random.state(), history: [] };
}

function createTurnTaker(signal: AbortSignal | undefined): () => Promise<void> {
  let turnEnds = performance.now() + TURN_MS;
  return async () => {
    if (performance.now() >= turnEnds) {
      // A message, as browsers slow timers to one a second in a background tab.
      const { port1, port2 } = new MessageChannel();
      await new Promise((resolve) => {
        port1.onmessage = resolve;
        port2.postMessage(0);
      });
      port1.close();
      turnEnds = performance.now() + TURN_MS;
    }
    signal?.throwIfAborted();
  };
}
