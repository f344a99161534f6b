import { checkChoice, InputError, type Signals } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { normalise, rotate, turnToAxis } from './quaternion.js';
import { countVectors, readVector, type Vectors, writeVector, zeroVectors } from './vectors.js';

/** Options of `alignToGravity`. */
export interface GravityOptions {
  /** The same sensor's acceleration while still, or over whole strides. Its mean is taken as up. */
  readonly restingAcc: Vectors;
  /** The axis that is to point up. Default `z`. */
  readonly up?: 'x' | 'y' | 'z';
}

/** Turns about z by yaw, then the new y by pitch, then the new x by roll. */
export interface EulerAngles {
  readonly rollDeg: Float64Array;
  /** From -90 to 90. At either limit, roll is 0 and yaw holds the whole turn. */
  readonly pitchDeg: Float64Array;
  readonly yawDeg: Float64Array;
}

const AXES = ['x', 'y', 'z'] as const;
const DEGREES = 180 / Math.PI;

/**
 * Undoes a sensor's mounting tilt: turns its acceleration or angular velocity by the one shortest
 * rotation that puts gravity on the `up` axis. Gravity says nothing of heading.
 */
export function alignToGravity(vectors: Vectors, options: GravityOptions): Signals {
  warnOfMisspeltOptions('alignToGravity', options, ['restingAcc', 'up']);
  const { restingAcc, up = 'z' } = options;
  checkChoice('alignToGravity', 'up', up, AXES);
  const restingLength = countVectors('alignToGravity', 'restingAcc', restingAcc, 3);
  const sum = new Float64Array(3);
  const sample = new Float64Array(3);
  for (let i = 0; i < restingLength; i++) {
    readVector(restingAcc, i, sample);
    for (let axis = 0; axis < 3; axis++) sum[axis] += sample[axis];
  }
  if (!normalise(sum)) {
    throw new InputError(
      'alignToGravity: restingAcc is empty or averages 0; give acceleration that includes gravity',
    );
  }
  const q = new Float64Array(4);
  turnToAxis(sum, AXES.indexOf(up), q);
  return rotateEach(vectors, countVectors('alignToGravity', 'vectors', vectors, 3), () => q);
}

/** Turns each vector by its own quaternion: with `estimateOrientation`'s, into world axes. */
export function rotateVectors(vectors: Vectors, quaternions: Vectors): Signals {
  const length = countVectors('rotateVectors', 'vectors', vectors, 3);
  const count = countVectors('rotateVectors', 'quaternions', quaternions, 4);
  if (count !== length) {
    throw new RangeError(
      `rotateVectors: quaternions has ${count} samples, and must have ${length} like vectors`,
    );
  }
  return rotateEach(vectors, length, unitReader('rotateVectors', quaternions));
}

/** Roll, pitch and yaw of quaternions (rows w, x, y, z). Matches SciPy's `as_euler('ZYX')`. */
export function eulerAngles(quaternions: Vectors): EulerAngles {
  const length = countVectors('eulerAngles', 'quaternions', quaternions, 4);
  const [rollDeg, pitchDeg, yawDeg] = AXES.map(() => new Float64Array(length));
  const quaternionAt = unitReader('eulerAngles', quaternions);
  for (let i = 0; i < length; i++) {
    const q = quaternionAt(i);
    const w = q[0];
    const x = q[1];
    const y = q[2];
    const z = q[3];
    const upY = 2 * (w * x + y * z);
    const upZ = 1 - 2 * (x * x + y * y);
    const level = Math.sqrt(upY * upY + upZ * upZ);
    pitchDeg[i] = DEGREES * Math.atan2(2 * (w * y - x * z), level);
    if (level > 1e-7) {
      rollDeg[i] = DEGREES * Math.atan2(upY, upZ);
      yawDeg[i] = DEGREES * Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z));
    } else yawDeg[i] = DEGREES * Math.atan2(2 * (w * z - x * y), 1 - 2 * (x * x + z * z));
  }
  return { rollDeg, pitchDeg, yawDeg };
}

function unitReader(caller: string, quaternions: Vectors): (index: number) => Float64Array {
  const q = new Float64Array(4);
  return (index) => {
    readVector(quaternions, index, q);
    if (!normalise(q)) {
      throw new RangeError(`${caller}: quaternion ${index} is 0, and must have a length`);
    }
    return q;
  };
}

function rotateEach(
  vectors: Vectors,
  length: number,
  quaternionAt: (index: number) => Float64Array,
): Signals {
  const result = zeroVectors(3, length);
  const vector = new Float64Array(3);
  for (let i = 0; i < length; i++) {
    readVector(vectors, i, vector);
    rotate(quaternionAt(i), vector);
    writeVector(result, i, vector);
  }
  return result;
}
