import { checkInteger } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import {
  applyThreshold,
  decompose,
  type EdgeMode,
  estimateNoise,
  maxLevel,
  reconstruct,
  type Shrinkage,
  selectThreshold,
  type ThresholdRule,
  type WaveletName,
} from '@gait/wavelet';
import { finiteSamples } from './samples.js';

/** Options of `denoise`. */
export interface DenoiseOptions {
  /** Default `sym6`. */
  readonly wavelet?: WaveletName;
  /** What lies below `rateHz / 2 ** (level + 1)` is spared. Default 5, or as many as the signal holds. */
  readonly level?: number;
  /** Default `universal`. */
  readonly rule?: ThresholdRule;
  /** The penalty of the `birge-massart` rule. Default 2. */
  readonly alpha?: number;
  /** Default `soft`. */
  readonly shrinkage?: Shrinkage;
  /** The noise's standard deviation. Default: estimated from the level-1 details. */
  readonly noise?: number;
  /** Default `symmetric`. */
  readonly mode?: EdgeMode;
}

const DEFAULT_LEVEL = 5;

const OPTIONS = ['wavelet', 'level', 'rule', 'alpha', 'shrinkage', 'noise', 'mode'] as const;

/**
 * Wavelet denoising. Offline: each output depends on later samples. One threshold shrinks the
 * details of every level; the approximation is kept.
 *
 * @example
 * ```ts
 * const clean = denoise(signal, { wavelet: 'sym6', level: 3 });
 * ```
 */
export function denoise(signal: ArrayLike<number>, options: DenoiseOptions = {}): Float64Array {
  warnOfMisspeltOptions('denoise', options, OPTIONS);
  const { wavelet = 'sym6', mode, rule, alpha, shrinkage } = options;
  const samples = finiteSamples('denoise', 'signal', signal, 1);
  const { length } = samples;
  const { level = Math.max(1, Math.min(DEFAULT_LEVEL, maxLevel(length, wavelet))) } = options;
  checkInteger('denoise', 'level', level);
  const parts = decompose(samples, { wavelet, level, mode });
  const { noise = estimateNoise(parts.details[0]) } = options;

  const pooled = new Float64Array(parts.details.reduce((sum, detail) => sum + detail.length, 0));
  let filled = 0;
  for (const detail of parts.details) {
    pooled.set(detail, filled);
    filled += detail.length;
  }
  const threshold = selectThreshold(pooled, { noise, rule, alpha, length });
  const details = parts.details.map((detail) => applyThreshold(detail, { threshold, shrinkage }));
  return reconstruct({ ...parts, details });
}
