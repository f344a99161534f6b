import { checkInteger } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import {
  createSplitter,
  filterBank,
  halfLength,
  merge,
  type WaveletOptions,
} from './filter-bank.js';
import { toCoefficients, toSamples } from './samples.js';

/** How a transform was made: all that its inverse needs beside the coefficients. */
export interface Transform extends Required<WaveletOptions> {
  /** The signal's number of samples. */
  readonly length: number;
}

/** One level of a wavelet transform. */
export interface SingleLevel extends Transform {
  readonly approximation: Float64Array;
  readonly detail: Float64Array;
}

/**
 * One level of the discrete wavelet transform. Offline: coefficients depend on later samples.
 *
 * @example
 * ```ts
 * const { approximation, detail } = dwt([1, 1, 3, 3], { wavelet: 'haar' });
 * detail.length; // => 2
 * ```
 */
export function dwt(signal: ArrayLike<number>, options: WaveletOptions): SingleLevel {
  warnOfMisspeltOptions('dwt', options, ['wavelet', 'mode']);
  const bank = filterBank('dwt', options);
  const samples = toSamples('dwt', 'signal', signal);
  const halves = createSplitter(samples.length, 1, bank)(samples, 0);
  const [approximation, detail] = halves.map((half) => new Float64Array(half));
  return { wavelet: bank.wavelet, mode: bank.mode, length: signal.length, approximation, detail };
}

/** The inverse of `dwt`, with as many samples as the signal had. */
export function idwt(transform: SingleLevel): Float64Array {
  const bank = filterBank('idwt', transform);
  checkInteger('idwt', 'length', transform.length);
  const count = halfLength(transform.length, bank);
  return merge(
    toCoefficients('idwt', 'approximation', transform.approximation, count),
    toCoefficients('idwt', 'detail', transform.detail, count),
    new Float64Array(transform.length),
    bank,
  );
}
