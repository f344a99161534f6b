import { checkInteger, type Stream } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Label } from '../labels.js';

/** How many decisions vote. */
export interface VoteOptions {
  /** The latest decision and those before it. A true change shows after about half as many. */
  readonly count: number;
}

/**
 * Replaces each label by the commonest of the last `count`. A tie keeps the standing answer if that
 * is among the tied, and otherwise goes to the latest. `null`, a rejected decision, casts no vote;
 * the answer is `null` when no vote is cast.
 */
export function createMajorityVote<L extends Label | null>(
  options: VoteOptions,
): Stream<ArrayLike<L>, L[]> {
  warnOfMisspeltOptions('createMajorityVote', options, ['count']);
  const { count } = options;
  checkInteger('majorityVote', 'count', count);
  const recent: L[] = [];
  const votes = new Map<L, number>();
  let standing: L | undefined;
  const votesFor = (label: L | undefined) => votes.get(label as L) ?? 0;
  const cast = (label: L, change: number) => {
    if (label !== null) votes.set(label, votesFor(label) + change);
  };

  function vote(label: L): L {
    cast(label, 1);
    if (recent.push(label) > count) cast(recent.shift() as L, -1);
    let best = votesFor(standing) > 0 ? (standing as L) : label;
    for (let i = recent.length - 1; i >= 0; i--) {
      if (votesFor(recent[i]) > votesFor(best)) best = recent[i];
    }
    standing = best;
    return best;
  }

  return {
    push(labels) {
      const chunk = Array.from(labels);
      const bad = chunk.findIndex(
        (l) => l !== null && typeof l !== 'string' && !Number.isFinite(l),
      );
      if (bad >= 0) {
        throw new TypeError(
          `majorityVote: labels[${bad}] is ${chunk[bad]}, and must be text, a number or null`,
        );
      }
      return chunk.map(vote);
    },
    reset() {
      recent.length = 0;
      votes.clear();
      standing = undefined;
    },
  };
}

/**
 * `createMajorityVote` on a whole sequence. Causal.
 *
 * @example
 * ```ts
 * majorityVote(['a', 'a', 'b', 'a'], { count: 3 }); // => ['a', 'a', 'a', 'a']
 * ```
 */
export function majorityVote<L extends Label | null>(
  labels: ArrayLike<L>,
  options: VoteOptions,
): L[] {
  return createMajorityVote<L>(options).push(labels);
}
