import { median, normaliseUnit, quantityOf } from '@gait/core';
import { MIN_UNIX_S } from '../join/align.js';
import { recogniseName, wordsOf } from '../names.js';
import type { Reading } from '../options.js';
import { quoted } from '../wording.js';
import { Column } from './column.js';
import { type Field, isLabel } from './fields.js';

const MENTIONS_TIME = /time|stamp|clock|tick|epoc|millis|micros|zeit|(?<![a-z])ts(?![a-z])/i;
/** Fewer rows can rise by chance. */
const MIN_ROWS = 20;
const PARTS = 10;

/** The column that holds the time where no heading plainly says so: it never falls, and keeps its pace. */
export function unnamedClock(
  fields: readonly Field[],
  reading: Reading,
): { time: Field; from: Field } | undefined {
  const mayBeTime = (field: Field) =>
    (quantityOf(field.unit) ?? 'time') === 'time' &&
    recogniseName(field.name, field.unit).length === 0 &&
    !isLabel(field, reading);
  const isHinted = ({ name, unit }: Field) =>
    MENTIONS_TIME.test(name) || quantityOf(unit) === 'time';
  const candidates = fields.filter(mayBeTime);
  for (const from of [
    ...candidates.filter(isHinted),
    ...candidates.filter((one) => !isHinted(one)),
  ]) {
    const time = withFraction(from, fields);
    const times = time.column.numbers.filter((value) => !Number.isNaN(value));
    const meanStep = (times[times.length - 1] - times[0]) / (times.length - 1);
    if (!(meanStep > 0) || times.some((value, i) => value < times[i - 1])) continue;
    const isCount = meanStep < 2 && times[0] < MIN_UNIX_S && times.every(Number.isInteger);
    if (times.length < from.column.numbers.length / 2) continue;
    if (!isHinted(from) && (isCount || !keepsPace(times))) continue;
    reading.warnings.push(
      `${quoted(from.name)} is read as the time, because it only rises; if that is wrong, give \`timeColumn: NAME\` or \`rateHz: HZ\``,
    );
    const inName = wordsOf(from.name).find((word) => quantityOf(word) === 'time');
    return { time: { ...time, unit: time.unit || normaliseUnit(inName ?? '') }, from };
  }
  return undefined;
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
