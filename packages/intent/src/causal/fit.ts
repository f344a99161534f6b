import { type Examples, loadNetwork, type SavedNetwork } from '@gait/nn';
import type { FitContext, Labelled, Setup } from '../method.js';
import { createAugmenter } from './augment.js';
import { cycleTarget } from './cycle.js';
import { tracesOf } from './frames.js';
import { temporalNetwork } from './network.js';
import { fitScales, type Scale } from './scaling.js';
import { type CausalSettings, windowShape } from './settings.js';
import {
  CALIBRATION,
  CALIBRATION_STEPS,
  checkKnownLabels,
  FRESH,
  keepAbsent,
  stepsFor,
  trainSteps,
} from './training.js';
import type { Moment } from './window.js';

export interface CausalState {
  readonly classes: readonly string[];
  readonly scales: readonly Scale[];
  readonly network: SavedNetwork;
}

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
  context: FitContext,
): Promise<CausalState> {
  const base = context.from as CausalState | undefined;
  const traces = tracesOf(setup.channels, setup.rateHz);
  const shape = windowShape(setup);
  const seen =
    setup.kind === 'class' ? [...new Set(labelled.map(({ truth }) => String(truth)))].sort() : [];
  const classes = base?.classes ?? seen;
  checkKnownLabels(seen, classes);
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
  const steps = stepsFor(base ? CALIBRATION_STEPS : setup.settings.trainingSteps, labelled.length);
  const fill: Examples['fill'] = (_, input, target, random) => {
    const { example, truth } = pool[random.integer(pool.length)];
    augment(example, input, random);
    if (typeof truth === 'number') return target.set(cycleTarget(truth));
    target[classes.indexOf(truth)] = 1;
    if (start && absent.length > 0)
      keepAbsent(target, classes.indexOf(truth), absent, start.predict(input));
  };
  const model = await trainSteps(
    start ?? temporalNetwork(shape, setup.kind, classes.length),
    fill,
    { ...(base ? CALIBRATION : FRESH), steps },
    context,
  );
  return { classes, scales, network: model.toJSON() };
}
