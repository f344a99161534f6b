import { checkFinite, checkInteger } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Transform } from './dwt.js';
import {
  createSplitter,
  filterBank,
  levelLengths,
  merge,
  scratchArrays,
  type WaveletOptions,
} from './filter-bank.js';
import { isFiniteSum, toCoefficients, toSamples } from './samples.js';
import { maxLevel } from './wavelets.js';

/** Options of `decompose`. */
export interface DecomposeOptions extends WaveletOptions {
  /** How many times to split: `maxLevel` by default. Deeper levels are exact, but all edge. */
  readonly level?: number;
}

/** A multilevel wavelet transform. */
export interface Decomposition extends Transform {
  /** What is left after the last level. */
  readonly approximation: Float64Array;
  /** Finest first: `details[0]` is level 1. PyWavelets lists them the other way round. */
  readonly details: readonly Float64Array[];
}

/**
 * Multilevel wavelet transform. Offline: coefficients depend on later samples.
 *
 * @example
 * ```ts
 * const { details } = decompose(signal, { wavelet: 'db4', level: 3 });
 * details.length; // => 3
 * ```
 */
export function decompose(signal: ArrayLike<number>, options: DecomposeOptions): Decomposition {
  warnOfMisspeltOptions('decompose', options, ['level', 'wavelet', 'mode']);
  const bank = filterBank('decompose', options);
  // A typed signal is checked afterwards, which is cheaper: NaN or infinity reaches the approximation.
  const isTyped = signal instanceof Float64Array && signal.length > 0;
  let approximation = isTyped ? signal : toSamples('decompose', 'signal', signal);
  const { level = maxLevel(signal.length, bank.wavelet) } = options;
  checkInteger('decompose', 'level', level, 0);
  const split = createSplitter(signal.length, level, bank);
  const details: Float64Array[] = [];
  for (let depth = 0; depth < level; depth++) {
    const [low, high] = split(approximation, depth);
    approximation = low;
    details.push(new Float64Array(high));
  }
  if (!isFiniteSum(approximation)) checkFinite('decompose', 'signal', signal);
  approximation = new Float64Array(approximation);
  return { wavelet: bank.wavelet, mode: bank.mode, length: signal.length, approximation, details };
}

/**
 * The inverse of `decompose`, with as many samples as the signal had.
 *
 * @example
 * ```ts
 * const parts = decompose(signal, { wavelet: 'db4', level: 3 });
 * parts.details[0].fill(0);
 * const smoother = reconstruct(parts);
 * ```
 */
export function reconstruct(decomposition: Decomposition): Float64Array {
  const bank = filterBank('reconstruct', decomposition);
  const { approximation, details, length } = decomposition;
  checkInteger('reconstruct', 'length', length);
  const lengths = levelLengths(length, details.length, bank);
  let signal = toCoefficients(
    'reconstruct',
    'approximation',
    approximation,
    lengths[details.length],
  );
  if (details.length === 0) return signal.slice();
  const outputs = [new Float64Array(length), ...scratchArrays(lengths.slice(1, -1), bank)];
  for (let i = details.length - 1; i >= 0; i--) {
    const detail = toCoefficients('reconstruct', `details[${i}]`, details[i], lengths[i + 1]);
    signal = merge(signal, detail, outputs[i], bank);
  }
  return signal;
}
