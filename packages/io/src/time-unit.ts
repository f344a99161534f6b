import { InputError, median, unitFactor } from '@gait/core';
import { MIN_UNIX_S } from './join/align.js';
import type { Reading } from './options.js';
import { DAY_S } from './text/clock-text.js';
import { quoted, shown } from './wording.js';

const UNITS = ['s', 'ms', 'us', 'ns'];
const secondsIn = (unit: string) => unitFactor(unit, 's') ?? 1;

/** Unix time from 2001 to 2096 has its own number of digits in each unit. */
const unixUnit = (time: number) =>
  UNITS.find((one) => time * secondsIn(one) > MIN_UNIX_S && time * secondsIn(one) < 4 * MIN_UNIX_S);

/** In seconds, if it is Unix time in any unit. */
export function unixTimeS(time: number): number | undefined {
  const unit = unixUnit(time);
  return unit ? time * secondsIn(unit) : undefined;
}

/** The usual step between the first times that differ. */
export function typicalStep(times: Float64Array): number {
  const steps = times.subarray(1, 2000).map((time, i) => time - times[i]);
  return median(steps.filter((step) => step > 0));
}

/** Where a device's clock overflows: the power of two that makes its first fall a usual step. */
export function turnOf(times: Float64Array): number | undefined {
  for (let i = 1; i < times.length; i++) {
    const fall = times[i - 1] - times[i];
    if (fall > 0)
      return [2 ** 16, 2 ** 24, 2 ** 32].find(
        (turn) => turn > fall && turn - fall < 10 * typicalStep(times),
      );
  }
  return undefined;
}

/** Seconds in one unit of `times`. A unit that is worked out, and is not seconds, is reported. */
export function timeUnitS(
  times: Float64Array,
  name: string,
  stated: string,
  reading: Reading,
  knownHz?: number,
): number {
  const given = stated || reading.timeUnit;
  if (given) return secondsIn(given);
  const step = typicalStep(times);
  const meanStep = Math.min(step, (times[times.length - 1] - times[0]) / (times.length - 1));
  if (!(meanStep > 0)) return 1;

  let unit = unixUnit(times[0]);
  if (unit && meanStep * secondsIn(unit) >= 2) unit = undefined;
  unit ??= UNITS.find(
    (one) => knownHz && Math.abs(Math.log(meanStep * secondsIn(one) * knownHz)) < 0.3,
  );
  if (!unit && step === 1 && knownHz) return 1 / knownHz;
  // No clock steps by so little of a second, but a spreadsheet's or MATLAB's days do.
  if (!unit && meanStep <= 1e-6 && meanStep * DAY_S > 1e-4) {
    reading.warnings.push(
      `${quoted(name)} has no unit and is read as days, as a spreadsheet counts; if that is wrong, give \`timeUnit\``,
    );
    return DAY_S;
  }
  if (!unit && step !== 1 && meanStep > 1e-6)
    unit = UNITS.find((one) => meanStep * secondsIn(one) <= 0.25);
  if (!unit || (unit === 'ms' && meanStep < 1 && times[0] < 1e12 && !knownHz)) {
    throw new InputError(
      `${quoted(name)} has no unit and steps by ${shown(step)}, so the sampling rate is in doubt; give \`timeUnit\` as s, ms, us or ns, or \`${step === 1 ? '' : 'timeColumn: "none", '}rateHz: HZ\``,
      { code: 'RATE_ABSENT' },
    );
  }
  if (unit !== 's') {
    reading.warnings.push(
      `${quoted(name)} has no unit and is read as ${unit}; if that is wrong, give \`timeUnit\``,
    );
  }
  return secondsIn(unit);
}
