import { type DatasetEntry, InputError } from '@gait/core';
import type { Recogniser } from '../model.js';
import { labelEntries } from '../training-plan.js';
import { scoreControl } from './control.js';
import type { TaskResult } from './evaluate.js';
import { outcomesAtEveryInstant, traceOf } from './outcomes.js';
import { scoreClasses, scoreCycle } from './scores.js';

/**
 * Scores a trained model at every labelled instant of `dataset`, against the decision then standing.
 *
 * @example
 * ```ts
 * const model = await trainModel(dataset, { label: 'mode', settings: { trainingSteps: 20 } });
 * evaluateModel(model, dataset).scores.kind; // => 'class'
 * ```
 */
export function evaluateModel(
  model: Pick<Recogniser, 'predict' | 'label' | 'kind'>,
  dataset: readonly DatasetEntry[],
): Required<Pick<TaskResult, 'scores'>> & Pick<TaskResult, 'control'> {
  const traces = labelEntries(dataset, model.label).map((source) => traceOf(model, source));
  const outcomes = traces.flatMap(outcomesAtEveryInstant);
  if (outcomes.length === 0)
    throw new InputError(
      `cannot evaluate: no instant has both a decision and a label in "${model.label}"`,
    );
  return model.kind === 'class'
    ? { scores: scoreClasses(outcomes), control: scoreControl(traces) }
    : { scores: scoreCycle(outcomes) };
}
