import { groupedSplits, leaveOneGroupOut, type Split } from '@gait/classify';
import { InputError } from '@gait/core';
import type { LabelledEntry } from '../method.js';

/** The splits of one dataset. */
export const SPLIT_NAMES = ['person', 'recording', 'random'] as const;

/**
 * `person` tests on people that training never saw, and `recording` on unseen recordings. `random`
 * assigns single examples to folds, as the papers do, and flatters.
 */
export type SplitName = (typeof SPLIT_NAMES)[number];

export const DEFAULT_FOLDS = 5;

/** Splits whole recordings. By person or dataset, each is left out in turn unless `folds` is given. */
export function splitEntries(
  entries: readonly LabelledEntry[],
  split: 'person' | 'recording' | 'dataset',
  { folds, repeats, seed }: { folds?: number; repeats?: number; seed: number },
): Split[] {
  const groups = entries.map(
    ({ entry }, index) =>
      ({ person: entry.subject, dataset: entry.dataset ?? '', recording: index })[split],
  );
  const count = new Set(groups).size;
  if (count < 2 && split === 'dataset')
    throw new InputError(
      'a split by dataset needs two or more datasets; give several, or use the split "person"',
    );
  if (count < 2) {
    const other = entries.length > 1 ? 'recording' : 'random';
    throw new InputError(
      `a split by ${split} needs two or more, and the dataset has one; use the split "${other}"`,
    );
  }
  if (split !== 'recording' && folds === undefined) return leaveOneGroupOut(groups);
  return groupedSplits(groups, { folds: folds ?? Math.min(DEFAULT_FOLDS, count), repeats, seed });
}
