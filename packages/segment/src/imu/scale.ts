import { mean, normaliseUnit, unitFactor, variance } from '@gait/core';
import { DEG_PER_RAD } from '../motion/vector.js';

/** How a gyroscope's numbers become deg/s: `(value - offset) * factor`. */
export interface GyroScale {
  readonly unit: string;
  readonly factor: number;
  readonly offsets: readonly number[];
}

/** No leg turns faster than about 2000 deg/s. */
const FASTEST_DEG_S = 2500;
/** About the peak rate of a shank or foot in ordinary walking. */
const USUAL_PEAK_DEG_S = 350;
/** Walking shakes the leg by more than this many g in 20 ms; standing does not. */
const WALKING_JOLT_G = 0.3;
const WALKING_PEAK_RAD_S = 1;
const SMOOTH_SHARE = 0.25;

/** What a sensor's channels say about themselves. */
export interface StatedUnit {
  readonly unit: string;
  /** The caller gave it, so it is not questioned. */
  readonly trusted: boolean;
}

/** The largest size of the vector, after `offsets` are taken off. */
export function peakSize(signals: readonly Float64Array[], offsets: readonly number[]): number {
  let peak = 0;
  for (let i = 0; i < signals[0].length; i++) {
    let square = 0;
    for (let c = 0; c < signals.length; c++) square += (signals[c][i] - offsets[c]) ** 2;
    if (square > peak) peak = square;
  }
  return Math.sqrt(peak);
}

/** A walking leg's rate bends little from sample to sample; at rest, noise is much of the signal. */
function isSmooth(gyro: readonly Float64Array[]): boolean {
  const limit = SMOOTH_SHARE ** 2 * gyro.reduce((sum, signal) => sum + variance(signal), 0);
  const { length } = gyro[0];
  let smooth = 0;
  for (let i = 2; i < length; i++) {
    let bend = 0;
    for (const signal of gyro) bend += (signal[i] - 2 * signal[i - 1] + signal[i - 2]) ** 2;
    if (bend < limit) smooth++;
  }
  return smooth > length / 2;
}

/**
 * The stated unit where it is possible, else the one that makes the signal a leg's.
 * `peakJolt` is undefined without an accelerometer.
 */
export function findScale(
  gyro: readonly Float64Array[],
  peakJolt: number | undefined,
  stated: StatedUnit,
): GyroScale {
  const offsets = gyro.map(() => 0);
  const factor = unitFactor(stated.unit, 'deg/s');
  const peak = peakSize(gyro, offsets);
  if (factor && (stated.trusted || factor === 1 || peak * factor < 2 * FASTEST_DEG_S)) {
    return { unit: normaliseUnit(stated.unit), factor, offsets };
  }
  // Standing in deg/s gives the same numbers as walking in rad/s, so other signs must decide.
  const moves = peakJolt === undefined ? isSmooth(gyro) : peakJolt > WALKING_JOLT_G;
  const means = gyro.map((signal) => mean(signal));
  const swing = peakSize(gyro, means);
  if (!moves && peakJolt !== undefined) return { unit: 'arbitrary', factor: 0, offsets };
  const isOwnUnit = stated.unit !== '' && !factor;
  const isOffset = Math.hypot(...means) > swing;
  if (isOwnUnit || isOffset || peak > FASTEST_DEG_S || peak < WALKING_PEAK_RAD_S) {
    const scaled = moves && swing > 0 ? USUAL_PEAK_DEG_S / swing : 0;
    return { unit: 'arbitrary', factor: scaled, offsets: isOffset ? means : offsets };
  }
  return moves && peak * DEG_PER_RAD < FASTEST_DEG_S / 2
    ? { unit: 'rad/s', factor: DEG_PER_RAD, offsets }
    : { unit: 'deg/s', factor: 1, offsets };
}
