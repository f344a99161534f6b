import { checkRange, type Stream } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Label } from '../labels.js';
import { checkBoolean } from '../options.js';

/** A label and how sure it is, such as a `Decision`. */
export interface RatedLabel<L extends Label = Label> {
  readonly label: L;
  readonly confidence: number;
}

/** When a decision is rejected, and what takes its place. */
export interface RejectionOptions {
  /** From 0 to 1. A decision with exactly this confidence is accepted. */
  readonly minConfidence: number;
  /** Repeats the last accepted label instead of giving `null`. Default false. */
  readonly hold?: boolean;
}

/** Passes on each decision's label, or `null` when its confidence is too low. */
export function createRejection<L extends Label>(
  options: RejectionOptions,
): Stream<readonly RatedLabel<L>[], (L | null)[]> {
  warnOfMisspeltOptions('createRejection', options, ['minConfidence', 'hold']);
  const { minConfidence, hold = false } = options;
  checkRange('rejectUnsure', 'minConfidence', minConfidence, 0, 1);
  checkBoolean('rejectUnsure', 'hold', hold);
  let answer: L | null = null;
  return {
    push(decisions) {
      for (const { confidence } of decisions)
        checkRange('rejectUnsure', 'confidence', confidence, 0, 1);
      return decisions.map(({ label, confidence }) => {
        if (confidence >= minConfidence) answer = label;
        else if (!hold) answer = null;
        return answer;
      });
    },
    reset() {
      answer = null;
    },
  };
}

/** `createRejection` on a whole sequence. Causal. */
export function rejectUnsure<L extends Label>(
  decisions: readonly RatedLabel<L>[],
  options: RejectionOptions,
): (L | null)[] {
  return createRejection<L>(options).push(decisions);
}
