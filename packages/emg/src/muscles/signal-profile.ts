import { quantile } from '@gait/core';
import { welch } from '@gait/dsp';
import { conditionEmg, MIN_RATE_HZ } from '../condition.js';
import { rectifiedEnvelope } from '../envelope.js';

/** How far a recording's sEMG was processed before it was saved. */
export type EmgForm = 'raw' | 'rectified' | 'envelope';

/** What a channel's values and spectrum show. */
export interface SignalProfile {
  readonly form: EmgForm;
  /** The share of the power from 1 Hz up that lies from `fromHz` to `toHz`. */
  powerShare(fromHz: number, toHz?: number): number;
  /** How many times the envelope's peaks stand above its troughs. NaN under a second. */
  contrast(): number;
}

/** A long recording is judged by this many stretches of this length. */
const EXCERPTS = 12;
const EXCERPT_S = 5;
/** The median of rectified noise lies at 0.24 of its range, and that of raw sEMG near a half. */
const ONE_SIDED_SHARE = 0.33;
/** Smoothing rings below 0, and a resting level is taken off, by at most this share of the range. */
const UNDERSHOOT_SHARE = 0.12;
/** Above 20 Hz lies more of the power than this in rectified sEMG, and less in an envelope. */
const FAST_SHARE = 0.15;
/** Even under heavy movement, raw sEMG keeps this share of its power above 60 Hz. */
const SMOOTH_SHARE = 0.001;
/** A moving average leaves up to this share there. */
const RIPPLE_SHARE = 0.005;
/** A processed signal's lowest values lie within these shares of its range from 0. */
const FLOOR_SHARES = [-0.02, 0.2];
const CONTRAST_LOW_PASS_HZ = 4;

/** The finite samples, or stretches spread evenly over them. */
export function excerptOf(samples: Float64Array, rateHz: number): Float64Array {
  const length = Math.ceil(EXCERPT_S * rateHz);
  if (samples.length <= EXCERPTS * length) return samples.filter(Number.isFinite);
  const joined = new Float64Array(EXCERPTS * length);
  for (let e = 0; e < EXCERPTS; e++) {
    const first = Math.floor((e * (samples.length - length)) / (EXCERPTS - 1));
    joined.set(samples.subarray(first, first + length), e * length);
  }
  return joined.filter(Number.isFinite);
}

export function profileSignal(all: Float64Array, rateHz: number, unit = ''): SignalProfile {
  const samples = excerptOf(all, rateHz);
  const windowSamples = Math.min(samples.length, Math.round(rateHz));
  const spectrum = windowSamples < 8 ? undefined : welch(samples, { rateHz, windowSamples });
  const power = (fromHz: number, toHz = Infinity) =>
    spectrum?.density.reduce((sum, value, k) => {
      const hz = spectrum.frequenciesHz[k];
      return hz >= fromHz && hz < toHz ? sum + value : sum;
    }, 0) ?? NaN;
  const powerShare = (fromHz: number, toHz?: number) => power(fromHz, toHz) / power(0.9);
  const form = rateHz < MIN_RATE_HZ ? 'envelope' : formOf(samples, powerShare, unit);
  const contrast = () => {
    if (samples.length < rateHz || form === 'envelope') return NaN;
    const signal = form === 'raw' ? conditionEmg(samples, { rateHz }).signals : samples;
    const envelope = rectifiedEnvelope(signal, { rateHz, lowPassHz: CONTRAST_LOW_PASS_HZ });
    return quantile(envelope, 0.99) / quantile(envelope, 0.1);
  };
  return { form, powerShare, contrast };
}

function formOf(
  samples: Float64Array,
  powerShare: SignalProfile['powerShare'],
  unit: string,
): EmgForm {
  const [low, middle, high] = [0.002, 0.5, 0.998].map((share) => quantile(samples, share));
  const range = high - low;
  if (!(range > 0)) return 'raw';
  const place = (middle - low) / range;
  const isSmooth = powerShare(60) < SMOOTH_SHARE;
  // Far above 0 lies an amplifier's offset, unless nothing fast rides on it.
  const isPositive = low > -UNDERSHOOT_SHARE * range && (low < range || isSmooth);
  const isOneSided = place < ONE_SIDED_SHARE;
  // Raw sEMG on an offset is positive too, but keeps away from 0 and lies to both sides of its mean.
  const restsOnZero = low > FLOOR_SHARES[0] * range && low < FLOOR_SHARES[1] * range;
  if (powerShare(20) > FAST_SHARE) {
    const isRectified = restsOnZero ? isOneSided : isPositive && place < ONE_SIDED_SHARE / 3;
    return isRectified ? 'rectified' : 'raw';
  }
  if (restsOnZero && powerShare(60) < RIPPLE_SHARE) return 'envelope';
  const signs = [isPositive, isOneSided, isSmooth].filter(Boolean).length;
  return signs >= 2 || unit.includes('%') ? 'envelope' : 'raw';
}
