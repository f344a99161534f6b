import { median } from '@gait/core';
import { dot } from '../imu/sagittal.js';
import { type Motion, trackGravity } from '../motion/gravity.js';
import { series } from '../motion/series.js';
import {
  added,
  DEG_PER_RAD,
  direction,
  norm,
  scaled,
  type Vector,
  vectorAt,
} from '../motion/vector.js';

/** In a second of rest the rate strays less than the first from its mean, which is below the second, in rad/s. */
const REST = { spread: 0.03, maxBias: 0.1 };

/** What the gyroscope reads at rest; 0 if it never rests. */
function gyroBias({ gyro, rateHz }: Motion): Vector {
  const width = Math.round(rateHz);
  const rests: Vector[] = [];
  for (let start = 0; start + width <= gyro[0].length; start += width) {
    let sum: Vector = [0, 0, 0];
    let squares = 0;
    for (let i = start; i < start + width; i++) {
      const rate = vectorAt(gyro, i);
      sum = added(sum, rate);
      squares += dot(rate, rate);
    }
    const centre = scaled(sum, 1 / width);
    const isStill = squares / width - dot(centre, centre) < REST.spread ** 2;
    if (isStill && norm(centre) < REST.maxBias) rests.push(centre);
  }
  return [0, 1, 2].map((c) => median(rests.map((rest) => rest[c])) || 0) as Vector;
}

/** The way that a sensor faces, in degrees to the left of where it began. */
export function headingOf(motion: Motion): Float64Array {
  const { gyro, rateHz } = motion;
  const gravity = trackGravity(motion);
  const bias = gyroBias(motion);
  let usual: Vector = [0, 0, 0];
  let heading = 0;
  return series(gyro[0].length, (i) => {
    const up = direction(vectorAt(gravity, i));
    usual = added(scaled(usual, 1 - 0.1 / rateHz), up);
    const pose = direction(usual);
    // The twist about the vertical, once the tilt from the usual pose is taken out. The rate about
    // the vertical alone would count a limb that circles as turning.
    const rate = added(vectorAt(gyro, i), bias, -1);
    heading += (dot(rate, up) + dot(rate, pose)) / Math.max(0.5, 1 + dot(up, pose)) / rateHz;
    return heading * DEG_PER_RAD;
  });
}
