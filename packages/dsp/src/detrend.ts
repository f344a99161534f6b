import { checkChoice } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { finiteSamples } from './samples.js';

/** The least-squares line, or the mean. */
export type Trend = 'linear' | 'constant';

/** The signal less its trend, `linear` by default. Offline. Matches SciPy's `detrend`. */
export function detrend(
  signal: ArrayLike<number>,
  options: { readonly trend?: Trend } = {},
): Float64Array {
  warnOfMisspeltOptions('detrend', options, ['trend']);
  const { trend = 'linear' } = options;
  checkChoice('detrend', 'trend', trend, ['linear', 'constant']);
  const result = new Float64Array(finiteSamples('detrend', 'signal', signal));
  removeTrend(result, trend);
  return result;
}

export function removeTrend(samples: Float64Array, trend: Trend): void {
  const { length } = samples;
  const middle = (length - 1) / 2;
  // Counting from the first sample leaves a flat signal exactly 0, whatever its offset.
  const origin = length > 0 ? samples[0] : 0;
  let sum = 0;
  let moment = 0;
  for (let i = 0; i < length; i++) {
    sum += samples[i] - origin;
    moment += (i - middle) * (samples[i] - origin);
  }
  const level = sum / length;
  const slope = trend === 'linear' && length > 1 ? (12 * moment) / (length ** 3 - length) : 0;
  for (let i = 0; i < length; i++) samples[i] = samples[i] - origin - level - slope * (i - middle);
}
