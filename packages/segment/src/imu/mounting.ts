import { mean } from '@gait/core';
import { type Calibration, type ImuSetup, orient } from './calibrate.js';
import { dot } from './sagittal.js';

/** How a sensor sits on the leg, as a stride or two show it. */
export interface Mounting {
  /** The axis of forward swing. */
  readonly axis: readonly number[];
  /** The direction of the mean acceleration, if three axes give it. */
  readonly up?: readonly number[];
  readonly clarity: number;
}

/** A mounting is read over this long. */
export const MOUNTING_S = 2.4;
/** Less clear a window may be a turn on the spot or a step backward. */
const MIN_CLARITY = 0.3;
/** The cosine of 45 degrees. Stairs and turns move either direction by less. */
const SAME = Math.SQRT1_2;
const SAME_UP = 0.5;

export const areAlike = (a: Mounting, b: Mounting) =>
  dot(a.axis, b.axis) > SAME && !(a.up && b.up && dot(a.up, b.up) < SAME_UP);

/** From coarse signals, the gyroscope's first. Undefined unless they show clear walking. */
export function readMounting(
  signals: readonly Float64Array[],
  rateHz: number,
  scale: Calibration,
  setup: ImuSetup,
): Mounting | undefined {
  const { axis, clarity } = orient(signals.slice(0, setup.gyroAxes), rateHz, scale, setup);
  if (clarity < MIN_CLARITY) return undefined;
  const gravity = signals.slice(setup.gyroAxes).map((signal) => mean(signal));
  const size = Math.hypot(...gravity);
  const spread = Math.sqrt(
    signals.slice(setup.gyroAxes).reduce((sum, one) => sum + dot(one, one) / one.length, 0),
  );
  const holdsGravity = gravity.length === 3 && size > 0.4 * spread;
  return { axis, clarity, up: holdsGravity ? gravity.map((value) => value / size) : undefined };
}
