import type { PairKernel } from './kernel-cache.js';

/** A two-class problem. A row whose cost is 0 takes no part, but still gets a decision value. */
export interface Problem {
  readonly kernel: PairKernel;
  /** 1 or -1 for each row. */
  readonly signs: Float64Array;
  readonly costs: Float64Array;
  readonly tolerance: number;
}

export interface Solution {
  /** Each row's multiplier times its sign. */
  readonly weights: Float64Array;
  readonly bias: number;
  /** The decision value of each row. */
  readonly values: Float64Array;
}

interface Work extends Problem {
  readonly weights: Float64Array;
  /** The rows that are being optimised, in the first `count` places. */
  readonly active: Int32Array;
  /**
   * Four numbers for each active row, side by side because the inner loops are bound by loads:
   * its gradient (its sign less its weighted sum of kernel values); a bar that is 0 if its weight
   * can rise, else Infinity; the same for falling; and its kernel value with itself.
   */
  readonly state: Float64Array;
  /** Every row's weighted sum of kernel values, as of the last `unshrink`. */
  readonly sums: Float64Array;
  count: number;
}

const STEPS_PER_ROUND = 15;
const MAX_STEPS = 2e7;
const MIN_CURVATURE = 1e-12;
/** Stepping past a pair's own optimum damps the zigzag between pairs. Below 2, every step still gains. */
const OVERSHOOT = 1.3;

/**
 * Sequential minimal optimisation with second-order choice of the pair and shrinking.
 * Undefined if it does not converge.
 */
export function solve({ kernel, signs, costs, tolerance }: Problem): Solution | undefined {
  const size = signs.length;
  const block = new Float64Array(6 * size);
  const state = block.subarray(0, 4 * size);
  const weights = block.subarray(4 * size, 5 * size);
  const sums = block.subarray(5 * size);
  const active = new Int32Array(size);
  const work = { kernel, signs, costs, tolerance, weights, active, state, sums, count: 0 };

  unshrink(work);
  for (let round = 1; round * STEPS_PER_ROUND < MAX_STEPS; round++) {
    const { highest, lowest } = extremes(work);
    const isOptimal = !(highest - lowest >= tolerance);
    if (isOptimal && work.count === size) return conclude(work, (highest + lowest) / 2);
    // A slow problem looks at every row now and then, lest it polish the wrong ones.
    if (isOptimal || round % (8 * size) === 0) unshrink(work);
    else {
      shrink(work, highest, lowest);
      if (!improve(work)) return undefined;
    }
  }
  return undefined;
}

const upperBound = ({ signs, costs }: Work, row: number) => (signs[row] > 0 ? costs[row] : 0);
const lowerBound = ({ signs, costs }: Work, row: number) => (signs[row] > 0 ? 0 : -costs[row]);

function setWeight(work: Work, place: number, weight: number): void {
  const row = work.active[place];
  work.weights[row] = weight;
  work.state[4 * place + 1] = weight < upperBound(work, row) ? 0 : Infinity;
  work.state[4 * place + 2] = weight > lowerBound(work, row) ? 0 : Infinity;
}

/** One round of steps, cut short near the optimum. False if overflow allows no step. */
function improve(work: Work): boolean {
  const { kernel, weights, active, state, count } = work;
  let rising = extremes(work).rising;
  for (let step = 0; step < STEPS_PER_ROUND; step++) {
    if (rising < 0) return step > 0;
    const i = active[rising];
    const columnI = kernel.column(i);
    const falling = choosePartner(state, active, count, rising, columnI);
    if (falling < 0) return step > 0;
    const j = active[falling];
    const gap = state[4 * rising] - state[4 * falling];
    if (gap < work.tolerance && step > 0) break;

    const curvature = state[4 * rising + 3] + state[4 * falling + 3] - 2 * columnI[j];
    const roomI = upperBound(work, i) - weights[i];
    const roomJ = weights[j] - lowerBound(work, j);
    const move = Math.min((OVERSHOOT * gap) / Math.max(curvature, MIN_CURVATURE), roomI, roomJ);
    setWeight(work, rising, move === roomI ? upperBound(work, i) : weights[i] + move);
    setWeight(work, falling, move === roomJ ? lowerBound(work, j) : weights[j] - move);
    rising = updateGradient(state, active, count, move, columnI, kernel.column(j));
  }
  return true;
}

/** The place of the row whose fall gains most beside the rise; -1 if none gains. */
function choosePartner(
  state: Float64Array,
  active: Int32Array,
  count: number,
  rising: number,
  column: Float32Array,
): number {
  const highest = state[4 * rising];
  const own = state[4 * rising + 3];
  let best = -1;
  let bestGain = 0;
  for (let place = 0; place < count; place++) {
    const at = place << 2;
    const gap = highest - state[at] - state[at | 2];
    const curvature = own + state[at | 3] - 2 * column[active[place]];
    if (gap * Math.abs(gap) > bestGain * curvature && gap > 0) {
      bestGain = (gap * gap) / Math.max(curvature, MIN_CURVATURE);
      best = place;
    }
  }
  return best;
}

/** Returns the place of the largest gradient that can rise; -1 if there is none. */
function updateGradient(
  state: Float64Array,
  active: Int32Array,
  count: number,
  move: number,
  columnI: Float32Array,
  columnJ: Float32Array,
): number {
  let rising = -1;
  let highest = -Infinity;
  for (let place = 0; place < count; place++) {
    const at = place << 2;
    const row = active[place];
    const gradient = state[at] - move * (columnI[row] - columnJ[row]);
    state[at] = gradient;
    if (gradient - state[at | 1] > highest) {
      highest = gradient;
      rising = place;
    }
  }
  return rising;
}

/** The largest gradient that can rise, with its place, and the smallest that can fall. */
function extremes({ state, count }: Work) {
  let rising = -1;
  let highest = -Infinity;
  let lowest = Infinity;
  for (let at = 0; at < 4 * count; at += 4) {
    if (state[at] + state[at + 2] < lowest) lowest = state[at];
    if (state[at] - state[at + 1] > highest) {
      highest = state[at];
      rising = at / 4;
    }
  }
  return { rising, highest, lowest };
}

/** Sets aside the rows that sit at a bound and are in no violating pair. */
function shrink(work: Work, highest: number, lowest: number): void {
  const { state, active } = work;
  for (let place = work.count - 1; place >= 0; place--) {
    const at = 4 * place;
    if (state[at] - state[at + 1] >= lowest || state[at] + state[at + 2] <= highest) continue;
    const last = --work.count;
    active[place] = active[last];
    for (let field = 0; field < 4; field++) state[at + field] = state[4 * last + field];
  }
}

/** Makes every row active, with its gradient up to date. */
function unshrink(work: Work): void {
  const { kernel, signs, weights, active, state, sums } = work;
  const size = signs.length;
  sums.fill(0);
  let support = 0;
  for (let row = 0; row < size; row++) if (weights[row] !== 0) active[support++] = row;
  // Two columns at a time halve the passes over `sums`.
  for (let s = 0; s < support; s += 2) {
    const isPair = s + 1 < support;
    const weightA = weights[active[s]];
    const weightB = isPair ? weights[active[s + 1]] : 0;
    const columnA = kernel.column(active[s]);
    const columnB = isPair ? kernel.column(active[s + 1]) : columnA;
    for (let k = 0; k < size; k++) sums[k] += weightA * columnA[k] + weightB * columnB[k];
  }
  for (let row = 0; row < size; row++) {
    active[row] = row;
    state[4 * row] = signs[row] - sums[row];
    state[4 * row + 3] = kernel.diagonal[row];
    setWeight(work, row, weights[row]);
  }
  work.count = size;
}

/** The bias is the mean gradient of the rows between their bounds, or `midway` if there are none. */
function conclude(
  { signs, weights, state, sums: values }: Work,
  midway: number,
): Solution | undefined {
  let sum = 0;
  let free = 0;
  for (let at = 0; at < state.length; at += 4) {
    if (state[at + 1] + state[at + 2] > 0) continue;
    sum += state[at];
    free++;
  }
  const bias = free > 0 ? sum / free : midway;
  for (let row = 0; row < values.length; row++) {
    values[row] = signs[row] - state[4 * row] + bias;
    if (!Number.isFinite(values[row])) return undefined;
  }
  return { weights, bias, values };
}
