import { errorMessage, InputError } from '@gait/core';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { checkExpansion, checkLimit } from '../limits.js';
import type { Reading } from '../options.js';
import { CHUNK_BYTES, joinBytes } from '../source.js';
import { listed, quoted } from '../wording.js';
import { type CsvValue, formatCsv } from '../write/csv.js';
import { malformed } from './text.js';

interface XmlHandlers {
  open?(tag: string, attributes: Record<string, string>): void;
  /** With the text that the element itself holds. */
  close?(tag: string, text: string): void;
}

type ParsePart = (path: string, handlers: XmlHandlers) => void;

const DAY_MS = 86_400_000;
/** Day 0 of a workbook's dates, in Unix time. */
const EPOCH_MS = Date.UTC(1899, 11, 30);
/** The number formats that every workbook has for times of day, and those of East Asian and Thai ones. */
const BUILT_IN_TIME_FORMATS = '18 19 20 21 22 45 46 47 32 33 34 35 55 56 75 76 77 78 79 80'.split(
  ' ',
);

/** One sheet of a workbook as CSV, so that it is read as any table is. */
export function sheetAsCsv(bytes: Uint8Array, reading: Reading): Uint8Array {
  const parse = openWorkbook(bytes, reading);
  const sheets = listSheets(parse);
  const names = listed(
    sheets.map(({ name }) => quoted(name)),
    20,
  );
  const wanted = sheets.filter(({ name, hidden }) =>
    reading.sheet ? name.toLowerCase() === reading.sheet.toLowerCase() : !hidden,
  );
  if (sheets.length === 0) throw malformed('workbook', 'it lists no sheet');
  if (wanted.length === 0)
    throw new InputError(
      `there is no sheet ${quoted(reading.sheet ?? '')}; the sheets are ${names}`,
    );

  const shared = { strings: sharedStrings(parse), timeStyles: timeStyles(parse) };
  let best = { name: '', csv: new Uint8Array(0), numbers: -1 };
  for (const { name, path } of wanted) {
    const sheet = { name, ...readSheet(parse, path, shared, bytes.length, reading) };
    if (sheet.numbers > best.numbers) best = sheet;
  }
  if (wanted.length > 1) {
    reading.warnings.push(
      `read the sheet with the most numbers, ${quoted(best.name)}; \`sheet\` chooses among ${names}`,
    );
  }
  return best.csv;
}

function openWorkbook(bytes: Uint8Array, { limits }: Reading): ParsePart {
  let unpacked = 0;
  return (path, handlers) => {
    try {
      const part = unzipSync(bytes, {
        filter({ name, originalSize }) {
          if (name !== path) return false;
          unpacked += originalSize;
          checkExpansion(limits, bytes.length, unpacked);
          return true;
        },
      })[path];
      if (!part) return;
      const parser = new SaxesParser();
      const local = (name: string) => name.slice(name.indexOf(':') + 1);
      let text = '';
      parser.on('opentag', ({ name, attributes }) => {
        text = '';
        handlers.open?.(local(name), attributes);
      });
      parser.on('text', (more) => {
        text += more;
      });
      parser.on('closetag', ({ name }) => handlers.close?.(local(name), text));
      const decoder = new TextDecoder();
      for (let at = 0; at < part.length; at += CHUNK_BYTES) {
        parser.write(decoder.decode(part.subarray(at, at + CHUNK_BYTES), { stream: true }));
      }
      parser.close();
    } catch (error) {
      throw error instanceof InputError
        ? error
        : malformed('workbook', `${path} cannot be read (${errorMessage(error)})`);
    }
  };
}

function listSheets(parse: ParsePart): { name: string; path: string; hidden: boolean }[] {
  const paths = new Map<string, string>();
  parse('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Target = '' }) =>
      paths.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`),
  });
  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  parse('xl/workbook.xml', {
    open(tag, { name = '', state = 'visible', ...rest }) {
      if (tag !== 'sheet') return;
      const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
      sheets.push({ name, path: paths.get(id) ?? '', hidden: state !== 'visible' });
    },
  });
  return sheets;
}

function sharedStrings(parse: ParsePart): string[] {
  const strings: string[] = [];
  let isPronunciation = false;
  parse('xl/sharedStrings.xml', {
    open(tag) {
      if (tag === 'si') strings.push('');
      if (tag === 'si' || tag === 'rPh') isPronunciation = tag === 'rPh';
    },
    close(tag, text) {
      if (tag === 't' && !isPronunciation) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

/** Seconds alone, or two parts of a clock, in the letters of any language: `ss.000`, `[h]:mm`, `ч:мм:сс`. */
function isTimeFormat(code: string): boolean {
  const parts = code
    .split(';')[0]
    .replace(/"[^"]*"|\\[^:]|\[(?!(\p{L})\1?\])[^\]]*\]|[[\]\\]/gu, '');
  return /\p{L}:\p{L}|h\W?m|m\W?s|^\s*[sс]{1,2}([.,]0+)?\s*$/iu.test(parts);
}

/** For each cell style, whether it shows a number of days as a clock. */
function timeStyles(parse: ParsePart): boolean[] {
  const formats = new Set(BUILT_IN_TIME_FORMATS);
  const styles: boolean[] = [];
  let inCellStyles = false;
  parse('xl/styles.xml', {
    open(tag, { numFmtId, formatCode = '' }) {
      if (tag === 'numFmt' && isTimeFormat(formatCode)) formats.add(numFmtId);
      if (tag === 'xf' && inCellStyles) styles.push(formats.has(numFmtId));
      if (tag === 'cellXfs') inCellStyles = true;
    },
    close(tag) {
      if (tag === 'cellXfs') inCellStyles = false;
    },
  });
  return styles;
}

function readSheet(
  parse: ParsePart,
  path: string,
  shared: { strings: string[]; timeStyles: boolean[] },
  packedBytes: number,
  { limits }: Reading,
) {
  const encoder = new TextEncoder();
  const lines: Uint8Array[] = [];
  let size = 0;
  let numbers = 0;
  let row: CsvValue[] = [];
  let column = -1;
  let cell: Record<string, string> = {};
  parse(path, {
    open(tag, attributes) {
      if (tag !== 'c') return;
      cell = attributes;
      const letters = /^[A-Z]+/.exec(cell.r ?? '')?.[0];
      column = letters
        ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
        : column + 1;
      checkLimit(limits, 'channels', column + 1);
    },
    close(tag, text) {
      if (tag === 't') row[column] = `${row[column] ?? ''}${text}`;
      if (tag === 'v' && text) {
        const isNumber = (cell.t ?? 'n') === 'n';
        numbers += Number(isNumber);
        if (isNumber)
          row[column] = shared.timeStyles[Number(cell.s ?? 0)]
            ? clockText(Number(text))
            : Number(text);
        else row[column] = cell.t === 's' ? shared.strings[Number(text)] : text;
      }
      if (tag !== 'row') return;
      lines.push(encoder.encode(formatCsv([row])));
      size += lines[lines.length - 1].length;
      checkExpansion(limits, packedBytes, size);
      [row, column] = [[], -1];
    },
  });
  return { csv: joinBytes(lines), numbers };
}

/** A date leaves a double too few digits for more than milliseconds. A time alone has microseconds. */
function clockText(days: number): string {
  const micros =
    days >= 0 && days < 1 ? Math.round(days * DAY_MS * 1000) : Math.round(days * DAY_MS) * 1000;
  const text = new Date(EPOCH_MS + Math.floor(micros / 1000)).toJSON() ?? '';
  return micros % 1000 > 0 ? text.replace('Z', `${String(micros % 1000).padStart(3, '0')}Z`) : text;
}
