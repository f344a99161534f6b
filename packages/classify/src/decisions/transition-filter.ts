import { checkPositive, checkRange, type Stream } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Decision } from '../classifier.js';
import { normalise } from '../engines/engine.js';
import { type Label, labelIndices } from '../labels.js';
import type { Transitions } from './transitions.js';

/** Transitions, and how the classifier's evidence is weighed against them. */
export interface TransitionFilterOptions<L extends Label = Label> extends Transitions<L> {
  /** Each label's weight at the first decision. Default equal. */
  readonly initial?: ArrayLike<number>;
  /** The classes' shares in training, to divide out of the probabilities. Default equal. */
  readonly priors?: ArrayLike<number>;
  /** An exponent on the evidence. Below 1 suits overlapping windows, which repeat it. Default 1. */
  readonly evidenceWeight?: number;
  /** No probability counts as less, so that one decision cannot rule a label out. Default 1e-6. */
  readonly floor?: number;
}

const CALLER = 'filterTransitions';

const OPTIONS = ['initial', 'priors', 'evidenceWeight', 'floor', 'labels', 'weights'] as const;

/**
 * The forward filter of a hidden Markov model on class probabilities, one array a decision. It gives
 * the likeliest label, but never by a forbidden change: it then takes the shortest allowed way there.
 */
export function createTransitionFilter<L extends Label>(
  options: TransitionFilterOptions<L>,
): Stream<readonly ArrayLike<number>[], Decision<L>[]> {
  warnOfMisspeltOptions('createTransitionFilter', options, OPTIONS);
  const { labels, evidenceWeight = 1, floor = 1e-6 } = options;
  const size = labelIndices(CALLER, labels, labels).length;
  checkPositive(CALLER, 'evidenceWeight', evidenceWeight);
  checkPositive(CALLER, 'floor', floor);
  checkRange(CALLER, 'floor', floor, 0, 1);
  if (options.weights?.length !== size) {
    throw new RangeError(`${CALLER}: weights must have a row for each of ${size} labels`);
  }
  const equal = labels.map(() => 1);
  const chances = options.weights.map((row, from) => readShares(`weights[${from}]`, row, size));
  const initial = readShares('initial', options.initial ?? equal, size);
  const priors = readShares('priors', options.priors ?? equal, size);
  for (const prior of priors) checkPositive(CALLER, 'each of priors', prior);
  const routes = labels.map((_, from) => firstSteps(chances, from));
  const expected = initial.slice();
  let current = -1;

  function step(evidence: Float64Array): Decision<L> {
    // In logarithms, so that a large exponent cannot round every label to 0.
    const belief = evidence.map(
      (p, c) => Math.log(expected[c]) + evidenceWeight * Math.log(Math.max(p, floor) / priors[c]),
    );
    const top = Math.max(...belief);
    let goal = -1;
    for (let c = 0; c < size; c++) {
      const reachable = current < 0 || routes[current][c] >= 0;
      if (reachable && (goal < 0 || belief[c] > belief[goal])) goal = c;
    }
    current = current < 0 ? goal : routes[current][goal];
    const probabilities = normalise(belief.map((value) => Math.exp(value - top)));
    expected.fill(0);
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) expected[to] += probabilities[from] * chances[from][to];
    }
    return { label: labels[current], confidence: probabilities[current], probabilities };
  }

  return {
    push: (chunk) => chunk.map((row, i) => readShares(`probabilities[${i}]`, row, size)).map(step),
    reset() {
      expected.set(initial);
      current = -1;
    },
  };
}

/** `createTransitionFilter` on a whole sequence. Causal. */
export function filterTransitions<L extends Label>(
  probabilities: readonly ArrayLike<number>[],
  options: TransitionFilterOptions<L>,
): Decision<L>[] {
  return createTransitionFilter(options).push(probabilities);
}

function readShares(name: string, values: ArrayLike<number>, size: number): Float64Array {
  if (values?.length !== size) {
    throw new RangeError(
      `${CALLER}: ${name} must be a list with a number for each of ${size} labels`,
    );
  }
  const shares = Float64Array.from(values);
  if (!shares.every((share) => share >= 0 && share < Infinity) || !shares.some(Boolean)) {
    throw new RangeError(`${CALLER}: ${name} [${shares}] must be finite, at least 0 and not all 0`);
  }
  return normalise(shares);
}

/** For each label, the first step of a shortest allowed way to it from `from`; -1 if there is none. */
function firstSteps(chances: readonly Float64Array[], from: number): Int32Array {
  const steps = new Int32Array(chances.length).fill(-1);
  const queue = [from];
  for (const via of queue) {
    chances[via].forEach((chance, to) => {
      if (chance === 0 || steps[to] >= 0) return;
      steps[to] = via === from ? to : steps[via];
      queue.push(to);
    });
  }
  return steps;
}
