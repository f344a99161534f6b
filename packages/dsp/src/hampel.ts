import { checkRange } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { countWindow, type WindowLength } from './moving-window.js';
import { finiteSamples } from './samples.js';
import { findSorted, moveIntoOrder } from './sorted-window.js';

/** A centred window, and `threshold` in robust standard deviations: 3 by default. */
export type HampelOptions = WindowLength & { readonly threshold?: number };

/** Turns the median absolute deviation of normal noise into its standard deviation. */
const DEVIATION_PER_MAD = 1.482602218505602;

/**
 * Replaces spikes by their window's median, and leaves every other sample as it is. Offline: the
 * window is centred, and is cut short at the ends.
 */
export function hampel(signal: ArrayLike<number>, options: HampelOptions): Float64Array {
  warnOfMisspeltOptions('hampel', options, ['windowS', 'rateHz', 'windowSamples', 'threshold']);
  const { threshold = 3 } = options;
  checkRange('hampel', 'threshold', threshold, 0);
  const half = (countWindow('hampel', options, true) - 1) / 2;
  const samples = finiteSamples('hampel', 'signal', signal);
  const result = new Float64Array(samples.length);
  const sorted = new Float64Array(2 * half + 1);
  let count = 0;
  for (let i = -half; i < samples.length; i++) {
    const at = i > half ? findSorted(sorted, count, samples, i - half - 1) : count++;
    if (i + half < samples.length) {
      sorted[at] = samples[i + half];
      moveIntoOrder(sorted, count, at);
    } else sorted.copyWithin(at, at + 1, count--);
    if (i < 0) continue;
    const median = (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
    const limit = threshold * DEVIATION_PER_MAD * medianDeviation(sorted, count, median);
    result[i] = Math.abs(samples[i] - median) > limit ? median : samples[i];
  }
  return result;
}

/** Walks outward from the median, which meets the deviations in rising order. */
function medianDeviation(sorted: Float64Array, count: number, median: number): number {
  let below = (count - 1) >> 1;
  let above = below + 1;
  let previous = 0;
  let latest = 0;
  for (let rank = 0; rank <= count >> 1; rank++) {
    previous = latest;
    const takesBelow =
      above === count || (below >= 0 && median - sorted[below] <= sorted[above] - median);
    latest = takesBelow ? median - sorted[below--] : sorted[above++] - median;
  }
  return count % 2 === 1 ? latest : (previous + latest) / 2;
}
