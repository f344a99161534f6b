import { GRAVITY } from '@gait/core';
import type { Triple } from './vector.js';

/** An IMU's evenly sampled signals, in one frame. */
export interface Motion {
  /** In rad/s. */
  readonly gyro: Triple;
  readonly acc: Triple;
  readonly rateHz: number;
}

/** How long the gyroscope is trusted over the accelerometer. */
const MEMORY_S = 1;

/** The running mean of a vector that is fixed in the world, kept on the axes of a turning sensor. */
export class WorldMean {
  x = 0;
  y = 0;
  z = 0;
  private readonly minShare: number;
  private count = 0;

  /** The first samples weigh alike, so that a start in mid-stride fades fast. */
  constructor(memorySamples: number) {
    this.minShare = 1 / memorySamples;
  }

  /** The sensor turns by this rotation vector, in radians. */
  turn(a: number, b: number, c: number): void {
    const { x, y, z } = this;
    // Rodrigues' formula as a series, good to 1e-4 for a third of a radian in a sample.
    const square = a * a + b * b + c * c;
    const sin = 1 - square / 6;
    const versin = 0.5 - square / 24;
    const u = y * c - z * b;
    const v = z * a - x * c;
    const w = x * b - y * a;
    this.x += sin * u + versin * (v * c - w * b);
    this.y += sin * v + versin * (w * a - u * c);
    this.z += sin * w + versin * (u * b - v * a);
  }

  add(x: number, y: number, z: number): void {
    const share = Math.max(this.minShare, 1 / ++this.count);
    this.x += share * (x - this.x);
    this.y += share * (y - this.y);
    this.z += share * (z - this.z);
  }
}

function average(input: Triple, output: Triple, { gyro, rateHz }: Motion, way: 1 | -1): void {
  const [[gx, gy, gz], [x, y, z], [ox, oy, oz]] = [gyro, input, output];
  const mean = new WorldMean(MEMORY_S * rateHz);
  const half = way / (2 * rateHz);
  for (let n = 0, i = way > 0 ? 0 : x.length - 1; n < x.length; n++, i += way) {
    const j = n > 0 ? i - way : i;
    mean.turn((gx[i] + gx[j]) * half, (gy[i] + gy[j]) * half, (gz[i] + gz[j]) * half);
    mean.add(x[i], y[i], z[i]);
    ox[i] = mean.x;
    oy[i] = mean.y;
    oz[i] = mean.z;
  }
}

/**
 * What the accelerometer would read without the movement, at each sample. Unlike the causal
 * `estimateOrientation` it averages forward and then backward, which cancels a gyroscope's bias.
 */
export function trackGravity(motion: Motion): Triple {
  const gravity = motion.acc.map(({ length }) => new Float64Array(length));
  average(motion.acc, gravity, motion, 1);
  average(gravity, gravity, motion, -1);
  return gravity;
}

/** Acceleration without gravity, in m/s^2 whatever the accelerometer's unit. */
export interface Levelled {
  /** Unit vectors. */
  readonly up: Triple;
  readonly vertical: Float64Array;
  /** On the sensor's axes. */
  readonly horizontal: Triple;
}

export function level(motion: Motion): Levelled {
  const up = trackGravity(motion);
  const [[x, y, z], [ax, ay, az]] = [up, motion.acc];
  const [vertical, hx, hy, hz] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
  for (let i = 0; i < x.length; i++) {
    const size = Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]);
    if (!(size > 0)) continue;
    x[i] /= size;
    y[i] /= size;
    z[i] /= size;
    const along = ax[i] * x[i] + ay[i] * y[i] + az[i] * z[i];
    const toMs2 = GRAVITY / size;
    vertical[i] = (along - size) * toMs2;
    hx[i] = (ax[i] - along * x[i]) * toMs2;
    hy[i] = (ay[i] - along * y[i]) * toMs2;
    hz[i] = (az[i] - along * z[i]) * toMs2;
  }
  return { up, vertical, horizontal: [hx, hy, hz] };
}

/** Horizontal acceleration a quarter turn to the left of `axis`, seen from above. */
export function leftOf({ up, horizontal }: Levelled, axis: readonly number[]): Float64Array {
  const [[x, y, z], [hx, hy, hz], [a, b, c]] = [up, horizontal, axis];
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    result[i] =
      hx[i] * (y[i] * c - z[i] * b) + hy[i] * (z[i] * a - x[i] * c) + hz[i] * (x[i] * b - y[i] * a);
  }
  return result;
}
