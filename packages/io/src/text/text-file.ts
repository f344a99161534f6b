import { InputError } from '@gait/core';
import { checkLimit } from '../limits.js';
import type { Reading } from '../options.js';
import { CHUNK_BYTES, readBytes, type Source, startsWith } from '../source.js';
import { splitRecord } from './cells.js';
import { isClockText } from './clock-text.js';
import { createDecoder, toUtf8, utf16Of } from './encoding.js';
import { isNumber } from './numbers.js';
import { type RecordSpan, recordSpans } from './records.js';

/** A line of a file's head that is not blank. */
interface Line extends RecordSpan {
  readonly text: string;
}

/** A text file, with its first lines read so that its layout can be told. */
export interface TextFile {
  readonly source: Source;
  readonly reading: Reading;
  readonly lines: readonly Line[];
  readonly delimiter: string;
  decode(bytes: Uint8Array): string;
  /** The cells of `lines[index]`, without the empty ones at its end; none if there is no such line. */
  cells(index: number): readonly string[];
}

const HEAD_LINES = 600;
/** Where two split a line into as many values, the first is the likelier. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];

export const isValue = (cell: string) => isNumber(cell) || isClockText(cell);

/** The source as bytes in which separators and digits are ASCII, with a decoder for the rest. */
export async function openEncoded(raw: Source, reading: Reading) {
  let head = await readBytes(raw, CHUNK_BYTES);
  const encoding =
    utf16Of(head) ?? (startsWith(head, '\xef\xbb\xbf') ? undefined : reading.encoding);
  const source = encoding ? toUtf8(raw, encoding) : raw;
  if (encoding) head = await readBytes(source, CHUNK_BYTES);
  const sample = head.subarray(0, 2000);
  if (
    sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length >
    2 + sample.length / 20
  ) {
    throw new InputError(
      'the format is not known: this is neither a text table nor a C3D, EDF, BDF, MAT or .xlsx file; export it as one of these',
      { code: 'UNKNOWN_FORMAT' },
    );
  }
  return { source, head, decode: createDecoder(head, reading.warnings) };
}

export async function openText(
  raw: Source,
  reading: Reading,
  knownDelimiter?: string,
): Promise<TextFile> {
  const { source, head, decode } = await openEncoded(raw, reading);
  const lines: Line[] = [];
  for (const span of recordSpans(head)) {
    const isCut = head.length === CHUNK_BYTES && span.end === head.length;
    if (isCut || lines.length === HEAD_LINES) break;
    const text = span.end > span.start ? decode(head.subarray(span.start, span.end)) : '';
    if (/[^\s,;"]/.test(text)) lines.push({ ...span, text });
  }
  if (isJson(lines[0]?.text ?? decode(head.subarray(0, 100)), lines[1]?.text)) {
    throw new InputError(
      'this is JSON, which is not read as a recording; export it as CSV, with a row for each sample',
      { code: 'UNKNOWN_FORMAT' },
    );
  }
  if (lines.length === 0) throw new InputError('the file has no line of text; check the export');

  const delimiter = knownDelimiter ?? findDelimiter(lines, reading);
  const split = new Map<number, string[]>();
  const cells = (index: number) => {
    const row = split.get(index) ?? trimmedCells(lines[index]?.text ?? '', delimiter);
    checkLimit(reading.limits, 'channels', row.length);
    split.set(index, row);
    return row;
  };
  return { source, reading, lines, delimiter, decode, cells };
}

/** One line of JSON above a table is its title. */
function isJson(first: string, second = '['): boolean {
  const isWholeTitle = /[}\]]\s*$/.test(first) && !/^\s*[{[]/.test(second);
  return /^\ufeff?\s*(\{\s*("|$)|\[\s*([[{"]|$|-?[\d.]+\s*,))/.test(first) && !isWholeTitle;
}

export function trimmedCells(record: string, delimiter: string): string[] {
  const cells = splitRecord(record, delimiter);
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** Some lines from the later part of the head, where titles have ended and notes not begun. */
export function sampleIndices(lineCount: number): number[] {
  const count = Math.min(9, Math.ceil(lineCount / 2));
  return Array.from(
    { length: count },
    (_, i) => lineCount - 1 - Math.floor((i * lineCount) / 2 / count),
  );
}

function findDelimiter(lines: readonly Line[], { decimal }: Reading): string {
  // OpenSim joins the parts of a vector with commas inside a cell.
  if (lines.slice(0, 20).some(({ text }) => /^DataType=((Unit|Spatial)?Vec|Quat)/i.test(text)))
    return '\t';
  const sample = sampleIndices(lines.length).map((index) => lines[index].text.slice(0, 4000));
  const scores = DELIMITERS.map((delimiter) => {
    // With decimal commas, only quotes can make the comma a separator too.
    if (delimiter === decimal && !sample[0].includes('"')) return -1;
    const cells = sample.flatMap((text) => splitRecord(text, delimiter));
    return cells.filter((cell) => isValue(cell) && !cell.endsWith(',')).length;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}
