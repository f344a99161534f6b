import { InputError } from '@gait/core';
import { type FittedClock, fitClock, rateAbsent } from '../clock.js';
import type { Draft } from '../draft.js';
import type { Reading } from '../options.js';
import { parseClockTexts } from '../text/clock-text.js';
import { type Field, selectRows } from '../text/fields.js';
import { isMissing } from '../text/numbers.js';
import { isTime, joinSeries, seriesOn, type Table, tableDraft } from '../text/table.js';

const DEVICE = /^(address|device ?name|设备名称|地址)$/i;
const CHIP_TIME = /^(chip ?time|片上时间)$/i;

const MAX_DEVICES = 64;

/** Whether a column names the device of each row, as WitMotion's programs and other loggers write. */
export function hasDevices({ fields }: Table): boolean {
  return (
    fields.some(({ name, column }) => DEVICE.test(name) && !column.isEmpty()) && fields.some(isTime)
  );
}

/** Rows of several devices are interleaved, and each has the computer's clock and its own. */
export function devicesDraft(table: Table, reading: Reading): Draft {
  const owners = table.fields.find(({ name }) => DEVICE.test(name))?.column.texts() ?? [];
  const devices = [...new Set(owners)].filter(Boolean);
  if (devices.length > MAX_DEVICES) {
    throw new InputError(
      `the device column names ${devices.length} devices, and at most ${MAX_DEVICES} are read; check the column, or split the file`,
    );
  }
  const fields = table.fields.filter(
    ({ name, column }) =>
      name &&
      !DEVICE.test(name) &&
      !(column.numbers.every(Number.isNaN) && column.runs.every(({ text }) => isMissing(text))),
  );

  const hasClockText = fields.some((field) => isTime(field) && field.column.isText);
  const isWitmotion = hasClockText || fields.some(({ name }) => name === 'ax');

  const parts = devices.map((device) => {
    const own = selectRows(
      fields,
      Uint8Array.from(owners, (owner) => Number(owner === device)),
    );
    const signals = own
      .filter((field) => !isTime(field))
      .map((field) => {
        const prefix = devices.length > 1 ? `${device} ` : '';
        // The phone app calls angular speed As, and the classic program writes T(°) for temperature.
        const spelling = prefix + field.name.replace(/^As(?=[XYZ])/, 'gyro ');
        return {
          ...field,
          name: prefix + field.name,
          spelling,
          unit: field.name === 'T' ? 'degC' : field.unit,
        };
      });
    const times = own.filter(isTime);
    if (!reading.timeColumn && hasClockText)
      return seriesOn(deviceClock(times, reading), signals, reading);
    const { channels, labels = [] } = tableDraft(
      '',
      { fields: [...times, ...signals], preamble: [] },
      reading,
    );
    return { channels, labels };
  });
  return { format: isWitmotion ? 'WitMotion' : 'table', ...joinSeries(parts) };
}

/** The chip's clock is even but may stand still; the computer's is always there but jitters. */
function deviceClock(
  times: readonly Field[],
  { warnings, rateHz: statedHz }: Reading,
): FittedClock {
  const chip = times.find(({ name }) => CHIP_TIME.test(name));
  const host = times.find((field) => field !== chip);
  const arrivals = parseClockTexts(host?.column.texts() ?? []);
  const rises = (values: Float64Array) =>
    values.every((value, i) => value >= (values[i - 1] ?? value)) &&
    values.filter((value, i) => value === values[i - 1]).length <= values.length / 50;
  const ticks = chip && parseClockTexts(chip.column.texts());
  if (chip && ticks && rises(ticks)) {
    const clock = fitClock(ticks, warnings, { name: chip.name, statedHz });
    return { ...clock, startS: Number.isFinite(arrivals[0]) ? arrivals[0] : clock.startS };
  }
  if (!host || arrivals.some(Number.isNaN))
    throw rateAbsent('neither clock has a time in every row, so add `timeColumn: "none"`');
  if (chip)
    warnings.push(
      `"${chip.name}" does not advance with each sample, so the computer's clock is used`,
    );
  return fitClock(arrivals, warnings, { name: host.name, statedHz, ofArrival: true });
}
