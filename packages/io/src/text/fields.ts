import { InputError, quantityOf } from '@gait/core';
import { labelName, recogniseName } from '../names.js';
import type { Reading } from '../options.js';
import type { Source } from '../source.js';
import { listed, quoted } from '../wording.js';
import { Column } from './column.js';
import type { Heading } from './heading.js';
import { decimalMarkOf, isMissing, isNumber } from './numbers.js';
import { scanRows } from './scanner.js';
import type { TextFile } from './text-file.js';

/** A heading with the cells below it. */
export interface Field extends Heading {
  /** For a time column: its times are true however uneven. */
  readonly isExact?: boolean;
  readonly column: Column;
}

interface Body {
  readonly source: Source;
  readonly firstByte: number;
  readonly firstLine: number;
  /** Its first rows, which show each column's type and decimal mark. */
  readonly sample: readonly (readonly string[])[];
  /** Whether rows may end early, as when slower channels run out. */
  readonly ragged?: boolean;
}

const FIRST_ROWS = 30;
const ROWS_APART = 32;

/** The rows from `lines[firstData]` to the end of the file. */
export function bodyFrom(file: TextFile, firstData: number): Body {
  const first = file.lines[firstData];
  if (!first)
    throw new InputError('the file has a header but no rows of numbers; check the export');
  const sample = file.lines.flatMap(({ text }, index) => {
    const row = index - firstData;
    return row >= 0 && (row < FIRST_ROWS || row % ROWS_APART === 0) && !/^(#|\/\/)/.test(text)
      ? [file.cells(index)]
      : [];
  });
  return { source: file.source, firstByte: first.start, firstLine: first.line, sample };
}

export async function readFields<Named extends Heading>(
  file: TextFile,
  headings: readonly Named[],
  body: Body,
): Promise<(Named & Field)[]> {
  const { reading, delimiter, decode } = file;
  const samples = headings.map((_, c) =>
    body.sample.map((row) => row[c] ?? '').filter((cell) => !isMissing(cell)),
  );
  const marks = samples.map(decimalMarkOf);
  const fileMark = reading.decimal ?? (marks.includes('.') || !marks.includes(',') ? '.' : ',');
  const isInDoubt = !reading.decimal && marks.every((mark) => !mark);
  const doubtful = isInDoubt && samples.flat().find((cell) => cell.includes(',') && isNumber(cell));
  if (doubtful) {
    throw new InputError(
      `the comma in ${quoted(doubtful)} may mark decimals or thousands; say which mark is the decimal one with \`decimal: ","\` or \`decimal: "."\``,
    );
  }
  const columns = headings.map((heading, c) => {
    const isWords = samples[c].length > 0 && !samples[c].some(isNumber);
    return new Column(
      reading.decimal ?? marks[c] ?? fileMark,
      isWords || isNamedLabel(heading, reading),
    );
  });
  const leastCells = body.ragged
    ? 0
    : samples.findLastIndex(
        (cells, c) => cells.length === body.sample.length && !columns[c].isText,
      ) + 1;
  await scanRows(body.source, {
    ...body,
    columns,
    delimiter,
    decode,
    leastCells,
    limits: reading.limits,
    warnings: reading.warnings,
  });
  return headings.map((heading, c) => ({ ...heading, column: columns[c] }));
}

const isNamedLabel = ({ name }: Heading, { labels = [] }: Reading) =>
  labels.some((label) => labelName(label) === labelName(name));

/** Whether a field is a label column. A channel with a cell that is no number is refused. */
export function isLabel(field: Field, reading: Reading): boolean {
  if (isNamedLabel(field, reading)) return true;
  const { name, unit, column } = field;
  const isSignal = quantityOf(unit) !== undefined || recogniseName(name, unit).length > 0;
  const words = column.runs.filter(({ text }) => !isMissing(text));
  if (words.length === 0) return !isSignal && !unit && column.numbers.every(Number.isNaN);
  if (column.isText && !isSignal) return true;
  const wordCount = words.reduce((count, { first, end }) => count + end - first, 0);
  const numbers = column.numbers.filter((value) => !Number.isNaN(value));
  // Labels may mix words with a few whole numbers; measurements have fractions or many values.
  const isMeasured =
    numbers.length > wordCount &&
    (!numbers.every(Number.isInteger) || new Set(numbers.subarray(0, 10_000)).size > 20);
  if (!isSignal && !isMeasured) return true;
  throw notANumber(name, words[0]);
}

export function notANumber(
  name: string,
  { text, line }: { text: string; line: number },
): InputError {
  const advice = isNumber(text)
    ? 'use one decimal mark in a column, or name it with `decimal`'
    : 'correct or empty the cell';
  return new InputError(
    `line ${line}: ${quoted(text)} in column ${quoted(name)} is not a number; ${advice}`,
  );
}

/** The field that an option names, in any letter case and with or without its unit. */
export function fieldNamed(fields: readonly Field[], wanted: string): Field {
  const key = (text: string) => text.toLowerCase().replace(/[\s_]|[([].*/g, '');
  const field =
    fields.find(({ name }) => name === wanted) ??
    fields.find(({ name }) => key(name) === key(wanted));
  if (field) return field;
  throw new InputError(
    `there is no column ${quoted(wanted)}; the columns are ${listed(
      fields.map(({ name }) => name),
      20,
    )}`,
  );
}

export function selectRows<Selected extends Field>(
  fields: readonly Selected[],
  keep: Uint8Array,
): Selected[] {
  return fields.map((field) => ({ ...field, column: field.column.select(keep) }));
}
