import { InputError } from '@gait/core';
import { type FittedClock, fitClock, rateAbsent } from '../clock.js';
import type { Draft } from '../draft.js';
import { inTurnWith } from '../join/align.js';
import type { Reading } from '../options.js';
import { parseClockTexts } from '../text/clock-text.js';
import { type Field, selectRows } from '../text/fields.js';
import { isMissing } from '../text/numbers.js';
import { isTime, joinSeries, seriesOn, type Table, tableDraft } from '../text/table.js';

const DEVICE = /^(address|device ?name|设备名称|地址)$/i;
const CHIP_TIME = /^(chip ?time|片上时间)$/i;

const MAX_DEVICES = 64;
/** More values than this in a column of another name are a count that starts again. */
const MAX_SENSORS = 12;
const ROWS_TO_JUDGE = 2000;

/** Other loggers' names for it, which count only where the rows take turns. */
const SENSOR =
  /^(sensor|imu|node|device|dev|tag|mac|id|type|side|foot)[ _-]?(id|name|type|no|number|index|address)?$/i;

function deviceField({ fields }: Table): Field | undefined {
  const takesTurns = ({ column }: Field) => {
    const first = column
      .select(new Uint8Array(column.numbers.length).fill(1, 0, ROWS_TO_JUDGE))
      .texts();
    const turns = first.filter((owner, row) => row > 0 && owner !== first[row - 1]).length;
    const count = new Set(first).size;
    return (
      count <= MAX_SENSORS &&
      turns > Math.max(4 * count, first.length / 4) &&
      !first.some((owner) => owner === '' || /^-?\d*\.\d+$/.test(owner))
    );
  };
  return (
    fields.find(({ name, column }) => DEVICE.test(name) && !column.isEmpty()) ??
    fields.find((field) => SENSOR.test(field.name) && takesTurns(field))
  );
}

/** Whether a column names the device of each row, as WitMotion's programs and other loggers write. */
export function hasDevices(table: Table): boolean {
  return table.fields.some(isTime) && deviceField(table) !== undefined;
}

/** Rows of several devices are interleaved, and each has the computer's clock and its own. */
export function devicesDraft(table: Table, reading: Reading): Draft {
  const owner = deviceField(table);
  const owners = owner?.column.texts() ?? [];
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
      name !== owner?.name &&
      !(column.numbers.every(Number.isNaN) && column.runs.every(({ text }) => isMissing(text))),
  );

  const isTheirs = DEVICE.test(owner?.name ?? '');
  const hasClockText = isTheirs && fields.some((field) => isTime(field) && field.column.isText);
  const isWitmotion = hasClockText || (isTheirs && fields.some(({ name }) => name === 'ax'));

  const parts = devices.map((device) => {
    const own = selectRows(
      fields,
      Uint8Array.from(owners, (one) => Number(one === device)),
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
  const inStep = parts.map((part, d) => {
    const rowsBefore = owners
      .slice(0, owners.indexOf(devices[d]))
      .filter((one) => one === devices[0]).length;
    return hasClockText ? part : inTurnWith(parts[0], part, rowsBefore, reading.warnings);
  });
  return { format: isWitmotion ? 'WitMotion' : 'table', ...joinSeries(inStep) };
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
