import { checkChoice, checkPositive, InputError } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { fitSpline } from './cubic-spline.js';
import { resample } from './resample.js';
import { finiteSamples, risingPositions } from './samples.js';

/** Options of `resampleUneven`. */
export interface UnevenOptions {
  /** Each sample's time, strictly rising. */
  readonly timesS: ArrayLike<number>;
  readonly toHz: number;
  /** Default `cubic`. `linear` cannot overshoot where noisy samples arrive almost together. */
  readonly interpolation?: 'cubic' | 'linear';
  /** A longer step between times throws. Default: ten mean steps. */
  readonly maxGapS?: number;
}

const MEAN_STEPS_IN_GAP = 10;

/**
 * Puts unevenly timed samples on an even clock from `timesS[0]` to the last time, filtering out
 * what would alias. Offline: each output depends on later samples.
 */
export function resampleUneven(signal: ArrayLike<number>, options: UnevenOptions): Float64Array {
  const caller = 'resampleUneven';
  warnOfMisspeltOptions(caller, options, ['timesS', 'toHz', 'interpolation', 'maxGapS']);
  const { toHz, interpolation = 'cubic' } = options;
  checkPositive(caller, 'toHz', toHz);
  checkChoice(caller, 'interpolation', interpolation, ['cubic', 'linear']);
  const samples = finiteSamples(caller, 'signal', signal, 2);
  const clockS = risingPositions(caller, 'timesS', options.timesS, samples.length);
  // From 0, as a grid added to a Unix time would be rounded.
  const timesS = new Float64Array(clockS.length);
  for (let i = 0; i < timesS.length; i++) timesS[i] = clockS[i] - clockS[0];
  const spanS = timesS[timesS.length - 1];
  const dropoutS = (MEAN_STEPS_IN_GAP * spanS) / (timesS.length - 1);
  const { maxGapS = dropoutS } = options;
  checkPositive(caller, 'maxGapS', maxGapS);
  let sampledS = 0;
  let stepCount = 0;
  for (let i = 1; i < timesS.length; i++) {
    const stepS = timesS[i] - timesS[i - 1];
    // A bridged dropout must not make the input look slower than it is.
    if (stepS <= dropoutS) {
      sampledS += stepS;
      stepCount++;
    }
    if (stepS > maxGapS * (1 + 1e-9)) {
      throw new InputError(
        `${caller}: timesS[${i}] jumps from ${clockS[i - 1]} to ${clockS[i]}, more than maxGapS ${maxGapS}; resample each side alone, or raise maxGapS`,
      );
    }
  }

  // Interpolating straight to a lower rate would alias, so it goes by a multiple as dense as the input.
  const factor = Math.max(1, Math.ceil(stepCount / (sampledS * toHz) - 1e-3));
  const gridHz = factor * toHz;
  const curve =
    interpolation === 'cubic' ? fitSpline(timesS, samples, false) : fitLines(timesS, samples);
  const grid = new Float64Array(Math.floor(spanS * gridHz + 1e-3) + 1);
  for (let i = 0; i < grid.length; i++) grid[i] = curve(i / gridHz);
  return factor === 1 ? grid : resample(grid, { fromHz: factor, toHz: 1 });
}

/** Straight lines between the points, for positions asked in rising order. */
function fitLines(x: Float64Array, y: Float64Array): (position: number) => number {
  let piece = 0;
  return (position) => {
    while (piece < x.length - 2 && x[piece + 1] < position) piece++;
    const share = (position - x[piece]) / (x[piece + 1] - x[piece]);
    return y[piece] + share * (y[piece + 1] - y[piece]);
  };
}
