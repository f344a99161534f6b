import { quantityOf } from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import { namesPlace } from '../names.js';
import { bareUnit, type Heading, splitHeading, timeUnitOf } from './heading.js';

/** Each cell, or the nearest one to its left that is not empty. */
export function filledRight(row: readonly string[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, c) => {
    last = row[c] || last;
    return last;
  });
}

/** The headings in `names`, with the words of the one or two rows above them where they need those. */
export function groupedHeadings(
  names: readonly string[],
  [groups, sensors]: readonly (readonly string[])[],
  numeric: readonly number[],
): Heading[] {
  const own = names.map((name) => splitHeading(name));
  const grouped = withGroups(own, placesFirst(own, groups, 2) ?? groups, numeric);
  const places = grouped !== own && placesFirst(grouped, sensors, 1);
  return places ? withGroups(grouped, places, numeric) : grouped;
}

/**
 * A sensor's columns run until a heading repeats, and its place may stand above any of them, beside
 * a serial number. This gives a row with only the places, each above its sensor's first column.
 */
function placesFirst(
  headings: readonly Heading[],
  row: readonly string[],
  minSensors: number,
): string[] | undefined {
  const starts = [0];
  let seen = new Set<string>();
  headings.forEach(({ name }, c) => {
    if (name && seen.has(name)) {
      starts.push(c);
      seen = new Set();
    }
    seen.add(name);
  });
  const isPlace = (cell: string) => namesPlace(cell) || bodySiteOf(cell) !== undefined;
  const blocks = starts.map((start, s) => row.slice(start, starts[s + 1] ?? headings.length));
  const placed = blocks.find((cells) => cells.some(isPlace));
  if (
    starts.length < minSensors ||
    !placed ||
    blocks.some((cells) => cells.filter(isPlace).length > 1)
  )
    return undefined;
  // A sensor on a place that we do not know has its name where the others have theirs: last.
  const places = blocks.map((cells) => cells.find(isPlace) ?? cells.findLast(Boolean));
  if (places.includes(undefined)) return undefined;
  // Places that start their sensors' columns already may have other groups between them.
  if (
    minSensors > 1 &&
    starts.slice(1).every((start) => row[start] === places[starts.indexOf(start)])
  )
    return undefined;
  const result = headings.map(() => '');
  starts.forEach((start, s) => {
    result[start + Number(timeUnitOf(headings[start]) !== undefined)] = places[s] ?? '';
  });
  return result;
}

/** The row above the names joins them where they are not enough without it. */
function withGroups(
  own: Heading[],
  groups: readonly string[],
  numeric: readonly number[],
): Heading[] {
  const names = own.map(({ name, unit }) => (unit ? `${name} (${unit})` : name));
  const data = own.filter((heading) => heading.name && timeUnitOf(heading) === undefined);
  const repeats = new Set(data.map(({ name }) => name)).size < data.length;
  const isGroupRow = groups.length > 1 && !groups.some((cell) => /[:=]$/.test(cell));
  // A setting starts with its key or holds a unit; a row of sensors starts with a sensor, the time or nothing.
  const [first = ''] = groups;
  const isSetting =
    first !== '' &&
    (!namesPlace(first) || groups.some((cell) => quantityOf(cell))) &&
    timeUnitOf(splitHeading(first)) === undefined;
  const placesThem =
    !isSetting && groups.some(namesPlace) && !data.some(({ name }) => namesPlace(name));
  const areAxes = !isSetting && data.every(({ name }) => /^[xyzw]$/i.test(name));
  const isMerged = groups.some(
    (cell, c) => !names[c] && timeUnitOf(splitHeading(cell)) !== undefined,
  );
  if (!isGroupRow || !(repeats || placesThem || areAxes || isMerged)) return own;
  return filledRight(groups, Math.max(names.length, groups.length)).map((cell, c) => {
    const heading = own[c];
    if (!heading?.name) return splitHeading(groups[c] ?? '');
    const group = splitHeading(cell);
    // A group ends where a name says its own side.
    const isOutside =
      !groups[c] &&
      /^(left|right)[ _]/i.test(heading.name) &&
      names.indexOf(names[c]) === names.lastIndexOf(names[c]);
    const isLabel =
      !numeric.includes(c) &&
      !names.some((name, other) => name === names[c] && numeric.includes(other));
    if (isOutside || timeUnitOf(heading) !== undefined || isLabel) return heading;
    if (timeUnitOf(group) !== undefined)
      return groups[c] ? { ...group, unit: group.unit || bareUnit(names[c]) } : heading;
    return { name: `${group.name} ${heading.name}`.trim(), unit: heading.unit || group.unit };
  });
}
