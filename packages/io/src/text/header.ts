import { InputError, quantityOf } from '@gait/core';
import { recogniseName } from '../names.js';
import { quoted } from '../wording.js';
import { groupedHeadings } from './groups.js';
import { bareUnit, type Heading, splitHeading, timeUnitOf } from './heading.js';
import { isMissing, isNumber } from './numbers.js';
import { isValue, sampleIndices, type TextFile, trimmedCells } from './text-file.js';
import { headingsInTitles } from './titles.js';

/** The headings of a table, and the indices in `TextFile.lines` around them. */
export interface Header {
  readonly headings: readonly Heading[];
  /** Lines before this one are titles, comments and settings. */
  readonly top: number;
  readonly firstData: number;
}

const COMMENT = /^\ufeff?(#+(?!N\/A|NUM!|DIV|REF!|VALUE)|\/\/|%)\s*/;

/** Finds where the numbers start, and reads the names, units and groups above them. */
export function findHeader(file: TextFile): Header {
  const { lines, cells } = file;
  const numeric = numericColumns(file);
  const namesTime = (index: number) =>
    cells(index).some(
      (cell, c) => numeric.includes(c) && timeUnitOf(splitHeading(cell)) !== undefined,
    );
  const isData = (index: number) => {
    const row = numeric.map((c) => cells(index)[c] ?? '').filter((cell) => !isMissing(cell));
    // A row whose later cells are faulty is still data, so that the fault is reported.
    const startsAsData = isValue(cells(index)[numeric[0]] ?? '') && row.length === numeric.length;
    const isNumbers = startsAsData || row.filter(isValue).length > row.length / 2;
    return isNumbers && !namesTime(index) && !COMMENT.test(lines[index].text);
  };
  // A lone number among titles is not data: the lines after it are not like it.
  const isSetting = (index: number) =>
    [1, 2, 3].some(
      (step) =>
        index + step < lines.length &&
        isFullOfNames(cells(index + step), numeric) &&
        (cells(index + step).length > cells(index).length ||
          (namesTime(index + step) && !isValue(cells(index)[numeric[0]] ?? ''))),
    );
  const firstNumbers = lines.findIndex((_, index) => isData(index) && !isSetting(index));
  if (firstNumbers < 0) {
    throw new InputError(
      `the file has no rows of numbers below ${quoted(lines[0].text)}; a recording is a table with a row for each sample`,
    );
  }

  const width = Math.max(cells(firstNumbers).length, numeric[numeric.length - 1] + 1);
  const headingsAt = (index: number) =>
    splitNames(lines[index]?.text.replace(COMMENT, '') ?? '', file.delimiter, width);
  const above = (index: number) => {
    let at = index - 1;
    const isRule = () => cells(at).every(isMissing);
    while (
      at >= 0 &&
      (isRule() || (COMMENT.test(lines[at].text) && !fitsComment(headingsAt(at), width)))
    )
      at--;
    return at;
  };
  let top = above(firstNumbers);
  const firstData =
    top >= 0 &&
    !COMMENT.test(lines[top].text) &&
    !cells(top + 1).every((cell) => /^[-=]*$/.test(cell))
      ? top + 1
      : firstNumbers;
  let names = headingsAt(top);
  let units: string[] = [];
  const upper = headingsAt(above(top));
  if (isFullOfNames(upper, numeric) && (isUnitsRow(names) || isGloss(upper, names))) {
    units = names.map(bareUnit).map((unit) => (isUnitsRow(names) || quantityOf(unit) ? unit : ''));
    names = upper;
    top = above(top);
  }
  const isTitle =
    names.length < Math.min(2, width) ||
    (names.length < width &&
      (names.some(isNumber) || /[:=]/.test(names[0]) || file.delimiter === ' '));
  const described =
    top < 0 || isTitle || /^\W*(channel|column)\.? ?\d+ ?:/i.test(names[0])
      ? headingsInTitles(
          lines.slice(0, firstNumbers).map(({ text }) => text),
          width,
        )
      : undefined;
  if (described) return { headings: described, top: firstNumbers, firstData: firstNumbers };
  if (top < 0 || isTitle) {
    file.reading.warnings.push('the table has no header, so its columns are numbered');
    const headings = Array.from({ length: width }, (_, c) => ({
      name: `column ${c + 1}`,
      unit: '',
    }));
    return { headings, top: firstNumbers, firstData: firstNumbers };
  }

  let groups = COMMENT.test(lines[top - 1]?.text ?? '') ? [] : cells(top - 1);
  if (file.delimiter === ' ') {
    // Spaces cannot show an empty cell, so a shorter row cannot be lined up with the names.
    groups = joinUnits(groups).length === names.length ? joinUnits(groups) : [];
    if (units.length > 0 && units.length <= numeric[numeric.length - 1]) {
      file.reading.warnings.push(
        'the row of units is not used, because it lacks a cell; write - where a column has no unit',
      );
      units = [];
    }
  }
  const headings = groupedHeadings(
    names,
    [groups, file.delimiter === ' ' ? [] : cells(top - 2)],
    numeric,
  ).map((heading, c) => ({
    name: heading.name,
    unit: heading.unit || (units[c] ?? ''),
  }));
  if (headings.length < width) {
    throw new InputError(
      `the header is malformed: line ${lines[top].line} names ${headings.length} columns, and the rows below have ${width}; name every column, and quote cells that hold the separator`,
    );
  }
  return { headings, top, firstData };
}

/** A program may write its header with one separator and its rows with another. */
function splitNames(text: string, delimiter: string, width: number): string[] {
  const split = (mark: string) =>
    mark === ' ' ? joinUnits(trimmedCells(text, mark)) : trimmedCells(text, mark);
  const own = split(delimiter);
  const listing = /^(?:columns?|fields|format) ?[:=] ?(.+)/i.exec(text)?.[1];
  const listed = listing ? splitNames(listing, delimiter, width) : [];
  if (delimiter === ' ' && listed.length === width) return listed;
  const isKnown = (cell: string) => {
    const heading = splitHeading(cell);
    return (
      timeUnitOf(heading) !== undefined || recogniseName(heading.name, heading.unit).length > 0
    );
  };
  const others =
    delimiter === ' ' ? [',', ';', '\t'] : own.length === 1 ? [',', ';', '\t', ' '] : [];
  const other = others
    .map(split)
    .find((names) => width > 1 && names.length === width && names.some(isKnown));
  // The last heading may span three columns, as `Gyro,,` does.
  const isSpread = own.length === width - 2 && own.at(-2) === '' && own.at(-3) === '';
  return other ?? (isSpread ? [...own, '', ''] : own);
}

function numericColumns({ lines, cells }: TextFile): number[] {
  const leads: number[] = [];
  for (const index of sampleIndices(lines.length)) {
    if (COMMENT.test(lines[index].text) || !cells(index).some(isValue)) continue;
    cells(index).forEach((cell, c) => {
      if (!isMissing(cell)) leads[c] = (leads[c] ?? 0) + (isValue(cell) ? 1 : -1);
    });
  }
  return leads.flatMap((lead, c) => (lead >= 0 ? [c] : []));
}

function isFullOfNames(row: readonly string[], numeric: readonly number[]): boolean {
  const named = numeric.filter((c) => !isMissing(row[c] ?? '') && !isValue(row[c]));
  return named.length > numeric.length / 2;
}

/** NumPy and loggers write the header as a comment. */
const fitsComment = (names: readonly string[], width: number) =>
  names.length >= width &&
  names.length <= width + 2 &&
  !names.some((name) => isNumber(name) || /[:=]$|^\{"/.test(name)) &&
  width > 1;

function isUnitsRow(row: readonly string[]): boolean {
  const units = row.filter((cell) => bareUnit(cell));
  const known = units.filter(
    (cell) =>
      quantityOf(bareUnit(cell)) || /^([([].*|%|a\.?u\.?|counts?|lsb|raw|hh:mm.*)$/i.test(cell),
  );
  return known.length >= units.length / 2;
}

/** A second row that says something else about each column, under a row that names the time. */
function isGloss(upper: readonly string[], lower: readonly string[]): boolean {
  const isTime = (cell: string) => timeUnitOf(splitHeading(cell)) !== undefined;
  const time = upper.findIndex(isTime);
  return (
    time >= 0 &&
    Boolean(lower[time]) &&
    !lower.some(isTime) &&
    new Set(upper).size === upper.length &&
    upper.length >= lower.length
  );
}

/** Between spaces, `time (s)` is one heading. */
function joinUnits(words: readonly string[]): string[] {
  const names: string[] = [];
  for (const word of words) {
    const isUnit =
      /^[([]/.test(word) && names.length > 0 && !/[)\]]$/.test(names[names.length - 1]);
    if (isUnit) names[names.length - 1] += ` ${word}`;
    else names.push(word);
  }
  return names;
}
