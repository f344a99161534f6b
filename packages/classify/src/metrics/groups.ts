import { mean, standardDeviation } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { checkOnePerRow, groupLabels, type Label, pick } from '../labels.js';
import { tQuantile } from './distributions.js';
import { type Interval, type Scores, scorePredictions } from './scores.js';

/** Scores for each group, such as a person, as JSON data. */
export interface GroupScores<L extends Label = Label> {
  /** Sorted by group. All share one list of labels, so their confusion matrices line up. */
  readonly groups: readonly { readonly group: Label; readonly scores: Scores<L> }[];
  /** Each group counts once, whatever its size. */
  readonly meanAccuracy: number;
  /** Student's t interval over the groups, within 0 to 1. With one group it is 0 to 1. */
  readonly meanAccuracyInterval: Interval;
}

/** Scores each group alone. Its interval is the one to quote for new people: their rows are not independent. */
export function scoreByGroup<L extends Label>(
  truth: ArrayLike<L>,
  predicted: ArrayLike<L>,
  options: { groups: ArrayLike<Label>; labels?: readonly L[] },
): GroupScores<L> {
  warnOfMisspeltOptions('scoreByGroup', options, ['groups', 'labels']);
  const { labels } = scorePredictions(truth, predicted, { labels: options.labels });
  checkOnePerRow('scoreByGroup', 'groups', options.groups, truth.length);
  const { distinct, members } = groupLabels('scoreByGroup', 'groups', options.groups);
  const groups = members.map((rows, g) => ({
    group: distinct[g],
    scores: scorePredictions(pick(truth, rows), pick(predicted, rows), { labels }),
  }));
  const accuracies = groups.map(({ scores }) => scores.accuracy);
  const meanAccuracy = mean(accuracies);
  const error = standardDeviation(accuracies, { ddof: 1 }) / Math.sqrt(groups.length);
  const reach = groups.length > 1 ? tQuantile(0.975, groups.length - 1) * error : 1;
  return {
    groups,
    meanAccuracy,
    meanAccuracyInterval: [Math.max(0, meanAccuracy - reach), Math.min(1, meanAccuracy + reach)],
  };
}
