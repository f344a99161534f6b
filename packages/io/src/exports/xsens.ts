import { countedClock, type FittedClock, rateAbsent, roundRate, unwrapped } from '../clock.js';
import type { Draft } from '../draft.js';
import type { Reading } from '../options.js';
import { counterClock } from '../text/counter.js';
import type { Field } from '../text/fields.js';
import { seriesOn, type Table } from '../text/table.js';
import { typicalStep } from '../time-unit.js';

const CLOCK_COLUMN = /^((packet)?counter|sampletime\w*|utc_\w+|year|month|day|second)$/i;
const STATUS_COLUMN = /^status(word)?$/i;
/** `SampleTimeFine` counts microseconds on a DOT, and ticks of 10 kHz on an MT. */
const TICKS_HZ = { dot: 1e6, mt: 1e4 };
/** A DOT steps by at least 8333 ticks; an MT at 5 Hz or more, by at most this. */
const LONGEST_MT_STEP = 2000;

export function isXsens({ fields }: Table): boolean {
  const has = (pattern: RegExp) => fields.some(({ name }) => pattern.test(name));
  return has(/^(packetcounter|sampletimefine)$/i) || (has(/^Counter$/) && has(/^(Acc|Gyr)_X$/));
}

/** An export of MT Manager or of the Movella DOT app. Neither states its units. */
export function xsensDraft({ fields, preamble, statedHz }: Table, reading: Reading): Draft {
  const filled = fields.filter(({ column }) => !column.isEmpty());
  const find = (pattern: RegExp) => filled.find(({ name }) => pattern.test(name));
  const fine = find(/^sampletimefine$/i);
  const ticks = fine && unwrapped(fine.column.numbers, 2 ** 32);
  const step = ticks ? typicalStep(ticks) : NaN;
  const isDot =
    preamble.some(([key]) => /^(DeviceTag|OutputRate)/.test(key)) || step > LONGEST_MT_STEP;

  const tickHz = isDot ? TICKS_HZ.dot : TICKS_HZ.mt;
  let clock: FittedClock;
  if (fine && ticks && step > 0 && reading.timeColumn !== 'none') {
    clock = tickClock(ticks, step, tickHz, statedHz, reading);
  } else {
    const rateHz = statedHz ?? reading.rateHz;
    if (!rateHz) throw rateAbsent('the header states none and SampleTimeFine is empty');
    const counter = reading.timeColumn === 'none' ? undefined : find(/^(packet)?counter$/i);
    clock = counter
      ? counterClock(
          unwrapped(counter.column.numbers, 2 ** 16),
          counter.name,
          filled.filter(({ name }) => !CLOCK_COLUMN.test(name)),
          rateHz,
          reading,
        )
      : { startS: 0, rateHz };
  }
  const signals = filled
    .filter(({ name }) => !CLOCK_COLUMN.test(name))
    .map((field): Field => ({ ...field, unit: field.unit || unitOf(field.name, isDot) }));
  const labels = [
    ...(reading.labels ?? []),
    ...signals.map(({ name }) => name).filter((name) => STATUS_COLUMN.test(name)),
  ];
  return {
    // Sensors that were synchronised share their ticks.
    sharedStartS:
      ticks && step > 0 && reading.timeColumn !== 'none' ? ticks[0] / tickHz : undefined,
    format: isDot ? 'Movella DOT' : 'Xsens MT',
    ...seriesOn({ ...clock, startS: 0 }, signals, { ...reading, labels }),
  };
}

/** Ticks are rounded, so they only number the samples; the rate comes from all of them. */
function tickClock(
  ticks: Float64Array,
  step: number,
  tickHz: number,
  statedHz: number | undefined,
  reading: Reading,
): FittedClock {
  const counts = new Float64Array(ticks.length);
  for (let i = 1; i < ticks.length; i++)
    counts[i] = counts[i - 1] + Math.round((ticks[i] - ticks[i - 1]) / step);
  const last = ticks.length - 1;
  const measuredHz = (tickHz * counts[last]) / (ticks[last] - ticks[0]);
  const rateHz =
    statedHz && Math.abs(statedHz / measuredHz - 1) < 0.01 ? statedHz : roundRate(measuredHz);
  return countedClock(counts, rateHz, 'SampleTimeFine', reading.warnings);
}

function unitOf(name: string, isDot: boolean): string {
  if (/^(free)?acc_/i.test(name)) return 'm/s^2';
  if (/^gyr_/i.test(name)) return isDot ? 'deg/s' : 'rad/s';
  if (/^(roll|pitch|yaw|euler_.)$/i.test(name)) return 'deg';
  if (/^(dv|velinc_)/i.test(name)) return 'm/s';
  return /^pressure$/i.test(name) ? 'Pa' : '';
}
