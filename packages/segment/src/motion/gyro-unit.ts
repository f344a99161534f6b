import { mean, standardDeviation } from '@gait/core';
import { sizes } from '../series.js';
import type { Triple } from './vector.js';

/** Walking varies the size of the acceleration by more than this share. */
const WALKING_SHARE = 0.04;
/** A walker's trunk turns by more than this many deg/s, and no limb by this many rad/s on average. */
const DIVIDING_RATE = 3.5;

/** For a gyroscope that states none: small numbers from a body that is shaken are in rad/s. */
export function guessGyroUnit(gyro: Triple, acc: Triple): 'deg/s' | 'rad/s' {
  const force = sizes(acc);
  const isShaken = standardDeviation(force) > WALKING_SHARE * mean(force);
  return isShaken && mean(sizes(gyro)) < DIVIDING_RATE ? 'rad/s' : 'deg/s';
}
