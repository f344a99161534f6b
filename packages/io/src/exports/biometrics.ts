import { normaliseUnit } from '@gait/core';
import { rateAbsent } from '../clock.js';
import type { Draft } from '../draft.js';
import { bodyFrom, readFields } from '../text/fields.js';
import { seriesOn } from '../text/table.js';
import { type TextFile, trimmedCells } from '../text/text-file.js';

const CHANNEL = /^\W?Channel (\d+): '(.*)', \d+ values, /;
const DIGITALS = /^\W?Digitals combined/;

export const isBiometrics = ({ lines }: TextFile) =>
  lines.slice(0, 3).some(({ text }) => CHANNEL.test(text));

/** A line describes each column. Slower channels are stretched to the fastest rate, and only their lines state it. */
export async function readBiometrics(opened: TextFile): Promise<Draft> {
  const { lines, reading } = opened;
  // A channel that has ended leaves an empty cell, which only a tab shows.
  const delimiter = lines.some(({ text }) => text.includes('\t')) ? '\t' : opened.delimiter;
  const cells = (index: number) => trimmedCells(lines[index].text, delimiter);
  const file = { ...opened, delimiter, cells };
  const isColumn = ({ text }: { text: string }) => CHANNEL.test(text) || DIGITALS.test(text);
  const titles = lines.filter(isColumn).map(({ text }) => text);
  const headings = titles.map((title, c) => {
    const [, number, name] = CHANNEL.exec(title) ?? [];
    return {
      name: number ? name.trim() || `channel ${number}` : 'digitals',
      unit: normaliseUnit(/units: ([^,]*?)(,|\.?\s*$)/.exec(title)?.[1].trim() ?? ''),
      formerName: `column ${c + 1}`,
    };
  });
  const stated = titles.flatMap((title) => /(\d+) samples per second/.exec(title)?.[1] ?? []);
  const rateHz = Math.max(0, ...stated.map(Number)) || reading.rateHz;
  if (!rateHz) throw rateAbsent('this Biometrics export states no rate');
  const body = bodyFrom(file, lines.findLastIndex(isColumn) + 1);
  const fields = await readFields(file, headings, { ...body, ragged: true });
  const { channels, labels } = seriesOn({ startS: 0, rateHz }, fields, reading);
  return { format: 'Biometrics DataLog', channels, labels };
}
