import { median, normaliseUnit, quantityOf } from '@gait/core';
import { MIN_UNIX_S } from '../join/align.js';
import { recogniseName, wordsOf } from '../names.js';
import type { Reading } from '../options.js';
import { listed, quoted } from '../wording.js';
import { Column } from './column.js';
import type { Field } from './fields.js';

const MENTIONS_TIME =
  /time|stamp|clock|tick|epoc|millis|micros|zeit|(?<![a-z])(ts|t_?\d+)(?![a-z])/i;
/** Fewer rows can rise by chance. */
const MIN_ROWS = 20;
const PARTS = 10;

/**
 * The columns that hold times where no heading plainly says so, each with its unit: all that mention
 * a time and never fall, or else the first that never falls and keeps its pace.
 */
export function unnamedClocks(fields: readonly Field[], reading: Reading): Map<Field, Field> {
  const rising = fields.flatMap((field) => {
    const { name, unit } = field;
    if ((quantityOf(unit) ?? 'time') !== 'time' || recogniseName(name, unit).length > 0) return [];
    const time = withFraction(field, fields);
    const { numbers } = time.column;
    if (numbers.some((value, i) => value < numbers[i - 1])) return [];
    const times = numbers.filter((value) => !Number.isNaN(value));
    if (!(times[times.length - 1] > times[0])) return [];
    const inName = wordsOf(name).find((word) => quantityOf(word) === 'time');
    return [{ field, times, time: { ...time, unit: time.unit || normaliseUnit(inName ?? '') } }];
  });
  const hinted = rising.filter(({ field }) => MENTIONS_TIME.test(field.name) || field.unit);
  const found =
    hinted.length > 0
      ? hinted
      : rising.filter(({ times }) => !isCount(times) && keepsPace(times)).slice(0, 1);
  if (found.length > 0) {
    reading.warnings.push(
      `${listed(found.map(({ field }) => quoted(field.name)))} ${found.length > 1 ? 'are' : 'is'} read as the time, because the values only rise; if that is wrong, give \`timeColumn: NAME\` or \`rateHz: HZ\``,
    );
  }
  return new Map(found.map(({ field, time }) => [field, time]));
}

/** Whole numbers that mostly step by 1 count rows or packets. */
function isCount(times: Float64Array): boolean {
  const meanStep = (times[times.length - 1] - times[0]) / (times.length - 1);
  return meanStep < 2 && times[0] < MIN_UNIX_S && times.every(Number.isInteger);
}

/** A distance or a sum rises too, but not through the standing at a recording's ends. */
function keepsPace(times: Float64Array): boolean {
  if (times.length < MIN_ROWS) return false;
  const at = (part: number) => times[Math.floor((part * (times.length - 1)) / PARTS)];
  const spans = Array.from({ length: PARTS }, (_, part) => at(part + 1) - at(part));
  const usual = median(spans);
  return (
    usual > 0 &&
    spans.every((span) => span > usual / 2) &&
    spans.filter((span) => span > 2 * usual).length <= 2
  );
}

/** ROS writes a time as whole seconds in one column and nanoseconds in another. */
export function withFraction(seconds: Field, fields: readonly Field[]): Field {
  const stem = /^(.*)secs?$/.exec(seconds.name)?.[1];
  const nanos = fields.find(({ name }) => stem && /^(.*?)n(ano)?secs?$/.exec(name)?.[1] === stem);
  if (!nanos) return seconds;
  const column = new Column('.', false);
  column.numbers = seconds.column.numbers.map(
    (whole, row) => whole + nanos.column.numbers[row] / 1e9,
  );
  return { ...seconds, unit: 's', column };
}
