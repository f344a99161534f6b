import { GRAVITY, median, unitFactor } from '@gait/core';
import { coarsen, coarseStep, dot } from '../imu/sagittal.js';
import { type Motion, trackGravity } from '../motion/gravity.js';
import { across, added, cross, direction, norm, type Vector, vectorAt } from '../motion/vector.js';
import { isGravity } from '../strides/possible.js';
import { fitHinge, rightward } from './axes.js';
import type { Joint } from './joints.js';

/** How a sensor sits on its segment, as unit vectors on its own axes. */
export interface Frame {
  /** The segment swings forward about this. */
  readonly right: Vector;
  /** Its mean vertical in walking. */
  readonly up: Vector;
  readonly forward: Vector;
  /** What its accelerometer reads for gravity, in g; 1 if its unit is not known. */
  readonly gravityG: number;
}

/** A stretch of a joint's sensors, in the order of its segments. */
export type Stretch = readonly Motion[];

const WINDOW_S = 8;
const MAX_WINDOWS = 24;
/** Movement is judged in cells this long. */
export const CELL_S = 0.5;
/** In rad/s, as a root mean square. */
export const MOVING_RATE = 0.4;
/** About two strides. */
const MIN_MOVING_S = 2;

/** An accelerometer with large offsets cannot tell which way is up. */
export const showsTilt = ({ gravityG }: Pick<Frame, 'gravityG'>) => isGravity(gravityG);

/** How far the segment has swung forward, in radians, when gravity reads as given. */
export const pitchOf = ({ up, forward }: Frame, gravity: Vector) =>
  Math.atan2(dot(gravity, forward), dot(gravity, up));

/** How fast that changes. Turning a corner is left out, which a tilted axis would otherwise feel. */
export function pitchRate(frame: Frame, rate: Vector, gravity: Vector): number {
  const about = dot(rate, frame.right);
  if (!showsTilt(frame)) return about;
  const along = dot(gravity, frame.right);
  const square = dot(gravity, gravity);
  const inPlane = Math.max(square - along * along, square / 2);
  return inPlane > 0 ? about - (along * (dot(rate, gravity) - along * about)) / inPlane : about;
}

/** The root mean square rate in each cell, and the cells' width in samples. */
export function cellRates({ gyro: [x, y, z], rateHz }: Motion) {
  const width = Math.round(CELL_S * rateHz);
  const rates = Array.from({ length: x.length / width }, (_, cell) => {
    let sum = 0;
    for (let i = cell * width; i < (cell + 1) * width; i++)
      sum += x[i] * x[i] + y[i] * y[i] + z[i] * z[i];
    return Math.sqrt(sum / width);
  });
  return { rates, width };
}

/** A bounded number of windows of movement, spread over the stretches, at a rate that shows a stride. */
function movingWindows(stretches: readonly Stretch[]): Stretch[] {
  const spans = stretches.flatMap((stretch) => {
    const { rates, width } = cellRates(stretch[0]);
    const own: { stretch: Stretch; start: number; end: number }[] = [];
    for (let first = 0, last = 0; first < rates.length; first = last + 1) {
      const moves = (cell: number) => rates[cell] > MOVING_RATE;
      last = first;
      if (!moves(first)) continue;
      // A slow walker's foot rests for a whole cell in each stride.
      while ((last - first) * CELL_S < WINDOW_S && (moves(last + 1) || moves(last + 2))) last++;
      if ((last + 1 - first) * CELL_S >= MIN_MOVING_S)
        own.push({ stretch, start: first * width, end: (last + 1) * width });
    }
    return own;
  });
  const every = Math.ceil(spans.length / MAX_WINDOWS);
  return spans
    .filter((_, s) => s % every === 0)
    .map(({ stretch, start, end }) =>
      stretch.map(({ gyro, acc, rateHz }) => {
        const step = coarseStep(rateHz);
        const cut = (axis: Float64Array) => coarsen(axis.subarray(start, end), step);
        return { gyro: gyro.map(cut), acc: acc.map(cut), rateHz: rateHz / step };
      }),
    );
}

/** The frame of each of a joint's sensors; undefined until there is walking to find them from. */
export function findFrames(
  { joint, segments }: Joint,
  stretches: readonly Stretch[],
  accUnits: readonly string[],
): Frame[] | undefined {
  const windows = movingWindows(stretches);
  const guesses = segments.map(({ site }, s) => {
    let evidence: Vector = [0, 0, 0];
    let sum: Vector = [0, 0, 0];
    const sizes: number[] = [];
    for (const window of windows) {
      evidence = added(evidence, rightward(window[s], site));
      const gravity = trackGravity(window[s]);
      for (let i = 0; i < gravity[0].length; i++) sum = added(sum, vectorAt(gravity, i));
      sizes.push(norm(vectorAt(gravity, gravity[0].length >> 1)));
    }
    const toMs2 = unitFactor(accUnits[s], 'm/s^2');
    const gravityG = toMs2 ? (median(sizes) * toMs2) / GRAVITY : 1;
    const up = direction(sum);
    // A limb also twists as it swings, which tips its axis of most rotation out of the level.
    const right = direction(showsTilt({ gravityG }) ? across(evidence, up) : evidence);
    return { right, up, gravityG };
  });
  if (guesses.some(({ right }) => !(norm(right) > 0))) return undefined;
  const guessed = guesses.map(({ right }) => right);
  const axes = joint === 'knee' ? fitHinge(windows, guessed) : guessed;
  return axes.map((right, s) => {
    const up = direction(across(guesses[s].up, right));
    return { ...guesses[s], right, up, forward: cross(up, right) };
  });
}
