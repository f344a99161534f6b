import { checkChoice, checkInteger } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { finiteSamples, risingPositions } from './samples.js';

/** Options of `cubicSpline`. */
export interface SplineOptions {
  /** Default `not-a-knot`, as in SciPy. `natural` has no curvature at the ends. */
  readonly ends?: 'not-a-knot' | 'natural';
  /** Continues the end pieces beyond the points. Default false: asking there throws. */
  readonly extrapolate?: boolean;
}

/** A curve through points. */
export interface Spline {
  at(position: number): number;
  /** The curve at each position, in any order. */
  sample(positions: ArrayLike<number>): Float64Array;
}

/** The cubic spline through `values` at rising `positions`. Offline. Matches SciPy's `CubicSpline`. */
export function cubicSpline(
  positions: ArrayLike<number>,
  values: ArrayLike<number>,
  options: SplineOptions = {},
): Spline {
  warnOfMisspeltOptions('cubicSpline', options, ['ends', 'extrapolate']);
  const { ends = 'not-a-knot', extrapolate = false } = options;
  checkChoice('cubicSpline', 'ends', ends, ['not-a-knot', 'natural']);
  const y = new Float64Array(finiteSamples('cubicSpline', 'values', values, 2));
  const x = new Float64Array(risingPositions('cubicSpline', 'positions', positions, y.length));
  const curve = fitSpline(x, y, ends === 'natural');
  const first = x[0];
  const last = x[x.length - 1];
  // A grid computed to end on the last point may round just past it.
  const slack = (last - first) * 1e-12;
  const at = (position: number) => {
    const isInside = position >= first - slack && position <= last + slack;
    if (!Number.isFinite(position) || !(isInside || extrapolate)) {
      throw new RangeError(
        `cubicSpline: position ${position} must be from ${first} to ${last}, or finite with extrapolate`,
      );
    }
    return curve(position);
  };
  return { at, sample: (wanted) => finiteSamples('cubicSpline', 'positions', wanted).map(at) };
}

/**
 * Stretches or shrinks a signal to `length` samples by cubic spline, keeping both ends. Offline.
 * It does not filter: to lower a rate, use `resample`.
 */
export function stretch(signal: ArrayLike<number>, options: { length: number }): Float64Array {
  warnOfMisspeltOptions('stretch', options, ['length']);
  const { length } = options;
  checkInteger('stretch', 'length', length, 2);
  const y = finiteSamples('stretch', 'signal', signal, 2);
  const x = new Float64Array(y.length);
  for (let i = 0; i < x.length; i++) x[i] = i;
  const curve = fitSpline(x, y, false);
  const result = new Float64Array(length);
  for (let i = 0; i < length; i++) result[i] = curve((i * (y.length - 1)) / (length - 1));
  return result;
}

/** The spline through at least two checked points. Fastest when asked in rising order. */
export function fitSpline(
  x: Float64Array,
  y: Float64Array,
  isNatural: boolean,
): (position: number) => number {
  const curvature = solveCurvatures(x, y, isNatural);
  const lastPiece = x.length - 2;
  let piece = 0;
  return (position) => {
    if (position > x[piece + 1] && piece < lastPiece) piece++;
    if (position < x[piece] || position > x[piece + 1]) {
      piece = 0;
      for (let high = lastPiece; piece < high; ) {
        const middle = (piece + high + 1) >>> 1;
        if (x[middle] <= position) piece = middle;
        else high = middle - 1;
      }
    }
    const width = x[piece + 1] - x[piece];
    const after = (position - x[piece]) / width;
    const before = 1 - after;
    const bend = (1 + before) * curvature[piece] + (1 + after) * curvature[piece + 1];
    return before * y[piece] + after * y[piece + 1] - (before * after * bend * width * width) / 6;
  };
}

/** Second derivatives at the points, from the tridiagonal system of the inner ones. */
function solveCurvatures(x: Float64Array, y: Float64Array, isNatural: boolean): Float64Array {
  const last = x.length - 1;
  const curvature = new Float64Array(x.length);
  const width = (piece: number) => x[piece + 1] - x[piece];
  const slopeChange = (i: number) =>
    (y[i + 1] - y[i]) / width(i) - (y[i] - y[i - 1]) / width(i - 1);
  if (last === 1) return curvature;
  if (last === 2 && !isNatural) return curvature.fill((2 * slopeChange(1)) / (x[2] - x[0]));

  const upper = new Float64Array(last);
  for (let i = 1; i < last; i++) {
    const left = width(i - 1);
    const right = width(i);
    let below = left;
    let diagonal = 2 * (left + right);
    let above = right;
    // Not-a-knot: an end's curvature continues the line through the two next to it.
    if (!isNatural && i === 1) {
      diagonal += (left * (left + right)) / right;
      above -= (left * left) / right;
    } else if (!isNatural && i === last - 1) {
      diagonal += (right * (left + right)) / left;
      below -= (right * right) / left;
    }
    const pivot = diagonal - below * upper[i - 1];
    upper[i] = above / pivot;
    curvature[i] = (6 * slopeChange(i) - below * curvature[i - 1]) / pivot;
  }
  for (let i = last - 2; i > 0; i--) curvature[i] -= upper[i] * curvature[i + 1];
  if (!isNatural) {
    curvature[0] = curvature[1] + ((curvature[1] - curvature[2]) * width(0)) / width(1);
    curvature[last] =
      curvature[last - 1] +
      ((curvature[last - 1] - curvature[last - 2]) * width(last - 1)) / width(last - 2);
  }
  return curvature;
}
