import { type Annotation, InputError } from '@gait/core';
import { countedClock } from '../clock.js';
import type { Draft, Series } from '../draft.js';
import { checkLimit } from '../limits.js';
import { bytesSource, readBytes } from '../source.js';
import { readFields } from '../text/fields.js';
import { filledRight } from '../text/groups.js';
import { isNumber } from '../text/numbers.js';
import { type RecordSpan, recordSpans } from '../text/records.js';
import { joinSeries, seriesOn } from '../text/table.js';
import { type TextFile, trimmedCells } from '../text/text-file.js';

const FRAME_HEADER = /^"?Frame"?([,;\t]) ?"?Sub ?Frame/i;
const SAMPLE_ROWS = 30;

export function isVicon({ lines }: TextFile): boolean {
  return lines.some(
    ({ text }, index) => FRAME_HEADER.test(text) && /^\W?\d/.test(lines[index - 2]?.text ?? ''),
  );
}

/** Each section has a title, a rate, groups, names, units and rows. Frame 1 is at time 0. */
export async function readVicon(opened: TextFile): Promise<Draft> {
  const delimiter =
    opened.lines.map(({ text }) => FRAME_HEADER.exec(text)?.[1]).find(Boolean) ?? ',';
  const file = { ...opened, delimiter };
  const bytes = await readBytes(file.source);
  const spans = [...recordSpans(bytes)].filter(({ start, end }) => end > start);
  const textAt = (index: number) =>
    spans[index] ? file.decode(bytes.subarray(spans[index].start, spans[index].end)) : '';
  const cellsAt = (index: number) => trimmedCells(textAt(index), delimiter);
  const isWords = ({ start }: RecordSpan) => bytes[start + Number(bytes[start] === 34)] > 64;

  const parts: Series[] = [];
  const annotations: Annotation[] = [];
  for (let index = 0; index < spans.length; index++) {
    if (!isWords(spans[index])) continue;
    if (cellsAt(index).slice(0, 4).join() === 'Subject,Context,Name,Time (s)') {
      for (let row = cellsAt(index + 1); row.length > 3; row = cellsAt(++index + 1)) {
        annotations.push({
          timeS: Number(row[3].replace(',', '.')),
          label: `${row[1]} ${row[2]}`.trim(),
        });
      }
    }
    if (!FRAME_HEADER.test(textAt(index))) continue;
    const hasUnits = !isNumber(cellsAt(index + 1)[0] ?? '');
    const first = index + (hasUnits ? 2 : 1);
    let end = first;
    while (end < spans.length && !isWords(spans[end])) end++;
    if (first >= spans.length || end === first) continue;

    const rateHz = Number(cellsAt(index - 2)[0]?.replace(',', '.'));
    if (!(rateHz > 0 && rateHz < Infinity)) {
      throw new InputError(
        `the header is malformed: the Vicon section at line ${spans[index].line} has no rate two lines above its names; export it again`,
      );
    }
    checkLimit(file.reading.limits, 'channels', cellsAt(index).length);
    const headings = sectionHeadings(
      cellsAt(index - 1),
      cellsAt(index),
      hasUnits ? cellsAt(index + 1) : [],
    );
    const [frame, subFrame, ...fields] = await readFields(file, headings, {
      source: bytesSource(bytes.subarray(spans[first].start, spans[end - 1].end)),
      firstByte: 0,
      firstLine: spans[first].line,
      sample: spans
        .slice(first, Math.min(end, first + SAMPLE_ROWS))
        .map((_, row) => cellsAt(first + row)),
      ragged: true,
    });
    const subFrames = subFrame.column.numbers.map((value) => value || 0);
    const perFrame = subFrames.reduce((most, value) => Math.max(most, value + 1), 1);
    const counts = frame.column.numbers.map(
      (value, row) => (value - 1) * perFrame + subFrames[row],
    );
    const clock =
      file.reading.timeColumn === 'none'
        ? { startS: 0, rateHz }
        : countedClock(counts, rateHz, 'Frame', file.reading.warnings);
    parts.push(
      seriesOn(
        clock,
        fields.filter(({ name }) => name),
        file.reading,
      ),
    );
    index = end - 1;
  }
  return { format: 'Vicon CSV', isMotionCapture: true, ...joinSeries(parts), annotations };
}

/** A name such as `X`, `Fz` or `1` says little without its marker or device. */
function sectionHeadings(
  groups: readonly string[],
  names: readonly string[],
  units: readonly string[],
) {
  const owners = filledRight(groups, names.length);
  return names.map((name, c) => {
    const standsAlone =
      !/^(\d*|[a-z]?[xyz]'*)$/i.test(name) && names.indexOf(name) === names.lastIndexOf(name);
    return { name: standsAlone ? name : `${owners[c]} ${name}`.trim(), unit: units[c] ?? '' };
  });
}
