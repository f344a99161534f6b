import { checkInteger, createRandom, InputError, type Random } from '@gait/core';
import { checkOptionNames } from '@gait/core/internal';
import { groupLabels, type Label } from '../labels.js';

/** Row indices in rising order. No row is in both. */
export interface Split {
  readonly train: number[];
  readonly test: number[];
}

/** How rows are assigned to folds. */
export interface FoldOptions {
  /** Default 5. */
  readonly folds?: number;
  /** How many times to assign them anew. The splits come one repeat after another. Default 1. */
  readonly repeats?: number;
  /** Default 0. */
  readonly seed?: number;
}

/**
 * Shuffled folds that each hold the same share of every class. Rows of one person fall on both
 * sides, so the score flatters: use `groupedSplits` to learn how a new person fares.
 */
export function stratifiedSplits(labels: ArrayLike<Label>, options: FoldOptions = {}): Split[] {
  const { members } = groupLabels('stratifiedSplits', 'labels', labels);
  return assignFolds('stratifiedSplits', labels.length, 'rows', options, (folds, random) => {
    const foldOf = new Int32Array(labels.length);
    let turn = 0;
    for (const rows of members)
      for (const row of random.shuffled(rows)) foldOf[row] = turn++ % folds;
    return foldOf;
  });
}

/** Folds of about equal size that keep each group, such as a person, whole. */
export function groupedSplits(groups: ArrayLike<Label>, options: FoldOptions = {}): Split[] {
  const { members } = groupLabels('groupedSplits', 'groups', groups);
  return assignFolds(
    'groupedSplits',
    members.length,
    'groups',
    options,
    (folds, random, repeat) => {
      const order = random.shuffled(members);
      // Largest first balances best, but would make every repeat the same.
      if (repeat === 0) order.sort((a, b) => b.length - a.length);
      const foldOf = new Int32Array(groups.length);
      const sizes = new Array<number>(folds).fill(0);
      for (const rows of order) {
        const fold = sizes.indexOf(Math.min(...sizes));
        sizes[fold] += rows.length;
        for (const row of rows) foldOf[row] = fold;
      }
      return foldOf;
    },
  );
}

/** One split for each group, in the groups' sorted order, that tests on that group alone. */
export function leaveOneGroupOut(groups: ArrayLike<Label>): Split[] {
  const { distinct, indices } = groupLabels('leaveOneGroupOut', 'groups', groups);
  if (distinct.length < 2) {
    throw new InputError(
      `leaveOneGroupOut: found ${distinct.length} group; give rows of at least 2, or split another way`,
    );
  }
  return splitsOf(indices, distinct.length);
}

function assignFolds(
  caller: string,
  available: number,
  unit: string,
  options: FoldOptions,
  assign: (folds: number, random: Random, repeat: number) => Int32Array,
): Split[] {
  checkOptionNames(caller, options, ['folds', 'repeats', 'seed']);
  const { folds = 5, repeats = 1, seed = 0 } = options;
  checkInteger(caller, 'folds', folds, 2);
  checkInteger(caller, 'repeats', repeats);
  checkInteger(caller, 'seed', seed, 0);
  if (available < folds) {
    throw new InputError(
      `${caller}: ${folds} folds need at least ${folds} ${unit}, and there are ${available}; use fewer folds or more data`,
    );
  }
  const random = createRandom(seed);
  return Array.from({ length: repeats }, (_, repeat) =>
    splitsOf(assign(folds, random, repeat), folds),
  ).flat();
}

function splitsOf(foldOf: Int32Array, folds: number): Split[] {
  return Array.from({ length: folds }, (_, fold) => {
    const split: Split = { train: [], test: [] };
    for (let row = 0; row < foldOf.length; row++) {
      (foldOf[row] === fold ? split.test : split.train).push(row);
    }
    return split;
  });
}
