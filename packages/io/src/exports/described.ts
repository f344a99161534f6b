import type { Draft } from '../draft.js';
import type { Reading } from '../options.js';
import { isTime, type Table, tableDraft } from '../text/table.js';

const isNoraxon = (keys: readonly string[]) => keys[0] === 'type' && keys.includes('frequency');

const areKeys = (row: readonly string[]) =>
  isNoraxon(row) || [/^name$/i, /^units?$/i].every((key) => row.some((cell) => key.test(cell)));

/** Whether a line above the table names settings and the next gives them, as Noraxon's and zebris's do. */
export function isDescribed({ preamble }: Table): boolean {
  return preamble.slice(0, -1).some(areKeys);
}

export function describedDraft(table: Table, reading: Reading): Draft {
  const [keys, values] = table.preamble.slice(table.preamble.findIndex(areKeys));
  const setting = (key: string) =>
    values[keys.findIndex((one) => new RegExp(`^(${key})$`, 'i').test(one))] ?? '';
  const fields = table.fields.map((field) => {
    if (isTime(field)) return { ...field, unit: field.unit || setting('time[_ ]units?') };
    // A file of one signal names it and its unit only in the settings.
    if (!/^(value|[xyz]|q[0-3])$/i.test(field.name)) return field;
    const part = /^value$/i.test(field.name) ? '' : field.name;
    const name = `${setting('name')} ${part}`.trim() || field.name;
    const formerName = isNoraxon(keys) ? undefined : field.name;
    return { ...field, name, formerName, unit: field.unit || setting('units?') };
  });
  const marks = fields.map(({ name }) => name).filter((name) => /^(Activity|Markers?)$/.test(name));
  const statedHz = Number(setting('frequency|(sampl(e|ing)[_ ])?rate').replace(',', '.'));
  return tableDraft(
    isNoraxon(keys) ? 'Noraxon' : 'table',
    { ...table, fields, statedHz: statedHz > 0 && statedHz < Infinity ? statedHz : table.statedHz },
    { ...reading, labels: [...(reading.labels ?? []), ...marks] },
  );
}
