import { normalise } from '../engines/engine.js';
import { decay, decayTable } from './decay.js';

/** The chance of a pair's first class is the logistic function of `slope * value + offset`. */
export interface Sigmoid {
  readonly slope: number;
  readonly offset: number;
}

const MAX_ITERATIONS = 100;
const MIN_CHANCE = 1e-7;

/** Platt scaling by damped Newton steps. The first `positives` values belong to the first class. */
export function fitSigmoid(values: Float64Array, positives: number): Sigmoid {
  const negatives = values.length - positives;
  // Targets short of 0 and 1 keep the slope finite on separable classes.
  const high = (positives + 1) / (positives + 2);
  const low = 1 / (negatives + 2);

  function evaluate(slope: number, offset: number) {
    const steps = decayTable();
    let loss = 0;
    let product = 1;
    let bySlope = 0;
    let byOffset = 0;
    let slopeSlope = 1e-12;
    let slopeOffset = 0;
    let offsetOffset = 1e-12;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      const target = i < positives ? high : low;
      const logit = slope * value + offset;
      const tail = decay(Math.abs(logit), steps);
      const chance = (logit >= 0 ? 1 : tail) / (1 + tail);
      const spread = chance * (1 - chance);
      loss += (logit + Math.abs(logit)) / 2 - target * logit;
      // One logarithm serves many rows.
      product *= 1 + tail;
      if (product > 1e300 || i === values.length - 1) {
        loss += Math.log(product);
        product = 1;
      }
      bySlope += (chance - target) * value;
      byOffset += chance - target;
      slopeSlope += spread * value * value;
      slopeOffset += spread * value;
      offsetOffset += spread;
    }
    const determinant = slopeSlope * offsetOffset - slopeOffset * slopeOffset;
    const slopeStep = (slopeOffset * byOffset - offsetOffset * bySlope) / determinant;
    const offsetStep = (slopeOffset * bySlope - slopeSlope * byOffset) / determinant;
    const promise = -(bySlope * slopeStep + byOffset * offsetStep);
    return { slope, offset, loss, slopeStep, offsetStep, promise };
  }

  // A margin of 1 usually stands for odds of about e^3, which saves most of the steps.
  let at = evaluate(3, 0);
  if (at.loss > values.length * Math.LN2) at = evaluate(0, 0);
  let share = 1;
  for (let i = 0; i < MAX_ITERATIONS && at.promise > 1e-3; i++) {
    const next = evaluate(at.slope + share * at.slopeStep, at.offset + share * at.offsetStep);
    if (next.loss < at.loss) {
      at = next;
      share = 1;
    } else share /= 2;
  }
  return { slope: at.slope, offset: at.offset };
}

/** Joins the pairs' chances into class probabilities: Wu, Lin and Weng's second method. */
export function createCoupler(
  classCount: number,
  sigmoids: readonly Sigmoid[],
): (values: Float64Array, probabilities: Float64Array) => void {
  const system = new Float64Array(classCount * classCount);
  return (values, probabilities) => {
    // The minimum of p'Qp with sum(p) = 1 is proportional to the solution of (Q + 11')p = 1.
    system.fill(1);
    for (let a = 0, pair = 0; a < classCount; a++) {
      for (let b = a + 1; b < classCount; b++, pair++) {
        const { slope, offset } = sigmoids[pair];
        const raw = 1 / (1 + Math.exp(-slope * values[pair] - offset));
        const chance = Math.min(1 - MIN_CHANCE, Math.max(MIN_CHANCE, raw));
        system[a * classCount + a] += (1 - chance) * (1 - chance);
        system[b * classCount + b] += chance * chance;
        system[a * classCount + b] -= chance * (1 - chance);
      }
    }
    solveSymmetric(system, probabilities.fill(1));
    for (let c = 0; c < classCount; c++) probabilities[c] = Math.max(0, probabilities[c]);
    normalise(probabilities);
  };
}

/** Elimination in place on an upper triangle. It runs at every decision, so it allocates nothing. */
function solveSymmetric(system: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let p = 0; p < size; p++) {
    for (let r = p + 1; r < size; r++) {
      const factor = system[p * size + r] / system[p * size + p];
      for (let c = r; c < size; c++) system[r * size + c] -= factor * system[p * size + c];
      vector[r] -= factor * vector[p];
    }
  }
  for (let r = size - 1; r >= 0; r--) {
    for (let c = r + 1; c < size; c++) vector[r] -= system[r * size + c] * vector[c];
    vector[r] /= system[r * size + r];
  }
}
