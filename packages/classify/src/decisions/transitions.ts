import { checkRange } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { distinctLabels, type Label, labelIndices } from '../labels.js';

/** How likely each label is to follow each other from one decision to the next, as JSON data. */
export interface Transitions<L extends Label = Label> {
  /** In the order of the probabilities that are filtered: a classifier's `labels`. */
  readonly labels: readonly L[];
  /** `weights[from][to]`. Only ratios within a row matter, and 0 forbids. */
  readonly weights: readonly (readonly number[])[];
}

/** Changes of label, each as [from, to]. Staying is always allowed. */
export type Changes<L extends Label = Label> = readonly (readonly [from: L, to: L])[];

function allowedMask<L extends Label>(caller: string, labels: readonly L[], allowed?: Changes<L>) {
  const mask = labels.map((from) => labels.map((to) => !allowed || from === to));
  for (const change of allowed ?? []) {
    if (!Array.isArray(change) || change.length !== 2) {
      throw new TypeError(`${caller}: allowed holds ${change}, and must hold [from, to] pairs`);
    }
    const [from, to] = labelIndices(caller, change, labels);
    mask[from][to] = true;
  }
  return mask;
}

/**
 * Transitions from a rule: a label stays with the chance `stay` (default 0.9), and the `allowed`
 * changes (default all) share the rest.
 */
export function defineTransitions<L extends Label>(
  labels: readonly L[],
  options: { allowed?: Changes<L>; stay?: number } = {},
): Transitions<L> {
  warnOfMisspeltOptions('defineTransitions', options, ['allowed', 'stay']);
  const { allowed, stay = 0.9 } = options;
  checkRange('defineTransitions', 'stay', stay, 0, 1);
  const weights = allowedMask('defineTransitions', labels, allowed).map((row, from) => {
    const exits = row.filter(Boolean).length - 1;
    return row.map((isAllowed, to) => {
      if (to === from) return exits > 0 ? stay : 1;
      return isAllowed ? (1 - stay) / exits : 0;
    });
  });
  return { labels: [...labels], weights };
}

/** How transitions are counted. */
export interface LearnTransitionsOptions<L extends Label = Label> {
  /** Default: the labels that occur, sorted as a classifier sorts them. */
  readonly labels?: readonly L[];
  /** Default: all. */
  readonly allowed?: Changes<L>;
  /** Added to the count of each allowed transition; with 0, one never seen is forbidden. Default 1. */
  readonly smoothing?: number;
}

/**
 * Counts transitions in training sequences, which must have one label for each decision that the
 * filter will see. Give each recording as its own sequence.
 */
export function learnTransitions<L extends Label>(
  sequences: readonly ArrayLike<L>[],
  options: LearnTransitionsOptions<L> = {},
): Transitions<L> {
  const caller = 'learnTransitions';
  warnOfMisspeltOptions(caller, options, ['labels', 'allowed', 'smoothing']);
  const seen = sequences.flatMap((labels, s) => distinctLabels(caller, `sequences[${s}]`, labels));
  const { labels = distinctLabels(caller, 'sequences', seen), allowed, smoothing = 1 } = options;
  checkRange(caller, 'smoothing', smoothing, 0);
  const counts = labels.map(() => labels.map(() => smoothing));
  for (const sequence of sequences) {
    const states = labelIndices(caller, sequence, labels);
    for (let i = 1; i < states.length; i++) counts[states[i - 1]][states[i]]++;
  }
  const weights = allowedMask(caller, labels, allowed).map((row, from) => {
    const kept = row.map((isAllowed, to) => (isAllowed ? counts[from][to] : 0));
    const total = kept.reduce((sum, count) => sum + count, 0);
    return kept.map((count, to) => (total > 0 ? count / total : Number(to === from)));
  });
  return { labels: [...labels], weights };
}
