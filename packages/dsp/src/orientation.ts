import { checkChoice, checkPositive, checkRange, type Signals, type Stream } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { complementaryStep, madgwickStep } from './orientation-steps.js';
import { turnToAxis } from './quaternion.js';
import { countVectors, readVector, type Vectors, writeVector, zeroVectors } from './vectors.js';

/** One sensor's x, y and z, on the same right-handed axes. */
export interface ImuSamples {
  /** In any unit, gravity included: a sensor at rest reads up. */
  readonly acc: Vectors;
  readonly gyro: Vectors;
}

/** Options of `estimateOrientation` and `createOrientationFilter`. */
export interface OrientationOptions {
  readonly rateHz: number;
  readonly gyroUnit: 'deg/s' | 'rad/s';
  /** Default `complementary`. */
  readonly method?: 'complementary' | 'madgwick';
  /** Complementary: how long the gyroscope is trusted over the accelerometer. Default 3. */
  readonly timeConstantS?: number;
  /** Madgwick: the gain, per second. Default 0.1. */
  readonly beta?: number;
}

/** A causal orientation estimate. */
export interface OrientationFilter extends Stream<ImuSamples, Signals> {
  /**
   * Given `out`, of shape [4, samples], it writes there and allocates nothing. A chunk with NaN
   * throws and leaves the state as it was.
   */
  push(chunk: ImuSamples, out?: Signals): Signals;
}

const OPTIONS = ['rateHz', 'gyroUnit', 'method', 'timeConstantS', 'beta'] as const;

/**
 * Unit quaternions (rows w, x, y, z) that turn sensor axes into world axes with z up. Causal. It
 * starts from the first sample's tilt; heading is relative to the start, and drifts.
 *
 * @example
 * ```ts
 * import { findChannels } from '@gait/core';
 *
 * const acc = findChannels(recording, { side: 'right', site: 'shank', kind: 'acc' });
 * const gyro = findChannels(recording, { side: 'right', site: 'shank', kind: 'gyro' });
 * const turns = estimateOrientation({ acc, gyro }, { rateHz: acc[0].rateHz, gyroUnit: 'deg/s' });
 * const { pitchDeg } = eulerAngles(turns);
 * ```
 */
export function estimateOrientation(imu: ImuSamples, options: OrientationOptions): Signals {
  warnOfMisspeltOptions('estimateOrientation', options, OPTIONS);
  return orientationFilter('estimateOrientation', options).push(imu);
}

/** The streaming form of `estimateOrientation`. */
export function createOrientationFilter(options: OrientationOptions): OrientationFilter {
  warnOfMisspeltOptions('createOrientationFilter', options, OPTIONS);
  return orientationFilter('createOrientationFilter', options);
}

function orientationFilter(caller: string, options: OrientationOptions): OrientationFilter {
  const { rateHz, gyroUnit, method = 'complementary', timeConstantS = 3, beta = 0.1 } = options;
  checkPositive(caller, 'rateHz', rateHz);
  checkChoice(caller, 'gyroUnit', gyroUnit, ['deg/s', 'rad/s']);
  checkChoice(caller, 'method', method, ['complementary', 'madgwick']);
  checkPositive(caller, 'timeConstantS', timeConstantS);
  checkRange(caller, 'beta', beta, 0);
  const isMadgwick = method === 'madgwick';
  const step = isMadgwick ? madgwickStep(beta / rateHz) : complementaryStep(timeConstantS * rateHz);
  const radiansPerStep = (gyroUnit === 'deg/s' ? Math.PI / 180 : 1) / rateHz;
  // Madgwick's filter holds the newest rate over a step, which runs half a sample early.
  const newestShare = isMadgwick ? 1 : 0.5;
  const q = new Float64Array(4);
  const [acc, gyro, turn] = [0, 1, 2].map(() => new Float64Array(3));
  let hasStarted = false;

  return {
    push(chunk, out) {
      const length = countVectors(caller, 'acc', chunk.acc, 3);
      const gyroLength = countVectors(caller, 'gyro', chunk.gyro, 3);
      if (gyroLength !== length) {
        throw new RangeError(
          `${caller}: gyro has ${gyroLength} samples, and must have ${length} like acc`,
        );
      }
      const result = out ?? zeroVectors(4, length);
      if (result.shape?.[0] !== 4 || result.shape[1] !== length) {
        throw new RangeError(`${caller}: out must be an ndarray of shape [4, ${length}]`);
      }
      for (let i = 0; i < length; i++) {
        for (let axis = 0; axis < 3; axis++) turn[axis] = (1 - newestShare) * gyro[axis];
        readVector(chunk.acc, i, acc);
        readVector(chunk.gyro, i, gyro);
        if (hasStarted) {
          for (let axis = 0; axis < 3; axis++) {
            turn[axis] = (turn[axis] + newestShare * gyro[axis]) * radiansPerStep;
          }
          step.advance(q, acc, turn);
        } else {
          turnToAxis(acc, 2, q);
          step.start?.(acc);
          hasStarted = true;
        }
        writeVector(result, i, q);
      }
      return result;
    },
    reset() {
      hasStarted = false;
    },
  };
}
