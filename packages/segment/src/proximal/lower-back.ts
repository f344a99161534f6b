import { median, standardDeviation } from '@gait/core';
import { findPeaks } from '@gait/dsp';
import { project } from '../imu/sagittal.js';
import { type Levelled, leftOf, level, type Motion } from '../motion/gravity.js';
import { blur, meanBetween, peakCentre, series, slope } from '../motion/series.js';
import { added, type Vector, vectorAt } from '../motion/vector.js';
import type { Mark } from '../types.js';
import { steadyRuns } from './rhythm.js';
import { NO_WALKING, type View } from './view.js';

/** Smoothing by this much leaves one bounce for each step. */
const STEP_BLUR_S = 0.12;
const IMPACT_BLUR_S = 0.02;
/** In m/s^2. Quiet standing stays below the first; a step bounces by the second, and most by the third. */
const MIN_SPREAD = 0.15;
const MIN_BOUNCE = 0.12;
const CLEAR_BOUNCE = 0.5;
/** A bounce under this share of its neighbours', and this close to them, is an echo of a step. */
const ECHO_SHARE = 0.5;
const ECHO_S = 0.5;
const MIN_STEP_S = 0.25;
const MAX_STEP_S = 1.5;
const MIN_STEPS = 4;
/** The contact lies this far before and after the top of the bounce. */
const CONTACT_S = [-0.2, 0.05];
/** A bounce is known this long after its top. */
const SETTLE_S = 0.2;
/** What it costs to give two steps in a row to one foot, in the units of `rightness`. */
const REPEAT_COST = 2;
/** Beside the vertical push, which counts 1. */
const BRAKING_WEIGHT = 0.75;
/** Beside the sideways fall, which counts 1. */
const TURNING_WEIGHT = 0.7;

/** Tops of the bounces that come in a walking rhythm. */
function findSteps(bounce: Float64Array, rateHz: number) {
  const { indices, prominences } = findPeaks(bounce, {
    minHeight: 0,
    minProminence: MIN_BOUNCE,
    minDistanceSamples: Math.ceil(MIN_STEP_S * rateHz),
  });
  const peaks = Array.from(indices, (index, i) => ({ index, size: prominences[i] }));
  const steps = peaks.filter(({ size }, i) => {
    const [before, after] = [peaks[i - 1], peaks[i + 1]];
    if (!before) return true;
    const spacing = after ? (after.index - before.index) / 2 : peaks[i].index - before.index;
    const isCrowded = spacing < ECHO_S * rateHz;
    return !(isCrowded && size < ECHO_SHARE * Math.min(before.size, after?.size ?? Infinity));
  });
  const isClear = (step?: (typeof steps)[number]) =>
    step !== undefined && step.size >= CLEAR_BOUNCE;
  // A faint bounce is a step only beside a clear one: alone, it is a shift of weight.
  const kept = steadyRuns(steps, MAX_STEP_S * rateHz, MIN_STEPS).flatMap((run) =>
    run.filter((_, i) => [run[i - 1], run[i], run[i + 1]].some(isClear)),
  );
  return steadyRuns(kept, MAX_STEP_S * rateHz, MIN_STEPS).filter(
    (run) => run.filter(isClear).length >= MIN_STEPS - 1,
  );
}

/** The body vaults over the stance leg, so it slows as it rises and speeds up as it falls. */
function forwardEvidence({ vertical, horizontal }: Levelled, rateHz: number): Vector {
  const bounce = blur(vertical, STEP_BLUR_S * rateHz);
  // In a steady bounce, the acceleration grows while the body falls.
  const falling = slope(bounce, rateHz);
  let evidence: Vector = [0, 0, 0];
  for (const run of findSteps(bounce, rateHz)) {
    for (let i = run[0].index; i < run[run.length - 1].index; i++)
      evidence = added(evidence, vectorAt(horizontal, i), Math.tanh(falling[i] / 5) / rateHz);
  }
  return evidence;
}

/** The sides, true for right, that fit the steps' scores best while mostly taking turns. */
function alternate(scores: readonly number[]): boolean[] {
  let [left, right] = [0, 0];
  const repeats = scores.map((score) => {
    const repeat = [left - REPEAT_COST > right, right - REPEAT_COST > left];
    [left, right] = [
      Math.max(right, left - REPEAT_COST) - score,
      Math.max(left, right - REPEAT_COST) + score,
    ];
    return repeat;
  });
  const sides = [right > left];
  for (let i = scores.length - 1; i > 0; i--)
    sides.unshift(repeats[i][Number(sides[0])] === sides[0]);
  return sides;
}

/** Heel strikes of both feet, from the lower back. Its axis points forward. */
export function viewLowerBack(motion: Motion): View {
  const { gyro, rateHz } = motion;
  const levelled = level(motion);
  const { up, vertical, horizontal } = levelled;
  if (!(standardDeviation(vertical) > MIN_SPREAD)) return NO_WALKING;
  const { length } = vertical;

  function marks(axis: Vector, isOpen: boolean): Mark[] {
    // A contact pushes the body up and brakes it.
    const forward = project(horizontal, axis);
    const change = slope(forward, rateHz);
    const push = series(length, (i) => vertical[i] - STEP_BLUR_S * change[i]);
    const turn = series(length, (i) => vertical[i] - BRAKING_WEIGHT * forward[i]);
    const impact = slope(blur(turn, IMPACT_BLUR_S * rateHz), rateHz);
    const left = leftOf(levelled, axis);
    const roll = project(gyro, axis);
    const yaw = series(
      length,
      (i) => gyro[0][i] * up[0][i] + gyro[1][i] * up[1][i] + gyro[2][i] * up[2][i],
    );

    /** Before a right contact the body falls to the right, and the right hip swings forward; then the left hip drops. */
    const rightness = (index: number, step: number) => {
      const over = (signal: Float64Array, from: number, to: number) =>
        meanBetween(signal, index + from * step, index + to * step);
      return (
        Math.tanh(over(left, 0.25, 0.8) - over(left, -0.75, -0.1)) +
        TURNING_WEIGHT *
          Math.tanh(2 * (2 * over(yaw, -0.4, 0.2) - over(yaw, -1.2, -0.7) - over(yaw, 0.5, 1))) +
        TURNING_WEIGHT * Math.tanh(4 * (over(roll, -0.25, 0) - over(roll, 0.08, 0.25)))
      );
    };

    return findSteps(blur(push, STEP_BLUR_S * rateHz), rateHz).flatMap((run) => {
      const step = median(run.slice(1).map(({ index }, i) => index - run[i].index));
      const contacts = run
        .filter(({ index }) => !isOpen || index + SETTLE_S * rateHz < length)
        .map(({ index }) => {
          const [from, to] = CONTACT_S.map((offsetS) => index + offsetS * rateHz);
          return peakCentre((i) => impact[i], from, Math.min(length - 1, to));
        });
      const isRight = alternate(contacts.map((index) => rightness(index, step)));
      return contacts.map(
        (index, i): Mark => ({ type: 'heel_strike', index, side: isRight[i] ? 'right' : 'left' }),
      );
    });
  }
  return { evidence: forwardEvidence(levelled, rateHz), marks };
}
