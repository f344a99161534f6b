import { type Clock, InputError, mean, median, quantile } from '@gait/core';
import { repairBursts } from './bursts.js';
import { counted, shown } from './wording.js';

/** A clock that counts from the first of the times it was made from. */
export interface FittedClock extends Clock {
  /** The first time, on the file's own clock. */
  readonly startS: number;
}

export interface ClockHints {
  /** What the file calls its times. */
  readonly name: string;
  /** Seconds in a unit of the times. */
  readonly unitS?: number;
  /** Preferred wherever the times agree with it. */
  readonly statedHz?: number;
  /** The times say when samples reached a computer, not when they were taken. */
  readonly ofArrival?: boolean;
  /** The times are true however uneven, as a solver's are, so they are never evened out. */
  readonly isExact?: boolean;
}

const LISTED_GAPS = 100;
/** In periods: a longer step has lost a sample. */
const GAP = 1.5;
const MIN_STEPS_TO_JUDGE = 20;

/**
 * Finds the true rate behind rounded, jittered or broken times, and notes gaps and repeats in
 * `warnings`. `times` are finite, and are overwritten.
 */
export function fitClock(times: Float64Array, warnings: string[], hints: ClockHints): FittedClock {
  const { name, unitS = 1, statedHz } = hints;
  const first = times[0];
  const startS = first * unitS;
  for (let i = 1; i < times.length; i++) {
    if (times[i] < times[i - 1]) {
      throw new InputError(
        `"${name}" falls from ${times[i - 1]} to ${times[i]} at sample ${i + 1}; sort the rows, split the file there, or ignore the times with \`timeColumn: "none", rateHz: HZ\``,
        { code: 'BAD_CLOCK' },
      );
    }
  }
  if (!(times[times.length - 1] > first)) {
    if (statedHz) return { startS, rateHz: statedHz };
    throw rateAbsent(`"${name}" holds only one time`);
  }
  const spanS = (times[times.length - 1] - first) * unitS;
  if (!(spanS > 1e-9 * times.length && spanS < 1e10)) {
    throw new InputError(
      `"${name}" spans ${spanS} s, which no recording does; check its values and its unit`,
      { code: 'BAD_CLOCK' },
    );
  }

  const resolutionS = resolutionOf(times, 200) * unitS;
  // Rounding to the column's own last digit leaves no trace of the clock's origin.
  const digit = resolutionOf(times, times.length);
  for (let i = 0; i < times.length; i++) {
    times[i] = Math.round(Math.round((times[i] - first) / digit) * digit * unitS * 1e9) / 1e9;
  }
  const rateHz = evenRate(times, resolutionS, statedHz);
  if (!rateHz) return { startS, ...unevenClock(times, warnings, hints) };
  if (resolutionS * rateHz > 1.02) {
    warnings.push(
      `timestamps are repeated because "${name}" is rounded to ${shown(resolutionS)} s; they fit an even ${shown(rateHz)} Hz`,
    );
  }
  return { startS, rateHz };
}

/** The clock of samples that a device numbered. */
export function countedClock(
  counts: Float64Array,
  rateHz: number,
  name: string,
  warnings: string[],
): FittedClock {
  const startS = counts[0] / rateHz;
  if (counts.every((count, i) => count === counts[0] + i)) return { startS, rateHz };
  const fall = counts.findIndex((count, i) => i > 0 && !(count >= counts[i - 1]));
  if (fall >= 0) {
    throw new InputError(
      `"${name}" is missing or falls at sample ${fall + 1}; split the file there, or ignore it with \`timeColumn: "none", rateHz: HZ\``,
      { code: 'BAD_CLOCK' },
    );
  }
  const timesS = counts.map((count) => (count - counts[0]) / rateHz);
  noteRepeats(timesS, warnings);
  noteGaps(timesS, rateHz, warnings);
  return { startS, rateHz, timesS };
}

/** The counts of a counter that starts again at `turn`. */
export function unwrapped(counts: Float64Array, turn: number): Float64Array {
  let offset = 0;
  return counts.map((count, i) => {
    if (counts[i - 1] - count > turn / 2) offset += turn;
    return count + offset;
  });
}

export function rateAbsent(cause: string): InputError {
  return new InputError(`the sampling rate is absent: ${cause}; give it with \`rateHz: HZ\``, {
    code: 'RATE_ABSENT',
  });
}

/** The place of the last digit among the last `count` times, which are rounded the most. */
function resolutionOf(times: Float64Array, count: number): number {
  const largest = Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
  const noise = largest * 2 * Number.EPSILON;
  let scale = 1e-9;
  for (let i = Math.max(0, times.length - count); i < times.length; i++) {
    while (Math.abs(Math.round(times[i] * scale) / scale - times[i]) > noise && scale < 1e12) {
      scale = Number((scale * 10).toPrecision(1));
    }
  }
  return 1 / scale;
}

/** How far the times wander about an even clock, from lowest to highest. */
function wander(times: Float64Array, periodS: number, giveUpS: number): number {
  let low = 0;
  let high = 0;
  for (let i = 0; i < times.length && high - low <= giveUpS; i++) {
    const error = times[i] - i * periodS;
    if (error < low) low = error;
    else if (error > high) high = error;
  }
  return high - low;
}

/** The roundest rate that gives these times when they are rounded. */
function evenRate(times: Float64Array, resolutionS: number, statedHz?: number): number | undefined {
  const spanS = times[times.length - 1];
  const periodS = spanS / (times.length - 1);
  // A column that counts in whole periods is exact: there, an odd step is a lost or repeated row.
  const periodsPerDigit = resolutionS / periodS;
  const drift = Math.abs(periodsPerDigit - 1);
  const isExact = drift < 0.02 || (drift < 0.5 && drift * times.length < 5);
  const singleS = spanS * 2 ** -23;
  const slackS = Math.max(
    isExact ? 0 : 1.001 * resolutionS,
    Math.min(singleS, periodS / 2),
    periodS / 500,
  );
  const fits = (rateHz: number, withinS: number) =>
    rateHz > 0 && Number.isFinite(rateHz) && wander(times, 1 / rateHz, withinS) <= withinS;

  if (statedHz && fits(statedHz, slackS)) return statedHz;
  for (const withinS of [periodS * 1e-6, Math.min(1.001 * resolutionS, slackS), slackS]) {
    for (let digits = 1; digits <= 10; digits++) {
      const candidates = [Number((1 / periodS).toPrecision(digits))];
      // A round period is rarer than a round rate, so it must be rounder by two digits.
      if (digits > 2) candidates.push(1 / Number(periodS.toPrecision(digits - 2)));
      const rateHz = candidates.find((candidate) => fits(candidate, withinS));
      if (rateHz) return rateHz;
    }
  }
  // The first and last times are rounded too, which tilts the line through them.
  const tiltedS = Math.min(2 * slackS, Math.max(slackS, periodS / 2));
  return fits(1 / periodS, slackS > periodS ? 2 * slackS : tiltedS) ? 1 / periodS : undefined;
}

function unevenClock(timesS: Float64Array, warnings: string[], hints: ClockHints): Clock {
  const steps = timesS.subarray(1).map((timeS, i) => timeS - timesS[i]);
  const typicalS = median(steps.filter((step) => step > 0));
  const between = (leastS: number, mostS: number) =>
    steps.filter((step) => step >= leastS && step <= mostS);
  noteRepeats(timesS, warnings);

  // In a burst most steps are far shorter than the mean, whichever of them is the median.
  const pauseS = 5 * Math.max(typicalS, quantile(steps, 0.97));
  const meanS = mean(between(0, pauseS));
  const early = between(0, meanS / 2).length;
  let periodS = meanS;
  let longestStepS = 0;
  if (hints.isExact && early > steps.length / 10) {
    warnings.push(`"${hints.name}" steps unevenly; its times are kept, and the rate is their mean`);
    return { rateHz: roundRate(1 / mean(steps)), timesS };
  }
  if (steps.length >= MIN_STEPS_TO_JUDGE && (hints.ofArrival || early > steps.length / 10)) {
    const repaired = repairBursts(timesS, steps, { pauseS, meanS }, warnings);
    if (!repaired.timesS) return { rateHz: 1 / meanS };
    timesS.set(repaired.timesS);
    longestStepS = repaired.longestStepS ?? 0;
  } else {
    const close = between(0.8 * typicalS, 1.2 * typicalS);
    const single =
      close.length > 0.9 * steps.length ? close : between(Number.MIN_VALUE, GAP * typicalS);
    // Short gaps count too, as whole periods, so that the rounding of times cancels out.
    const roughS = mean(single);
    const lost = between(GAP * typicalS, 10 * typicalS).filter(
      (step) => Math.abs(step / roughS - Math.round(step / roughS)) < 0.1,
    );
    const periods = lost.reduce((sum, step) => sum + Math.round(step / roughS), single.length);
    periodS = lost.reduce((sum, step) => sum + step, roughS * single.length) / periods;
  }
  const { statedHz = NaN } = hints;
  const rateHz = Math.abs(statedHz * periodS - 1) < 0.01 ? statedHz : roundRate(1 / periodS);
  noteGaps(timesS, rateHz, warnings, longestStepS);
  return { rateHz, timesS };
}

function noteRepeats(timesS: Float64Array, warnings: string[]): void {
  const repeats = timesS.filter((timeS, i) => timeS === timesS[i - 1]);
  if (repeats.length > 0) {
    warnings.push(
      `${counted(repeats.length, 'repeated timestamp')}, the first at ${shown(repeats[0])} s`,
    );
  }
}

/** A rate within the error of a mean of rounded steps from a whole number is that number. */
export function roundRate(rateHz: number): number {
  const whole = Math.round(rateHz);
  return Math.abs(whole / rateHz - 1) < 2e-4 ? whole : shown(rateHz);
}

function noteGaps(
  timesS: Float64Array,
  rateHz: number,
  warnings: string[],
  longestStepS = 0,
): void {
  const listed: string[] = [];
  let gaps = 0;
  let missing = 0;
  for (let i = 1; i < timesS.length; i++) {
    const periods = (timesS[i] - timesS[i - 1]) * rateHz;
    if (periods <= GAP || timesS[i] - timesS[i - 1] <= longestStepS) continue;
    missing += Math.round(periods) - 1;
    if (gaps++ < LISTED_GAPS) listed.push(`${shown(timesS[i - 1])} to ${shown(timesS[i])} s`);
  }
  if (gaps === 0) return;
  const more = gaps > LISTED_GAPS ? `, and ${gaps - LISTED_GAPS} more` : '';
  warnings.push(
    `${counted(gaps, 'gap')} with ${counted(missing, 'sample')} missing: ${listed.join(', ')}${more}`,
  );
}
