import { InputError } from '@gait/core';
import type { Draft } from '../draft.js';
import { recogniseName, uniqueNames } from '../names.js';
import type { Reading } from '../options.js';
import { type Table, tableDraft } from '../text/table.js';
import type { TextFile } from '../text/text-file.js';

export const isBts = ({ lines }: TextFile) => /^\W?BTS ASCII format/.test(lines[0].text);

const settingOf = ({ lines }: TextFile, key: string) =>
  lines
    .slice(0, 12)
    .map(({ text }) => new RegExp(`^\\W?${key}:[\\s,;"]*([^,;"]*)`, 'i').exec(text)?.[1].trim())
    .find(Boolean) ?? '';

/** An `.emt` file states one type and one unit for all of its tracks. */
export function btsDraft(file: TextFile, table: Table, reading: Reading): Draft {
  const [type, unit] = [settingOf(file, 'Type'), settingOf(file, 'Measure unit')];
  if (/event/i.test(type)) {
    throw new InputError(
      'this BTS file holds events and no signal; read the file of tracks, and give this one as `events`',
    );
  }
  const draft = tableDraft('BTS', table, reading);
  const formerNames = uniqueNames(
    draft.channels.map((one) => [...recogniseName(one.nameInFile, one.unit), one.nameInFile]),
  );
  return {
    ...draft,
    isMotionCapture: true,
    channels: draft.channels.map((channel, c) => ({
      ...channel,
      unit: channel.unit || unit,
      description: type,
      formerName: formerNames[c],
    })),
  };
}
