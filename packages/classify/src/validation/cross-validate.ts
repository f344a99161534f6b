import { mean, standardDeviation } from '@gait/core';
import { checkOptionNames } from '@gait/core/internal';
import { type Label, pick } from '../labels.js';
import { type GroupScores, scoreByGroup } from '../metrics/groups.js';
import { type Scores, scorePredictions } from '../metrics/scores.js';
import type { ClassifierSpec } from '../spec.js';
import type { Rows } from '../table.js';
import { type Examples, readExamples, takeExamples } from './examples.js';
import { leaveOneGroupOut, type Split, stratifiedSplits } from './splits.js';
import { predictSplit, type SearchSpec, searchSpecs } from './tune.js';

/** What to validate, and on which splits. */
export interface ValidationOptions {
  readonly classifier: ClassifierSpec;
  /** Each row's person. */
  readonly groups?: ArrayLike<Label>;
  /** Default: leave one group out when there are groups, else 5 stratified folds. */
  readonly splits?: readonly Split[];
  /** Runs anew inside each split, on its training rows alone. */
  readonly search?: SearchSpec;
  /** Called after each split. */
  readonly onProgress?: (progress: { done: number; total: number }) => void;
}

/** What came of one split. */
export interface Fold<L extends Label = Label> {
  /** The spec that was fitted: the search's choice, if there was a search. */
  readonly spec: ClassifierSpec;
  readonly test: readonly number[];
  /** One label for each of `test`. */
  readonly predicted: readonly L[];
  readonly accuracy: number;
}

/** Cross-validated scores, as JSON data. */
export interface Validation<L extends Label = Label> {
  /** Over all the test predictions. Repeats count a row again, which makes these intervals too narrow. */
  readonly scores: Scores<L>;
  /** Present when there are groups. */
  readonly byGroup?: GroupScores<L>;
  /** Present when there are groups. True if a split has one on both sides, which flatters. */
  readonly sharesGroups?: boolean;
  readonly folds: readonly Fold<L>[];
  /** The mean of the folds' accuracies. */
  readonly meanAccuracy: number;
  /** Their population standard deviation. */
  readonly accuracyDeviation: number;
}

/** All that a split needs. It can be sent to a worker. */
export interface Plan<L extends Label> {
  readonly caller: string;
  readonly examples: Examples<L>;
  readonly classifier: ClassifierSpec;
  readonly search?: SearchSpec;
}

/**
 * Scores a spec on rows that its steps, its search and its classifier have never seen.
 *
 * @example
 * ```ts
 * const people = rows.map((_, i) => Math.floor(i / 10));
 * const { scores } = crossValidate(rows, labels, { classifier: { kind: 'lda' }, groups: people });
 * ```
 */
export function crossValidate<L extends Label>(
  rows: Rows,
  labels: ArrayLike<L>,
  options: ValidationOptions,
): Validation<L> {
  const { plan, splits } = planValidation('crossValidate', rows, labels, options);
  const folds = splits.map((split, index) => {
    const fold = runFold(plan, split);
    options.onProgress?.({ done: index + 1, total: splits.length });
    return fold;
  });
  return summarise(plan.examples, splits, folds);
}

export function planValidation<L extends Label>(
  caller: string,
  rows: Rows,
  labels: ArrayLike<L>,
  options: ValidationOptions,
): { plan: Plan<L>; splits: readonly Split[] } {
  checkOptionNames(caller, options, ['classifier', 'groups', 'splits', 'search', 'onProgress']);
  const { classifier, search, groups } = options;
  const examples = readExamples(caller, rows, labels, groups);
  const { splits = groups ? leaveOneGroupOut(groups) : stratifiedSplits(labels) } = options;
  if (!Array.isArray(splits) || splits.length === 0) {
    throw new RangeError(`${caller}: splits must be a list of at least one { train, test }`);
  }
  for (const [s, split] of splits.entries())
    checkSplit(`${caller}: splits[${s}]`, split, labels.length);
  return { plan: { caller, examples, classifier, search }, splits };
}

function checkSplit(name: string, split: Split, count: number): void {
  for (const side of ['train', 'test'] as const) {
    if (!Array.isArray(split?.[side]) || split[side].length === 0) {
      throw new RangeError(`${name}.${side} must be an array of at least one row index`);
    }
    for (const row of split[side]) {
      if (Number.isInteger(row) && row >= 0 && row < count) continue;
      throw new RangeError(
        `${name}.${side} holds ${row}, and must hold rows from 0 to ${count - 1}`,
      );
    }
  }
  const shared = sharedItem(split.train, split.test);
  if (shared !== undefined) {
    throw new RangeError(`${name} has row ${shared} in train and test; a test row must be unseen`);
  }
}

function sharedItem<Item>(first: readonly Item[], second: readonly Item[]): Item | undefined {
  const seen = new Set(first);
  return second.find((item) => seen.has(item));
}

export function runFold<L extends Label>(plan: Plan<L>, split: Split): Fold<L> {
  const { caller, examples, classifier, search } = plan;
  const spec = search
    ? searchSpecs(caller, takeExamples(examples, split.train), classifier, search).best.values
    : classifier;
  const predicted = predictSplit(caller, examples, split, spec);
  const { accuracy } = scorePredictions(pick(examples.labels, split.test), predicted);
  return { spec, test: [...split.test], predicted, accuracy };
}

export function summarise<L extends Label>(
  { labels, groups }: Examples<L>,
  splits: readonly Split[],
  folds: readonly Fold<L>[],
): Validation<L> {
  const tested = folds.flatMap(({ test }) => test);
  const truth = pick(labels, tested);
  const predicted = folds.flatMap((fold) => fold.predicted);
  const accuracies = folds.map(({ accuracy }) => accuracy);
  return {
    scores: scorePredictions(truth, predicted),
    ...(groups && {
      byGroup: scoreByGroup(truth, predicted, { groups: pick(groups, tested) }),
      sharesGroups: splits.some(
        ({ train, test }) => sharedItem(pick(groups, train), pick(groups, test)) !== undefined,
      ),
    }),
    folds,
    meanAccuracy: mean(accuracies),
    accuracyDeviation: standardDeviation(accuracies),
  };
}
