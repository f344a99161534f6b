import { argMax, GRAVITY, mean, quantile } from '@gait/core';
import { detrend, integral } from '@gait/dsp';
import { dot, mainAxis, project } from '../imu/sagittal.js';
import {
  type Axes,
  autocorrelation,
  centred,
  differences,
  moment,
  rms,
  rmsOfAll,
  sizes,
  smoothed,
} from '../series.js';
import { WINDOW_RATE_HZ } from './windows.js';

/** What a few seconds of an IMU show. No mounting changes any. Those marked log are logarithms. */
export interface Measures {
  /** The correlation with one stride later: walking repeats. */
  readonly repetition: number;
  /** The correlation of the swing's rate with half a stride later. A pendulum or a crank has -1. */
  readonly halfStride: number;
  /** The share of the time without rotation: only a foot lies flat. */
  readonly stillness: number;
  /** Of the swing's rate: a shank goes forward briefly and fast, and back slowly. */
  readonly skewness: number;
  /** Skewness of the rate's change: a foot goes from push-off to swing at once. */
  readonly snap: number;
  /** Log kurtosis of the angle: a foot dwells at one angle, and a thigh at its two ends. */
  readonly dwell: number;
  /** Log. How much of the rate is wobble: soft tissue covers a thigh, and not a shin. */
  readonly wobble: number;
  /** Log of the peak rate, in deg/s. This and the next need the gyroscope's unit. */
  readonly peakRate?: number;
  /** Log of the angle travelled in a stride. */
  readonly sweep?: number;
  /** Log of how far the sensor tilts from the vertical. This and the next two need gravity too. */
  readonly tilt?: number;
  /** How far forward velocity runs ahead of rotation: the knee is thrown forward before the shank turns. */
  readonly lead?: number;
  /** Log of vertical velocity over the rate of tilt: the trunk bobs without turning. */
  readonly bounce?: number;
  /** How nearly the main axis is vertical: a leg pitches, and the trunk twists. This and the next need only gravity. */
  readonly upright?: number;
  /** Log. How much the sensor is shaken while it turns least: near the ground, hardly. */
  readonly restingShake?: number;
}

const STRIDE_S = { min: 0.6, max: 3.2 };
/** A multiple of the stride repeats as well, so the first lag that comes this near the best counts. */
const NEAR_BEST = 0.85;
const MIN_OVERLAP_S = 0.9;
const CHANCE_S = 0.2;
const STILL_SHARE = 0.17;
/** Averaging 1.5 s leaves the drift of an integral. */
const DRIFT_HALF = 18;

const integrated = (series: Float64Array) =>
  detrend(integral(centred(series), { rateHz: WINDOW_RATE_HZ }), { trend: 'linear' });

function withoutDrift(series: Float64Array): Float64Array {
  const drift = smoothed(series, DRIFT_HALF);
  return series.map((value, i) => value - drift[i]);
}

const cross = (a: readonly number[], b: readonly number[]) =>
  [0, 1, 2].map((c) => a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]);
const normalised = (vector: number[]) => vector.map((value) => value / Math.hypot(...vector));

function findStride(series: Float64Array): { lag: number; repetition: number } {
  const last = Math.min(
    STRIDE_S.max * WINDOW_RATE_HZ,
    series.length - MIN_OVERLAP_S * WINDOW_RATE_HZ,
  );
  const all = Array.from({ length: last }, (_, lag) => autocorrelation(series, lag));
  // A drift resembles itself too, but is never unlike itself in between.
  const unlike = all.findIndex((value) => value < 0);
  const first = Math.max(Math.round(STRIDE_S.min * WINDOW_RATE_HZ), unlike);
  if (unlike < 0) return { lag: first, repetition: 0 };
  const later = all.slice(first);
  const repetition = later[argMax(later)];
  let k = later.findIndex((value) => value >= Math.min(repetition, NEAR_BEST * repetition));
  while (later[k + 1] > later[k]) k++;
  // Over a short overlap, chance alone correlates well.
  const overlapS = (series.length - first - argMax(later)) / WINDOW_RATE_HZ;
  return { lag: first + k, repetition: repetition - CHANCE_S / overlapS };
}

/** The acceleration in a frame that does not swing: turned back by `angle` about `axis`. */
function unswung(acc: Axes, axis: readonly number[], angle: Float64Array): Axes {
  const result = acc.map((series) => new Float64Array(series.length));
  angle.forEach((degrees, i) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const own = [acc[0][i], acc[1][i], acc[2][i]];
    const [across, along] = [cross(axis, own), dot(axis, own) * (1 - cos)];
    for (let c = 0; c < 3; c++) result[c][i] = own[c] * cos + across[c] * sin + axis[c] * along;
  });
  return result;
}

function measureTravel(gyro: Axes, acc: Axes, axis: number[], rate: Float64Array) {
  const angle = integrated(rate);
  const steady = unswung(acc, axis, angle);
  const up = normalised(steady.map((series) => mean(series)));
  const velocity = (direction: number[]) =>
    withoutDrift(integrated(project(steady, direction))).map((value) => value * GRAVITY);
  const turning = project(gyro, up);
  const tilting = gyro.map((series, c) => series.map((value, i) => value - up[c] * turning[i]));
  const forward = velocity(normalised(cross(axis, up)));

  return {
    tilt: Math.log(rmsOfAll(tilting.map((series) => withoutDrift(integrated(series))))),
    lead: dot(forward, angle) / angle.length / rms(angle) / ((rms(rate) * Math.PI) / 180),
    bounce: Math.log(
      rms(velocity(up)) / rmsOfAll(tilting.map((series) => smoothed(centred(series), 2))),
    ),
  };
}

function measureShaking(acc: Axes, axis: number[], rate: Float64Array) {
  const calm = smoothed(rate.map(Math.abs), 2);
  const calmest = quantile(calm, 0.2);
  const shake = sizes(acc.map(differences));
  return {
    upright: Math.abs(dot(axis, normalised(acc.map((series) => mean(series))))),
    restingShake: Math.log(0.02 + rms(shake.filter((_, i) => calm[i + 1] <= calmest)) / rms(shake)),
  };
}

/** `gyro` is in deg/s if `isScaled`, and `acc`, if there is one with gravity, in g. */
export function measureWindow(gyro: Axes, acc: Axes | undefined, isScaled: boolean): Measures {
  const varying = gyro.map(centred);
  const axis = mainAxis(varying, WINDOW_RATE_HZ);
  const rate = project(varying, axis);
  const smooth = smoothed(rate, 1);
  const angle = integrated(rate);
  const speeds = sizes(gyro);
  const stillRate = STILL_SHARE * rms(speeds);
  const { lag, repetition } = findStride(smooth);
  // The trunk's rotation is mostly the path's, and its steps show in the acceleration.
  const steps = acc ? findStride(centred(sizes(acc))).repetition : 0;
  const absolute = smooth.map(Math.abs);
  return {
    repetition: Math.max(repetition, steps),
    halfStride: (autocorrelation(rate, lag >> 1) + autocorrelation(rate, (lag + 1) >> 1)) / 2,
    stillness: speeds.filter((speed) => speed < stillRate).length / speeds.length,
    skewness: Math.abs(moment(smooth, 3)),
    snap: Math.abs(moment(differences(rate), 3)),
    dwell: Math.log(moment(angle, 4)),
    wobble: Math.log((rms(differences(rate)) * WINDOW_RATE_HZ * rms(angle)) / rms(rate) ** 2),
    ...(isScaled && {
      peakRate: Math.log(quantile(absolute, 0.95)),
      sweep: Math.log((mean(absolute) * lag) / WINDOW_RATE_HZ),
    }),
    ...(acc && gyro.length === 3 && measureShaking(acc, axis, rate)),
    ...(isScaled && acc && gyro.length === 3 && measureTravel(gyro, acc, axis, rate)),
  };
}
