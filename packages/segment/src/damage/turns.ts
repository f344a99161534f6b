import { variance } from '@gait/core';
import type { Calibration, ImuSetup } from '../imu/calibrate.js';
import { areAlike, MOUNTING_S, type Mounting, readMounting } from '../imu/mounting.js';

/** Windows in a row that agree are a mounting once their clarity sums to this. */
const MIN_EVIDENCE = 1.5;
/** The moment of a turn is sought by comparing snippets of this length with this much on either side. */
const SNIPPET_S = 0.2;
const REFERENCE_S = 3;
/** Over a longer pause, any moment serves. */
const MAX_SEARCH_S = 20;

interface Run {
  mounting: Mounting;
  evidence: number;
  readonly start: number;
  end: number;
}

/** The first coarse sample that is more like the signal after `to` than like that before `from`. */
function findMoment(
  signals: readonly Float64Array[],
  rateHz: number,
  from: number,
  to: number,
): number {
  if (to - from > MAX_SEARCH_S * rateHz) return (from + to) >> 1;
  const [half, reach] = [Math.round((SNIPPET_S * rateHz) / 2), Math.round(REFERENCE_S * rateHz)];
  const last = signals[0].length - 1 - half;
  const near = signals.map((signal) => signal.subarray(Math.max(0, from - reach), to + reach));
  // Each sensor counts alike, whatever its unit.
  const weights = signals.map((_, c) => {
    const own = near.length > 3 ? (c < 3 ? near.slice(0, 3) : near.slice(3)) : near;
    return 1 / own.reduce((sum, signal) => sum + variance(signal), 1e-12);
  });
  const distance = (i: number, first: number, end: number) => {
    let least = Infinity;
    for (let j = Math.max(half, first); j <= Math.min(last, end); j++) {
      let sum = 0;
      for (let c = 0; c < signals.length && sum < least; c++)
        for (let k = -half; k <= half; k++)
          sum += weights[c] * (signals[c][i + k] - signals[c][j + k]) ** 2;
      least = Math.min(least, sum);
    }
    return Math.sqrt(least);
  };
  let [best, least, cost] = [from, 0, 0];
  for (let i = Math.max(half, from); i < Math.min(last, to); i++) {
    cost += distance(i, from - reach, from - half) - distance(i, to + half, to + reach);
    if (cost < least) [best, least] = [i + 1, cost];
  }
  return best;
}

/** Offline: the coarse samples at which a sensor was turned on the leg. The gyroscope comes first. */
export function findTurns(
  signals: readonly Float64Array[],
  rateHz: number,
  scale: Calibration,
  setup: ImuSetup,
): number[] {
  const width = Math.round(MOUNTING_S * rateHz);
  const { length } = signals[0];
  if (setup.axis || scale.factor === 0 || length < 2 * width) return [];
  const runs: Run[] = [];
  for (let start = 0; start + width <= length; ) {
    const window = signals.map((signal) => signal.subarray(start, start + width));
    const mounting = readMounting(window, rateHz, scale, setup);
    const run = runs.at(-1);
    const goesOn = mounting && run && areAlike(run.mounting, mounting);
    if (goesOn) {
      run.evidence += mounting.clarity;
      run.end = start + width;
      if (mounting.clarity >= run.mounting.clarity) run.mounting = mounting;
    } else if (mounting)
      runs.push({ mounting, evidence: mounting.clarity, start, end: start + width });
    // A mounting that has long held needs looking at less closely.
    start += goesOn && run.evidence > 4 * MIN_EVIDENCE ? width : width >> 1;
  }
  const sure = runs.filter(({ evidence }) => evidence >= MIN_EVIDENCE);
  return sure.slice(1).flatMap((after, k) => {
    const before = sure[k];
    if (areAlike(before.mounting, after.mounting)) return [];
    // A window still reads as one mounting with up to half of it in the other.
    const margin = Math.round(0.6 * width);
    return findMoment(signals, rateHz, before.end - margin, after.start + margin);
  });
}
