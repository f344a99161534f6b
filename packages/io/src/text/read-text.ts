import type { Draft } from '../draft.js';
import { isBiometrics, readBiometrics } from '../exports/biometrics.js';
import { btsDraft, isBts } from '../exports/bts.js';
import { isTrigno, readTrigno, withEmgworksUnits } from '../exports/delsys.js';
import { describedDraft, isDescribed } from '../exports/described.js';
import { hugadbDraft, isHugadb } from '../exports/hugadb.js';
import { axisStudioDraft, isAxisStudio } from '../exports/noitom.js';
import { isOpensim, opensimDraft } from '../exports/opensim.js';
import { isSensorLogger, sensorLoggerDraft } from '../exports/sensor-logger.js';
import { isVicon, readVicon } from '../exports/vicon.js';
import { devicesDraft, hasDevices } from '../exports/witmotion.js';
import { isXsens, xsensDraft } from '../exports/xsens.js';
import { shown } from '../wording.js';
import { bodyFrom, readFields } from './fields.js';
import { findHeader } from './header.js';
import { timeUnitOf } from './heading.js';
import { type Table, tableDraft } from './table.js';
import type { TextFile } from './text-file.js';
import { mentionedRate, statedRate } from './titles.js';

/** Reads delimited text, as a known program's export where its content says so. */
export async function readText(file: TextFile): Promise<Draft> {
  if (isVicon(file)) return readVicon(file);
  if (isBiometrics(file)) return readBiometrics(file);
  if (isTrigno(file)) return readTrigno(file);

  const { reading } = file;
  const header = findHeader(file);
  const isEmgworks = header.headings.some(({ name, unit }) => name === 'X' && unit === 's');
  const titles = file.lines.slice(0, header.top).map(({ text }) => text);
  let statedHz = statedRate(titles);
  if (
    !statedHz &&
    !reading.rateHz &&
    !header.headings.some((heading) => timeUnitOf(heading) !== undefined)
  ) {
    statedHz = mentionedRate(titles);
    if (statedHz)
      reading.warnings.push(
        `the rate of ${shown(statedHz)} Hz is taken from the lines above the table; if that is wrong, give \`rateHz: HZ\``,
      );
  }
  const table: Table = {
    fields: await readFields(file, header.headings, {
      ...bodyFrom(file, header.firstData),
      ragged: isEmgworks,
    }),
    preamble: file.lines.slice(0, header.top).map((_, index) => file.cells(index)),
    statedHz,
  };
  if (isEmgworks) return tableDraft('Delsys EMGworks', withEmgworksUnits(table), reading);
  if (isBts(file)) return btsDraft(file, table, reading);
  if (isOpensim(table)) return opensimDraft(table, reading);
  if (hasDevices(table)) return devicesDraft(table, reading);
  if (isXsens(table)) return xsensDraft(table, reading);
  if (isDescribed(table)) return describedDraft(table, reading);
  if (isHugadb(table)) return hugadbDraft(table, reading);
  if (isAxisStudio(table)) return axisStudioDraft(table, reading);
  if (isSensorLogger(table)) return sensorLoggerDraft(table, reading);
  return tableDraft('table', table, reading);
}
