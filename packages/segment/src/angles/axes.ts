import { mean } from '@gait/core';
import type { WornSite } from '../identify/site.js';
import { dot, mainAxis, project } from '../imu/sagittal.js';
import { swingSign } from '../imu/swing-sign.js';
import type { Motion } from '../motion/gravity.js';
import { blur } from '../motion/series.js';
import {
  across,
  added,
  cross,
  DEG_PER_RAD,
  direction,
  scaled,
  type Vector,
  vectorAt,
} from '../motion/vector.js';
import { viewLowerBack } from '../proximal/lower-back.js';
import { viewThigh } from '../proximal/thigh.js';

/** From a few seconds of walking: a vector to the wearer's right, longer the clearer it is. */
export function rightward(motion: Motion, site: WornSite): Vector {
  const { gyro, acc, rateHz } = motion;
  if (site === 'thigh') return viewThigh(motion).evidence;
  if (site === 'lower_back') {
    const up = direction(acc.map((axis) => mean(axis)) as Vector);
    return cross(viewLowerBack(motion).evidence, up);
  }
  const axis = mainAxis(gyro, rateHz) as Vector;
  return scaled(axis, swingSign(project(gyro, scaled(axis, DEG_PER_RAD)), rateHz, site));
}

const HINGE_BLUR_S = 0.02;
const HINGE_SAMPLES = 1500;
const HINGE_ROUNDS = 100;
/** In (rad/s)^2: how firmly the axes are held to their first guess, since skin is no true hinge. */
const HOLD = 0.09;
const MOMENTUM = 0.8;

/**
 * Both sides of a hinge turn equally fast about any line across it (Seel, Raisch and Schauer, 2014).
 * This moves the two axes to where that holds best.
 */
export function fitHinge(
  windows: readonly (readonly Motion[])[],
  guesses: readonly Vector[],
): Vector[] {
  const total = windows.reduce((sum, [{ gyro }]) => sum + gyro[0].length, 0);
  const step = Math.ceil(total / HINGE_SAMPLES);
  const samples = windows.flatMap((pair) => {
    const rates = pair.map(({ gyro, rateHz }) =>
      gyro.map((axis) => blur(axis, HINGE_BLUR_S * rateHz)),
    );
    return Array.from({ length: rates[0][0].length / step }, (_, i) =>
      rates.map((triple) => vectorAt(triple, i * step)),
    );
  });
  const stiffness = HOLD + mean(samples.map(([a, b]) => dot(a, a) + dot(b, b)));
  let axes = [...guesses];
  let moves = axes.map((): Vector => [0, 0, 0]);
  for (let round = 0; round < HINGE_ROUNDS; round++) {
    const slopes = axes.map((axis, s) => scaled(added(axis, guesses[s], -1), HOLD));
    for (const [a, b] of samples) {
      const alongA = dot(a, axes[0]);
      const alongB = dot(b, axes[1]);
      const acrossA = Math.sqrt(Math.max(1e-6, dot(a, a) - alongA * alongA));
      const acrossB = Math.sqrt(Math.max(1e-6, dot(b, b) - alongB * alongB));
      const error = (acrossA - acrossB) / samples.length;
      for (let c = 0; c < 3; c++) {
        slopes[0][c] -= (error * alongA * a[c]) / acrossA;
        slopes[1][c] += (error * alongB * b[c]) / acrossB;
      }
    }
    moves = moves.map((move, s) =>
      added(scaled(move, MOMENTUM), across(slopes[s], axes[s]), -1 / stiffness),
    );
    axes = axes.map((axis, s) => direction(added(axis, moves[s])));
  }
  return axes;
}
