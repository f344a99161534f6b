import { warnOfMisspeltOptions } from './internal/options.js';

/** NaN if there are no values or one of them is NaN. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** Divides by the count less `ddof`, as NumPy does: 0 for a population, 1 for a sample. */
export function variance(values: ArrayLike<number>, options: { ddof?: number } = {}): number {
  warnOfMisspeltOptions('variance', options, ['ddof']);
  const { ddof = 0 } = options;
  if (values.length <= ddof) return NaN;
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return sum / (values.length - ddof);
}

/** The square root of `variance`. */
export function standardDeviation(values: ArrayLike<number>, options?: { ddof?: number }): number {
  return Math.sqrt(variance(values, options));
}

/** Interpolates between ranks, as NumPy does. NaN if there are no values or one of them is NaN. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (!(share >= 0 && share <= 1))
    throw new RangeError(`quantile: share ${share} must be from 0 to 1`);
  const sorted = new Float64Array(values).sort();
  if (sorted.length === 0 || Number.isNaN(sorted[sorted.length - 1])) return NaN;
  const rank = share * (sorted.length - 1);
  const below = Math.floor(rank);
  return rank === below
    ? sorted[below]
    : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
}

/** The middle value, or the mean of the middle two. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The index of the first largest value; -1 if there are no values. */
export function argMax(values: ArrayLike<number>): number {
  let best = values.length > 0 ? 0 : -1;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}
