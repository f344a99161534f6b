import { quantile } from '@gait/core';

/** Times are kept where bursts come this often, since they are then off by less than an event's error. */
const MAX_HARMLESS_WAIT_S = 0.025;
/** Evening out may move a sample this far before it says that the rate changed. */
const MIN_SUSPECT_MOVE_S = 0.05;
const BURSTS_IN_A_WINDOW = 4;

/**
 * Repairs times that come in bursts, and says how. Undefined where one even clock serves. `steps`
 * above `pauseS` are gaps, and `meanS` is the mean of the others.
 */
export function repairBursts(
  timesS: Float64Array,
  steps: Float64Array,
  { pauseS, meanS }: { pauseS: number; meanS: number },
  warnings: string[],
): { timesS?: Float64Array; longestStepS?: number } {
  const rate = `${Number((1 / meanS).toPrecision(4))} Hz`;
  const moved = ({ movedS }: { movedS: number }) =>
    `this moved them by up to ${Number(movedS.toPrecision(2))} s`;
  const waits = steps.filter((step) => step > meanS && step <= pauseS);
  const longestS = waits.reduce((most, step) => Math.max(most, step), 0);
  const whole = evenedOut(timesS, steps, pauseS, () => false);
  // A sample that waited for its burst is late by one wait at most, or two after a stall.
  if (whole.movedS <= Math.max(MIN_SUSPECT_MOVE_S, 2 * longestS)) {
    warnings.push(
      `timestamps come in bursts, as times of arrival do, so samples are spaced evenly at their mean rate of ${rate}; ${moved(whole)}`,
    );
    return steps.some((step) => step > pauseS) ? { timesS: whole.timesS } : {};
  }
  const waitS = quantile(waits, 0.9);
  const changes = `the rate of the rows changes around its mean of ${rate}`;
  if (waitS <= MAX_HARMLESS_WAIT_S) {
    warnings.push(`${changes}, so their times are kept`);
    return { timesS, longestStepS: longestS };
  }
  const isWindowFull = (first: number, last: number) =>
    steps[last] > meanS && timesS[last] - timesS[first] >= BURSTS_IN_A_WINDOW * waitS;
  const local = evenedOut(timesS, steps, pauseS, isWindowFull);
  warnings.push(
    `${changes} and they come in bursts, so samples are spaced evenly over a few bursts at a time; ${moved(local)}`,
  );
  return { timesS: local.timesS, longestStepS: longestS };
}

/** Spaces the samples evenly from each pause, or each end of a window, to the next. */
function evenedOut(
  given: Float64Array,
  steps: Float64Array,
  pauseS: number,
  endsWindow: (first: number, last: number) => boolean,
) {
  const timesS = given.slice();
  let first = 0;
  let movedS = 0;
  for (let last = 0; last < given.length; last++) {
    const isPause = !(steps[last] <= pauseS);
    if (!isPause && !endsWindow(first, last)) continue;
    const stepS = (given[last] - given[first]) / (last - first);
    for (let i = first + 1; i < last; i++) {
      timesS[i] = given[first] + (i - first) * stepS;
      movedS = Math.max(movedS, Math.abs(timesS[i] - given[i]));
    }
    first = isPause ? last + 1 : last;
  }
  return { timesS, movedS };
}
