import { checkInteger } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { type BandOptions, type FirFilter, readBand } from './filter-design.js';
import { sinc, taper, type WindowShape } from './taper.js';

/** Options of `fir`. */
export interface FirOptions extends BandOptions {
  /** Odd for a high-pass or band-stop. The filter delays by half of one less than this. */
  readonly tapCount: number;
  /** Default `hamming`. */
  readonly window?: WindowShape;
}

const OPTIONS = [
  'tapCount',
  'window',
  'rateHz',
  'lowPassHz',
  'highPassHz',
  'bandHz',
  'stopBandHz',
] as const;

/** Designs a linear-phase windowed-sinc filter, 6 dB down at each edge. Matches SciPy's `firwin`. */
export function fir(options: FirOptions): FirFilter {
  warnOfMisspeltOptions('fir', options, OPTIONS);
  const { tapCount, rateHz, window = 'hamming' } = options;
  checkInteger('fir', 'tapCount', tapCount);
  const { kind, edgesHz } = readBand('fir', options);
  const isInverted = kind === 'highPassHz' || kind === 'stopBandHz';
  if (isInverted && tapCount % 2 === 0) {
    throw new RangeError(`fir: tapCount ${tapCount} must be odd with ${kind}`);
  }
  // Frequencies as shares of half the rate.
  const [high, low = 0] = edgesHz.map((hz) => (2 * hz) / rateHz).reverse();
  const unitGainAt = { lowPassHz: 0, stopBandHz: 0, highPassHz: 1, bandHz: (low + high) / 2 }[kind];
  let gain = 0;
  const taps = Array.from(taper('fir', window, tapCount, tapCount - 1), (weight, i) => {
    const offset = i - (tapCount - 1) / 2;
    const between = high * sinc(high * offset) - low * sinc(low * offset);
    const tap = weight * (isInverted ? sinc(offset) - between : between);
    gain += tap * Math.cos(Math.PI * offset * unitGainAt);
    return tap;
  });
  if (!(Math.abs(gain) > 1e-12)) {
    throw new RangeError(`fir: tapCount ${tapCount} is too few for this window to pass anything`);
  }
  return { rateHz, taps: taps.map((tap) => tap / gain) };
}
