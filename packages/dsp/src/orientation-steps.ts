import { multiply, normalise, rotate, turnToAxis } from './quaternion.js';

/** One way to move the sensor-to-world quaternion `q` on by a sample. */
export interface OrientationStep {
  /** Sets what else it remembers from the first acceleration. */
  start?(acc: Float64Array): void;
  /** `turn` is the gyroscope's rotation over the step, in radians. It may overwrite `acc`. */
  advance(q: Float64Array, acc: Float64Array, turn: Float64Array): void;
}

/**
 * Follows the gyroscope, and calls the running mean of world-frame acceleration up. Averaging
 * vectors, not directions, lets a limb's speeding up cancel its slowing down.
 */
export function complementaryStep(samplesToForget: number): OrientationStep {
  const minShare = 1 - Math.exp(-1 / samplesToForget);
  const change = new Float64Array(4);
  const mean = { size: 0.5, share: 0.5 };
  return {
    start(acc) {
      mean.size = Math.sqrt(acc[0] * acc[0] + acc[1] * acc[1] + acc[2] * acc[2]);
      mean.share = 1;
    },
    advance(q, acc, turn) {
      const angle = Math.sqrt(turn[0] * turn[0] + turn[1] * turn[1] + turn[2] * turn[2]);
      const scale = angle > 0 ? Math.sin(angle / 2) / angle : 0;
      change[0] = Math.cos(angle / 2);
      for (let axis = 0; axis < 3; axis++) change[1 + axis] = scale * turn[axis];
      multiply(q, change, q);

      // Shares of 1/2, 1/3, ... weigh the first samples alike, so a start in mid-stride fades fast.
      mean.share = Math.max(minShare, mean.share / (1 + mean.share));
      rotate(q, acc);
      for (let axis = 0; axis < 3; axis++) acc[axis] *= mean.share;
      acc[2] += (1 - mean.share) * mean.size;
      mean.size = Math.sqrt(acc[0] * acc[0] + acc[1] * acc[1] + acc[2] * acc[2]);
      turnToAxis(acc, 2, change);
      multiply(change, q, q);
      normalise(q);
    },
  };
}

/** Follows the gyroscope, and steps a fixed distance down the gradient of the error in gravity. */
export function madgwickStep(stepSize: number): OrientationStep {
  const change = new Float64Array(4);
  const gradient = new Float64Array(4);
  return {
    advance(q, acc, turn) {
      const w = q[0];
      const x = q[1];
      const y = q[2];
      const z = q[3];
      const hasDirection = normalise(acc);
      const errorX = 2 * (x * z - w * y) - acc[0];
      const errorY = 2 * (w * x + y * z) - acc[1];
      const errorZ = 1 - 2 * (x * x + y * y) - acc[2];
      gradient[0] = x * errorY - y * errorX;
      gradient[1] = z * errorX + w * errorY - 2 * x * errorZ;
      gradient[2] = z * errorY - w * errorX - 2 * y * errorZ;
      gradient[3] = x * errorX + y * errorY;
      // An error that is only rounding would still be scaled up to a whole step.
      const hasError = errorX * errorX + errorY * errorY + errorZ * errorZ > 1e-24;
      const descent = hasDirection && hasError && normalise(gradient) ? stepSize : 0;

      change[0] = 1;
      for (let axis = 0; axis < 3; axis++) change[1 + axis] = turn[axis] / 2;
      multiply(q, change, q);
      for (let i = 0; i < 4; i++) q[i] -= descent * gradient[i];
      normalise(q);
    },
  };
}
