import type { Draft, Series } from '../draft.js';
import { bodyFrom, type Field, readFields, selectRows } from '../text/fields.js';
import { filledRight } from '../text/groups.js';
import { splitHeading } from '../text/heading.js';
import { isNumber } from '../text/numbers.js';
import {
  annotationsOf,
  isTime,
  joinSeries,
  seriesOn,
  type Table,
  timedSeries,
} from '../text/table.js';
import type { TextFile } from '../text/text-file.js';
import { listed } from '../wording.js';

const RATE_IN_NAME = /\s?\((-?\d+(?:[.,]\d+)?) ?(?:Hz)?\)$/;
const RATE_CELL = /^(-?\d+(?:[.,]\d+)?) ?Hz$/;
/** A Trigno base sends a whole number of samples in each frame. */
const FRAME_S = 0.0135;

/** Discover 1.4 names no units; its samples step as those of 1.5, which names these. */
const UNITS: Record<string, string> = { EMG: 'mV', EKG: 'mV', ACC: 'g', GYRO: 'deg/s' };

const isDiscover = (file: TextFile) => /Trigno Discover/i.test(file.lines[0].text);

/** Trigno Discover's export, or the file that Delsys' API examples write. */
export function isTrigno(file: TextFile): boolean {
  const names = file.cells(1);
  return (
    isDiscover(file) ||
    (names.some((name) => /^(EMG|ACC|GYRO) /.test(name)) &&
      names.every((name) => RATE_IN_NAME.test(name)))
  );
}

/** Slower channels are packed at the top of their columns, so a row is not an instant. */
export async function readTrigno(file: TextFile): Promise<Draft> {
  const { cells, lines, reading } = file;
  const modes = lines.findIndex(({ text }) => /^\W*sensor mode/i.test(text));
  const [sensorRow, nameRow] = isDiscover(file)
    ? modes > 0
      ? [modes - 1, modes + 1]
      : [3, 4]
    : [0, 1];
  let firstData = nameRow + 1;
  while (firstData < lines.length && !cells(firstData).some(isNumber)) firstData++;
  const below = lines.slice(nameRow + 1, firstData).map((_, row) => cells(nameRow + 1 + row));
  const rates = below.find((row) => row.some((cell) => RATE_CELL.test(cell))) ?? [];
  const width = cells(nameRow).length;
  // Version 2 puts a table of markers to the right of the signals.
  const markerNames = below.find((row) => row.includes('Label'))?.slice(width) ?? [];

  const sensors = filledRight(cells(sensorRow), width);
  const headings = cells(nameRow).map((cell, c) => {
    const { name, unit } = splitHeading(cell.replace(RATE_IN_NAME, ''), { bracketsOnly: true });
    const rateHz = trueRate((RATE_CELL.exec(rates[c] ?? '') ?? RATE_IN_NAME.exec(cell))?.[1] ?? '');
    const sensor = sensors[c].replace(/\(\d+\)/g, '').replace(/^EMG /, 'sensor ');
    const channel = name.replace(/^EMG 1$/, 'EMG');
    const usual = isDiscover(file) ? UNITS[/^[A-Z]+(?= \w$)/.exec(name)?.[0] ?? ''] : '';
    return {
      name: `${sensors[c]}: ${name}`,
      spelling: `${sensor} ${channel}`,
      unit: unit || (usual ?? ''),
      rateHz,
    };
  });
  const markerHeadings = markerNames.map((name) => ({ name, spelling: '', unit: '', rateHz: NaN }));
  const all = await readFields(file, [...headings, ...markerHeadings], {
    ...bodyFrom(file, firstData),
    ragged: true,
  });

  const parts: Series[] = [];
  const unread: string[] = [];
  let time: Field | undefined;
  for (const field of all.slice(0, width)) {
    const rows = field.column.filled();
    const rateHz = field.rateHz > 0 ? field.rateHz : undefined;
    // A linked device, such as a heart rate strap, has times but no rate, and may send only once.
    const hasClock = rateHz ?? (time && rows.indexOf(1) < rows.lastIndexOf(1));
    if (isTime(field)) time = { ...field, isExact: true };
    else if (!rows.includes(1) || !hasClock) unread.push(field.name);
    else {
      rows.fill(1, 0, rows.lastIndexOf(1));
      const packed = selectRows([field], rows);
      if (time && !(rateHz && reading.timeColumn === 'none'))
        parts.push(timedSeries(selectRows([time], rows)[0], packed, reading, rateHz));
      else parts.push(seriesOn({ startS: 0, rateHz: field.rateHz }, packed, reading));
    }
  }
  if (unread.length > 0)
    reading.warnings.push(`left out channels with no samples or no rate: ${listed(unread, 3)}`);
  const [labels, times] = ['Label', 'Time (s)'].map((wanted) =>
    all.find(({ name }) => name === wanted),
  );
  return {
    format: isDiscover(file) ? 'Delsys Trigno Discover' : 'Delsys API',
    ...joinSeries(parts),
    annotations: labels && times ? annotationsOf(labels, times) : [],
  };
}

/** Early versions write 1259 Hz for 17 samples a frame, which is 1259.259 Hz. */
function trueRate(text: string): number {
  const rateHz = Number(text.replace(',', '.'));
  const framedHz = Math.round(rateHz * FRAME_S) / FRAME_S;
  return /^\d+$/.test(text) && Math.abs(framedHz - rateHz) < 1 ? framedHz : rateHz;
}

/** EMGworks gives each channel's unit in a line above the table. */
export function withEmgworksUnits(table: Table): Table {
  const units = new Map<string, string>();
  for (const row of table.preamble) {
    const [, label, unit] =
      /^Label: (.*) Sampling frequency: .* Unit: (.*) Domain Unit/.exec(
        row.join(',').slice(0, 400),
      ) ?? [];
    if (label) units.set(splitHeading(label).name, unit);
  }
  const fields = table.fields.map((field) => ({
    ...field,
    // A shift in time leaves a signal what it was.
    spelling: field.name.replace('->TShift', ''),
    unit: units.get(field.name) ?? field.unit,
  }));
  return { ...table, fields };
}
