/** A Gaussian average with a deviation of `sigma` samples. Each end repeats its last value. */
export function blur(signal: Float64Array, sigma: number): Float64Array {
  const reach = Math.ceil(2.5 * sigma);
  const weights = new Float64Array(reach + 1);
  let total = -1;
  for (let k = 0; k <= reach; k++) {
    weights[k] = Math.exp(-0.5 * (k / sigma) ** 2);
    total += 2 * weights[k];
  }
  const last = signal.length - 1;
  const result = new Float64Array(signal.length);
  for (let i = 0; i <= last; i++) {
    let sum = signal[i];
    for (let k = 1; k <= reach; k++)
      sum += weights[k] * (signal[Math.max(0, i - k)] + signal[Math.min(last, i + k)]);
    result[i] = sum / total;
  }
  return result;
}

/** The slope in units a second, by central differences. */
export function slope(signal: Float64Array, rateHz: number): Float64Array {
  return series(signal.length, (i) => {
    const before = Math.max(0, i - 1);
    const after = Math.min(signal.length - 1, i + 1);
    return after > before ? ((signal[after] - signal[before]) * rateHz) / (after - before) : 0;
  });
}

/** Several times faster than `Float64Array.from` and `map`. */
export function series(length: number, valueAt: (i: number) => number): Float64Array {
  const result = new Float64Array(length);
  for (let i = 0; i < length; i++) result[i] = valueAt(i);
  return result;
}

/** The mean between two fractional positions, counting what lies beyond the signal as 0. */
export function meanBetween(signal: Float64Array, from: number, to: number): number {
  const [first, last] = [Math.round(from), Math.round(to)];
  let sum = 0;
  for (let i = Math.max(0, first); i <= Math.min(signal.length - 1, last); i++) sum += signal[i];
  return sum / (last - first + 1);
}

/**
 * Where a score peaks between two positions, as the centre of its fourth power. That falls between
 * samples, and does not jump when two peaks trade places.
 */
export function peakCentre(scoreAt: (i: number) => number, from: number, to: number): number {
  let total = 0;
  let moment = 0;
  for (let i = Math.max(0, Math.round(from)); i <= to; i++) {
    const square = Math.max(0, scoreAt(i)) ** 2;
    total += square * square;
    moment += square * square * i;
  }
  return total > 0 ? moment / total : (from + to) / 2;
}
