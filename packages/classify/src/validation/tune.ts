import { checkChoice, checkInteger, InputError } from '@gait/core';
import { checkOptionNames } from '@gait/core/internal';
import { type Classifier, fitTable } from '../classifier.js';
import { type Label, pick } from '../labels.js';
import { scorePredictions } from '../metrics/scores.js';
import { type BayesianOptions, proposeFromSpace } from '../search/bayesian.js';
import { type Grid, proposeFromGrid } from '../search/grid.js';
import type { SearchSpace } from '../search/space.js';
import { concludeSearch, type Proposer, type SearchResult, type Trial } from '../search/trials.js';
import type { ClassifierSpec } from '../spec.js';
import { type Rows, rowOf } from '../table.js';
import { type Examples, readExamples, takeExamples } from './examples.js';
import { groupedSplits, type Split, stratifiedSplits } from './splits.js';

/** How a search scores a setting on the training rows. */
export interface InnerValidation {
  /** Default 3, or the number of groups if that is 2. */
  readonly folds?: number;
  /** Default `grouped` when there are groups, else `stratified`. */
  readonly split?: 'grouped' | 'stratified';
  /** Taken over the predictions of all the folds. Default `accuracy`. */
  readonly metric?: 'accuracy' | 'balancedAccuracy' | 'f1';
  /** Default 0. */
  readonly seed?: number;
}

/** A grid search or a Bayesian search over any options of a classifier's spec, as JSON data. */
export type SearchSpec = InnerValidation &
  ({ readonly grid: Grid } | ({ readonly space: SearchSpace } & BayesianOptions));

/** What to tune. */
export interface TuneOptions {
  /** The values that the search proposes replace those of this spec. */
  readonly classifier: ClassifierSpec;
  readonly search: SearchSpec;
  /** Each row's person. The search then favours settings that suit a new person. */
  readonly groups?: ArrayLike<Label>;
}

/** The trials, and the best spec fitted on all the rows. */
export interface Tuning<L extends Label = Label> extends SearchResult<ClassifierSpec> {
  readonly model: Classifier<L>;
}

/**
 * Searches for the best spec and fits it. The best score flatters, having been chosen: for a figure
 * to report, give the same search to `crossValidate`.
 *
 * @example
 * ```ts
 * const search = { grid: { k: [1, 3, 5] } };
 * const { best, model } = tuneClassifier(rows, labels, { classifier: { kind: 'knn' }, search });
 * ```
 */
export function tuneClassifier<L extends Label>(
  rows: Rows,
  labels: ArrayLike<L>,
  options: TuneOptions,
): Tuning<L> {
  const caller = 'tuneClassifier';
  checkOptionNames(caller, options, ['classifier', 'search', 'groups']);
  const examples = readExamples(caller, rows, labels, options.groups);
  const result = searchSpecs(caller, examples, options.classifier, options.search);
  return { ...result, model: fitTable(caller, examples.table, labels, result.best.values) };
}

export function searchSpecs<L extends Label>(
  caller: string,
  examples: Examples<L>,
  base: ClassifierSpec,
  search: SearchSpec,
): SearchResult<ClassifierSpec> {
  const propose = createProposer(caller, search);
  const { metric = 'accuracy' } = search;
  checkChoice(caller, 'metric', metric, ['accuracy', 'balancedAccuracy', 'f1']);
  const splits = innerSplits(caller, examples, search);
  const truth = splits.flatMap(({ test }) => pick(examples.labels, test));
  const trials: Trial<ClassifierSpec>[] = [];
  for (let values = propose(trials); values; values = propose(trials)) {
    const spec = { ...base, ...values };
    const predicted = splits.flatMap((split) => predictSplit(caller, examples, split, spec));
    trials.push({ values: spec, score: scorePredictions(truth, predicted)[metric] });
  }
  return concludeSearch(caller, trials);
}

/** Fits on the split's training rows, and predicts its test rows. */
export function predictSplit<L extends Label>(
  caller: string,
  examples: Examples<L>,
  { train, test }: Split,
  spec: ClassifierSpec,
): L[] {
  const { table, labels } = takeExamples(examples, train);
  return fitTable(caller, table, labels, spec).predict(test.map((i) => rowOf(examples.table, i)));
}

function createProposer(caller: string, search: SearchSpec): Proposer<object> {
  const shared = ['folds', 'split', 'metric', 'seed'] as const;
  if (typeof search !== 'object' || !search || !('grid' in search || 'space' in search)) {
    throw new TypeError(`${caller}: search must hold a grid or a space`);
  }
  if ('grid' in search) {
    checkOptionNames(caller, search, ['grid', ...shared], 'a grid search');
    return proposeFromGrid(caller, search.grid) as Proposer<object>;
  }
  checkOptionNames(
    caller,
    search,
    ['space', 'trials', 'initialTrials', ...shared],
    'a Bayesian search',
  );
  return proposeFromSpace(caller, search.space, search) as Proposer<object>;
}

function innerSplits(
  caller: string,
  { labels, groups }: Examples<Label>,
  search: InnerValidation,
): Split[] {
  const { folds, seed, split = groups ? 'grouped' : 'stratified' } = search;
  checkChoice(caller, 'split', split, ['grouped', 'stratified']);
  checkInteger(caller, 'folds', folds ?? 3, 2);
  if (split === 'stratified') return stratifiedSplits(labels, { folds: folds ?? 3, seed });
  const groupCount = new Set(groups).size;
  if (!groups || groupCount < 2) {
    throw new InputError(
      `${caller}: a grouped search needs at least 2 groups in the training rows, and found ${groupCount}; give more, or set search.split to "stratified"`,
    );
  }
  return groupedSplits(groups, { folds: folds ?? Math.min(3, groupCount), seed });
}
