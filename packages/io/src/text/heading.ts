import { normaliseUnit, quantityOf } from '@gait/core';

export interface Heading {
  readonly name: string;
  readonly unit: string;
  /** The words to recognise, where a format knows better ones than `name`. */
  readonly spelling?: string;
  /** The column's number, where its name comes from a title. */
  readonly formerName?: string;
}

const BRACKETED = /^(.*?)(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^[\]]*)\])$/s;
const AFTER_MARK = /^(.*\S) ?(?:,| \/| in) ?(\S+)$/;
const SUFFIX = /^(.+?)[_ ](dps|deg[_/]?s|rad[_/]?s|mps2|m\/s\^?2|[uµm]v|deg|rad)$/i;
const LONGEST_HEADING = 400;

/** R rewrites `gyro (deg/s)` as `gyro..deg.s.`. */
function undotted(cell: string): string {
  const at = cell.endsWith('.') ? cell.lastIndexOf('..') : -1;
  const unit = cell
    .slice(at + 2, -1)
    .replace('.', '/')
    .replace('.', '^');
  return at > 0 && quantityOf(unit) ? `${cell.slice(0, at)} (${unit})` : cell;
}

/** Takes the unit off `name (unit)`, `name [unit]`, `name,unit` and `name_unit`. */
export function splitHeading(cell: string, { bracketsOnly = false } = {}): Heading {
  const text = undotted(cell)
    .replace(/[（【]/g, '(')
    .replace(/[）】]/g, ')')
    .replace(/\s+/g, ' ')
    .trim();
  if (text.length > LONGEST_HEADING) return { name: text, unit: '' };
  const [, name, round, square] = BRACKETED.exec(text) ?? [];
  const unit = (round ?? square)?.trim();
  // Brackets also hold indices, serial numbers and sides.
  if (name && !/^(\d+|left|right|[rxyz])$/i.test(unit))
    return { name: name.trim(), unit: /^-+$/.test(unit) ? '' : normaliseUnit(unit) };
  const parts = bracketsOnly
    ? null
    : (AFTER_MARK.exec(text) ?? SUFFIX.exec(text) ?? /^(.*acc.*)_(m?g)$/i.exec(text));
  const isUnit = parts && (quantityOf(parts[2]) || parts[2] === '%');
  return isUnit ? { name: parts[1], unit: normaliseUnit(parts[2]) } : { name: text, unit: '' };
}

const TIME_WORD =
  /^(t|times?|timestamps?|stamp|datetime|clock|elapsed|epoch|unix|zeit|tijd|czas|čas|время|zaman|시간|temps|tiempo|tempo|时间戳?|片上时间|时刻|時間|tout)$/;
const QUALIFIER =
  /^(in|of|since|start|date|chip|sample|sensor|device|system|host|pc|local|utc|rel|relative|abs|absolute|logging|real)$/;

/** Undefined unless the heading names a time of sampling; then its unit, empty if not given. */
export function timeUnitOf({ name, unit }: Heading): string | undefined {
  if (/ time series$/i.test(name) || (name === 'X' && unit === 's')) return unit;
  const words =
    name
      .slice(0, LONGEST_HEADING)
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const units = words.filter((word) => quantityOf(word) === 'time');
  const others = words.filter((word) => !units.includes(word) && !QUALIFIER.test(word));
  if (!others.every((word) => TIME_WORD.test(word))) return undefined;
  if (others.length === 0 && !/^(seconds|secs?|ms|milli\w+|micro\w+|nano\w+)$/i.test(name))
    return undefined;
  if (quantityOf(unit) === 'time') return unit;
  // T with another unit is a temperature; other brackets hold a pattern, such as hh:mm:ss.
  if (quantityOf(unit)) return undefined;
  return units.length > 0 ? normaliseUnit(units[0]) : '';
}

/** The unit in a row of units, with or without brackets. */
export const bareUnit = (cell: string) =>
  normaliseUnit(cell.replace(/^[([](.*)[)\]]$/, '$1').replace(/^-+$/, ''));
