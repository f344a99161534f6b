import { InputError } from '@gait/core';
import { type Examples, loadNetwork, type SavedNetwork, type TrainOptions, train } from '@gait/nn';
import type { FitContext, Labelled, Setup } from '../method.js';
import { createAugmenter } from './augment.js';
import { tracesOf } from './frames.js';
import { temporalNetwork } from './network.js';
import { fitScales, type Scale } from './scaling.js';
import { type CausalSettings, windowShape } from './settings.js';
import type { Moment } from './window.js';

export interface CausalState {
  readonly classes: readonly string[];
  readonly scales: readonly Scale[];
  readonly network: SavedNetwork;
}

const BATCH_SIZE = 64;
/** Small datasets are learned in fewer steps than the setting allows. */
const MAX_PASSES = 60;
const FRESH: TrainOptions = { learningRate: 0.003, weightDecay: 0.05 };
/** A minute of one person would shift batch norm's statistics, and a high rate would erase the rest. */
const CALIBRATION: TrainOptions = { learningRate: 0.0001, freezeBatchNorm: true };
const CALIBRATION_STEPS = 150;
const LABEL_SMOOTHING = 0.05;

/** Repeats the moments of people with few, so that one long session does not set the style. */
function balancePeople(examples: readonly Labelled<Moment>[]): Labelled<Moment>[] {
  const counts = new Map<string, number>();
  for (const { entry } of examples) counts.set(entry.subject, (counts.get(entry.subject) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return examples.flatMap((example) =>
    new Array(Math.round(Math.sqrt(most / (counts.get(example.entry.subject) ?? most)))).fill(
      example,
    ),
  );
}

export async function fitCausal(
  labelled: readonly Labelled<Moment>[],
  setup: Setup<CausalSettings>,
  { seed, from, signal, onProgress }: FitContext,
): Promise<CausalState> {
  const base = from as CausalState | undefined;
  const traces = tracesOf(setup.channels, setup.rateHz);
  const shape = windowShape(setup);
  const seen =
    setup.kind === 'class' ? [...new Set(labelled.map(({ truth }) => String(truth)))].sort() : [];
  const classes = base?.classes ?? seen;
  const stray = seen.find((label) => !classes.includes(label));
  if (stray !== undefined) {
    throw new InputError(
      `the model does not know the label "${stray}"; it knows ${classes.join(', ')}. Train a new model to add a class`,
    );
  }
  const scales =
    base?.scales ??
    fitScales(
      traces,
      traces.map((_, t) =>
        Float64Array.from(
          labelled,
          ({ example }) => example.track.frames[example.index * traces.length + t],
        ),
      ),
    );

  const start = base && loadNetwork(base.network);
  const absent = classes.flatMap((label, c) => (seen.includes(label) ? [] : [c]));
  const augment = createAugmenter(setup.channels, traces, scales, shape);
  const pool = balancePeople(labelled);
  const steps = Math.min(
    base ? CALIBRATION_STEPS : setup.settings.trainingSteps,
    Math.ceil((MAX_PASSES * labelled.length) / BATCH_SIZE),
  );
  const examples: Examples = {
    count: steps * BATCH_SIZE,
    fill(_, input, target, random) {
      const { example, truth } = pool[random.integer(pool.length)];
      augment(example, input, random);
      if (typeof truth === 'number') {
        target.set([Math.cos((truth * Math.PI) / 50), Math.sin((truth * Math.PI) / 50)]);
        return;
      }
      target[classes.indexOf(truth)] = 1;
      if (!start || absent.length === 0) return;
      // Classes that the calibration lacks keep their old probabilities, or they would be unlearned.
      const before = start.predict(input);
      for (const c of absent) {
        target[c] = before[c];
        target[classes.indexOf(truth)] = Math.max(0, target[classes.indexOf(truth)] - before[c]);
      }
    },
  };
  const { model } = await train(
    start ?? temporalNetwork(shape, setup.kind, classes.length),
    examples,
    {
      ...(base ? CALIBRATION : FRESH),
      epochs: 1,
      batchSize: BATCH_SIZE,
      schedule: { type: 'cosine' },
      labelSmoothing: setup.kind === 'class' ? LABEL_SMOOTHING : 0,
      seed,
      signal,
      onProgress: ({ done, total }) => onProgress?.({ stage: 'training', done, total }),
    },
  );
  return { classes, scales, network: model.toJSON() };
}
