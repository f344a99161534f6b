import { checkPositive, checkRange } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { checkFilter, type Filter } from './filter-design.js';
import { firKernel } from './fir-kernel.js';
import { runBlocks } from './iir-blocks.js';
import { packSections, runSections, settleSections } from './iir-kernel.js';
import { asFloat64, checkSamples } from './samples.js';

/** Options of `filtfilt`. */
export interface FiltfiltOptions {
  /** How much to mirror beyond each end. Default: SciPy's few samples, too few for a low cut-off. */
  readonly padS?: number;
}

/**
 * Zero-phase filter. Offline: each output depends on later samples. Ends match SciPy's `sosfiltfilt`.
 *
 * A signal shorter than the padding, which SciPy refuses, is mirrored as far as it reaches.
 *
 * @example
 * ```ts
 * const smooth = filtfilt(signal, butterworth({ order: 2, lowPassHz: 6, rateHz: 100 }));
 * ```
 */
export function filtfilt(
  signal: ArrayLike<number>,
  filter: Filter,
  options: FiltfiltOptions = {},
): Float64Array {
  warnOfMisspeltOptions('filtfilt', options, ['padS']);
  const { padS } = options;
  checkFilter('filtfilt', filter);
  if (padS !== undefined) {
    checkRange('filtfilt', 'padS', padS, 0);
    checkPositive('filtfilt', "the filter's rateHz", filter.rateHz);
  }
  const samples = asFloat64('filtfilt', 'signal', signal);
  const result = new Float64Array(samples.length);
  const last = samples.length - 1;
  if (last < 0) return result;

  const wanted = padS === undefined ? 3 * tapCount(filter) : Math.round(padS * filter.rateHz);
  const pad = Math.min(wanted, last);
  const head = new Float64Array(pad);
  const tail = new Float64Array(pad);
  for (let i = 0; i < pad; i++) {
    head[i] = 2 * samples[0] - samples[pad - i];
    tail[i] = 2 * samples[last] - samples[last - 1 - i];
  }

  if ('taps' in filter) {
    checkSamples('filtfilt', 'signal', samples);
    const kernel = firKernel(filter.taps, true);
    kernel.start(pad > 0 ? head : samples);
    kernel.run(head, head);
    kernel.run(samples, result);
    kernel.run(tail, tail);
    tail.reverse();
    result.reverse();
    kernel.start(pad > 0 ? tail : result);
    kernel.run(tail, tail);
    kernel.run(result, result);
    return result.reverse();
  }
  const packed = packSections(filter);
  settleSections(packed, pad > 0 ? head[0] : samples[0]);
  runSections(packed, head, 1);
  runBlocks(packed, samples, result, 1);
  // Feedback carries a NaN to the last output, which spares a pass over good input.
  if (!Number.isFinite(result[last])) checkSamples('filtfilt', 'signal', samples);
  runSections(packed, tail, 1);
  settleSections(packed, pad > 0 ? tail[pad - 1] : result[last]);
  runSections(packed, tail, -1);
  runBlocks(packed, result, result, -1);
  return result;
}

/** The filter's order plus one. */
function tapCount(filter: Filter): number {
  if ('taps' in filter) return filter.taps.length;
  const zerosAt = (index: number) => filter.sections.filter((row) => row[index] === 0).length;
  return 2 * filter.sections.length + 1 - Math.min(zerosAt(2), zerosAt(5));
}
