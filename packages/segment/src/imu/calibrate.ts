import { unitFactor } from '@gait/core';
import type { ImuSite } from '../types.js';
import { MOVING_RATE } from './rates.js';
import { dot, mainAxis, project } from './sagittal.js';
import { findScale, type GyroScale, peakSize, type StatedUnit } from './scale.js';
import { swingSign } from './swing-sign.js';

/** What is known of an IMU before its signals are seen. Its gyroscope channels come first. */
export interface ImuSetup {
  readonly site: ImuSite;
  readonly gyroAxes: number;
  readonly accAxes: number;
  readonly gyroUnit: StatedUnit;
  readonly accUnit: string;
  /** The caller's sagittal axis, of length 1. */
  readonly axis?: readonly number[];
}

export interface Calibration extends GyroScale {
  readonly axis: readonly number[];
  /** Whether the sensor ever turns as fast as a stepping leg. */
  readonly moves: boolean;
  /** How clearly the signal shows the sign of `axis`: about 1 in steady walking, 0 at rest. */
  readonly clarity: number;
}

/** A reading in rad/s that nothing else supports must look at least this much like walking. */
const CONVINCING_CLARITY = 0.5;
/** No leg that is jolted this hard, in g, turns as slowly as its rate in rad/s would read in deg/s. */
const STEP_JOLT_G = 0.7;

/** Finds the sagittal axis and its sign, where the unit is known. */
export function orient(
  gyro: readonly Float64Array[],
  rateHz: number,
  scale: GyroScale,
  setup: ImuSetup,
): Calibration {
  const moves = peakSize(gyro, scale.offsets) * scale.factor > MOVING_RATE;
  if (setup.axis) return { ...scale, axis: setup.axis, moves, clarity: moves ? 1 : 0 };
  const inDegS = gyro.map((signal, c) => {
    const [offset, factor] = [scale.offsets[c], scale.factor];
    if (offset === 0 && factor === 1) return signal;
    const result = new Float64Array(signal.length);
    for (let i = 0; i < signal.length; i++) result[i] = (signal[i] - offset) * factor;
    return result;
  });
  const axis = mainAxis(inDegS, rateHz);
  const sign = moves ? swingSign(project(inDegS, axis), rateHz, setup.site) : 0;
  return {
    ...scale,
    axis: sign < 0 ? axis.map((value) => -value) : axis,
    moves,
    clarity: Math.abs(sign),
  };
}

/** Finds the unit, the sagittal axis and its sign from a coarse copy of the gyroscope. */
export function calibrate(
  gyro: readonly Float64Array[],
  rateHz: number,
  peakJolt: number,
  setup: ImuSetup,
): Calibration {
  // An accelerometer that never changes is as good as none.
  const scale = findScale(gyro, peakJolt > 0 ? peakJolt : undefined, setup.gyroUnit);
  const found = orient(gyro, rateHz, scale, setup);
  const isGuess = unitFactor(setup.gyroUnit.unit, scale.unit) !== 1;
  const maySway =
    isGuess && peakJolt === 0 && scale.factor > 1 && found.clarity < CONVINCING_CLARITY;
  return maySway ? { ...found, factor: 0, moves: false, clarity: 0 } : found;
}

/** Like `calibrate`, for a whole recording: a still leg that is jolted may be in rad/s after all. */
export function calibrateWhole(
  gyro: readonly Float64Array[],
  rateHz: number,
  peakJolt: number,
  setup: ImuSetup,
): Calibration {
  const stated = calibrate(gyro, rateHz, peakJolt, setup);
  if (stated.moves || setup.gyroUnit.trusted || setup.axis || peakJolt < STEP_JOLT_G) return stated;
  const guessed = calibrate(gyro, rateHz, peakJolt, {
    ...setup,
    gyroUnit: { unit: '', trusted: false },
  });
  return guessed.unit === 'rad/s' && guessed.clarity >= CONVINCING_CLARITY ? guessed : stated;
}

/** The sagittal rate in deg/s is `dot(weights, gyro) - bias`. */
export function sagittalWeights({ axis, factor, offsets }: Calibration) {
  const weights = axis.map((value) => value * factor);
  return { weights, bias: dot(weights, offsets) };
}
