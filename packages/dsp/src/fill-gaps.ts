import { checkPositive, checkRange, InputError } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { checkArray } from './samples.js';

/** Options of `fillGaps`. */
export interface GapOptions {
  readonly rateHz: number;
  /** The longest run of missing samples to fill. A longer one throws. */
  readonly maxGapS: number;
}

/**
 * Bridges runs of NaN or infinite values with a straight line. Offline: a filled sample depends on
 * the next real one. A run at either end takes the nearest real value.
 */
export function fillGaps(signal: ArrayLike<number>, options: GapOptions): Float64Array {
  warnOfMisspeltOptions('fillGaps', options, ['rateHz', 'maxGapS']);
  const { rateHz, maxGapS } = options;
  checkPositive('fillGaps', 'rateHz', rateHz);
  checkRange('fillGaps', 'maxGapS', maxGapS, 0);
  checkArray('fillGaps', 'signal', signal);
  const result = new Float64Array(signal.length);
  for (let start = 0; start < result.length; start++) {
    let end = start;
    while (end < result.length && !Number.isFinite(signal[end])) end++;
    if (end < result.length) result[end] = signal[end];
    const count = end - start;
    if (count === 0) continue;
    if (count === result.length) {
      throw new InputError(`fillGaps: all ${count} samples are missing; leave this channel out`);
    }
    if (count > maxGapS * rateHz + 1e-9) {
      throw new InputError(
        `fillGaps: the gap from signal[${start}] lasts ${count / rateHz} s, more than maxGapS ${maxGapS}; split the signal there, or raise maxGapS`,
      );
    }
    const before = result[start > 0 ? start - 1 : end];
    const after = end < result.length ? result[end] : before;
    for (let i = 0; i < count; i++) {
      result[start + i] = before + ((after - before) * (i + 1)) / (count + 1);
    }
    start = end;
  }
  return result;
}
