import type { Draft } from '../draft.js';
import type { Reading } from '../options.js';
import { isTime, type Table, tableDraft } from '../text/table.js';

const isNoraxon = ([keys]: Table['preamble']) => keys[0] === 'type' && keys.includes('frequency');

/** Whether the first line names settings and the second gives them, as Noraxon's and zebris's do. */
export function isDescribed({ preamble }: Table): boolean {
  const has = (key: RegExp) => preamble[0].some((cell) => key.test(cell));
  return preamble.length > 1 && (isNoraxon(preamble) || (has(/^name$/i) && has(/^units?$/i)));
}

export function describedDraft(table: Table, reading: Reading): Draft {
  const [keys, values] = table.preamble;
  const setting = (key: string) =>
    values[keys.findIndex((one) => new RegExp(`^(${key})$`, 'i').test(one))] ?? '';
  const fields = table.fields.map((field) => {
    if (isTime(field)) return { ...field, unit: field.unit || setting('time[_ ]units?') };
    // A file of one signal names it and its unit only in the settings.
    if (!/^(value|[xyz]|q[0-3])$/i.test(field.name)) return field;
    const part = /^value$/i.test(field.name) ? '' : field.name;
    const name = `${setting('name')} ${part}`.trim() || field.name;
    const formerName = isNoraxon(table.preamble) ? undefined : field.name;
    return { ...field, name, formerName, unit: field.unit || setting('units?') };
  });
  const marks = fields.map(({ name }) => name).filter((name) => /^(Activity|Markers?)$/.test(name));
  const statedHz = Number(setting('frequency|(sampl(e|ing)[_ ])?rate').replace(',', '.'));
  return tableDraft(
    isNoraxon(table.preamble) ? 'Noraxon' : 'table',
    { ...table, fields, statedHz: statedHz > 0 && statedHz < Infinity ? statedHz : undefined },
    { ...reading, labels: [...(reading.labels ?? []), ...marks] },
  );
}
