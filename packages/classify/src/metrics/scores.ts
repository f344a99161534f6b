import { mean } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { checkOnePerRow, distinctLabels, type Label, labelIndices } from '../labels.js';

/** A 95% confidence interval. */
export type Interval = readonly [low: number, high: number];

/** One class's scores. A share of no rows is 0, with the interval 0 to 1. */
export interface ClassScores<L extends Label = Label> {
  readonly label: L;
  /** How many rows truly have this label. */
  readonly count: number;
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
  readonly precisionInterval: Interval;
  readonly recallInterval: Interval;
  readonly f1Interval: Interval;
}

/** Scores from 0 to 1, as JSON data. Intervals are Wilson's, and take the rows as independent. */
export interface Scores<L extends Label = Label> {
  readonly count: number;
  readonly accuracy: number;
  readonly accuracyInterval: Interval;
  /** The mean recall of the classes that truly occur. */
  readonly balancedAccuracy: number;
  /** What always answering the commonest true label would score. */
  readonly majorityAccuracy: number;
  /** Like `recall` and `f1`, the plain mean over the classes that occur or are predicted. */
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
  readonly labels: readonly L[];
  readonly perClass: readonly ClassScores<L>[];
  /** `confusion[t][p]` counts the rows of true class `labels[t]` predicted as `labels[p]`. */
  readonly confusion: number[][];
}

const Z_95 = 1.959963984540054;

function wilson(hits: number, count: number): Interval {
  if (count === 0) return [0, 1];
  const centre = hits + Z_95 ** 2 / 2;
  const reach = Z_95 * Math.sqrt((hits * (count - hits)) / count + Z_95 ** 2 / 4);
  const total = count + Z_95 ** 2;
  return [hits === 0 ? 0 : (centre - reach) / total, hits === count ? 1 : (centre + reach) / total];
}

/**
 * Scores predictions against the truth. `labels` sets the order of the classes; default sorted.
 *
 * @example
 * ```ts
 * scorePredictions(['a', 'a', 'b', 'b'], ['a', 'b', 'b', 'b']).accuracy; // => 0.75
 * ```
 */
export function scorePredictions<L extends Label>(
  truth: ArrayLike<L>,
  predicted: ArrayLike<L>,
  options: { labels?: readonly L[] } = {},
): Scores<L> {
  const caller = 'scorePredictions';
  warnOfMisspeltOptions(caller, options, ['labels']);
  const trueLabels = distinctLabels(caller, 'truth', truth);
  checkOnePerRow(caller, 'predicted', predicted, truth.length);
  if (truth.length === 0) throw new RangeError(`${caller}: truth must hold at least one label`);
  const seen = [...trueLabels, ...distinctLabels(caller, 'predicted', predicted)];
  const labels = [...(options.labels ?? distinctLabels(caller, 'truth and predicted', seen))];
  const rows = labelIndices(caller, truth, labels);
  const columns = labelIndices(caller, predicted, labels);
  const confusion = labels.map(() => labels.map(() => 0));
  for (let i = 0; i < rows.length; i++) confusion[rows[i]][columns[i]]++;

  const perClass = labels.map((label, c) => scoreClass(label, c, confusion));
  const present = perClass.filter(({ label }) => seen.includes(label));
  const hits = confusion.reduce((sum, row, c) => sum + row[c], 0);
  return {
    count: truth.length,
    accuracy: hits / truth.length,
    accuracyInterval: wilson(hits, truth.length),
    balancedAccuracy: mean(perClass.filter(({ count }) => count > 0).map(({ recall }) => recall)),
    majorityAccuracy: Math.max(...perClass.map(({ count }) => count)) / truth.length,
    precision: mean(present.map(({ precision }) => precision)),
    recall: mean(present.map(({ recall }) => recall)),
    f1: mean(present.map(({ f1 }) => f1)),
    labels,
    perClass,
    confusion,
  };
}

function scoreClass<L extends Label>(label: L, c: number, confusion: number[][]): ClassScores<L> {
  const hits = confusion[c][c];
  const count = confusion[c].reduce((sum, cell) => sum + cell, 0);
  const claimed = confusion.reduce((sum, row) => sum + row[c], 0);
  // F1 is 2J / (1 + J) of the Jaccard index J, which is a binomial share and so has an interval.
  const [low, high] = wilson(hits, count + claimed - hits);
  return {
    label,
    count,
    precision: hits && hits / claimed,
    recall: hits && hits / count,
    f1: hits && (2 * hits) / (count + claimed),
    precisionInterval: wilson(hits, claimed),
    recallInterval: wilson(hits, count),
    f1Interval: [(2 * low) / (1 + low), (2 * high) / (1 + high)],
  };
}
