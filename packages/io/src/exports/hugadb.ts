import type { Draft } from '../draft.js';
import type { Reading } from '../options.js';
import { seriesOn, type Table } from '../text/table.js';
import { listed } from '../wording.js';

const INERTIAL = /^(?:(acc|gyro)_([rl][fst])|([rl][fst])_(acc|gyro))_([xyz])$/i;
const SITES: Record<string, string> = { f: 'foot', s: 'shank', t: 'thigh' };
/** By activity ID, from 1. */
const ACTIVITIES = [
  'level_walk',
  'running',
  'stair_ascent',
  'stair_descent',
  'sitting',
  'sitting_down',
  'standing_up',
  'standing',
  'bicycling',
  'elevator_up',
  'elevator_down',
  'sitting_in_car',
];
/** The authors' total of samples over their total of seconds. */
const RATE_HZ = 58.8;
const FULL_SCALE = 2 ** 15;

/** A copy that someone has scaled already must not be scaled again. */
const areCounts = (values: Float64Array) => !values.some((value) => Math.abs(value % 1) > 0);

export function isHugadb({ fields }: Table): boolean {
  return (
    fields.length === 39 &&
    fields
      .slice(0, 36)
      .every(({ name, unit, column }) => INERTIAL.test(name) && !unit && areCounts(column.numbers))
  );
}

/** The files hold 16-bit counts of ±2 g and ±2000 deg/s, and no time. */
export function hugadbDraft({ fields }: Table, reading: Reading): Draft {
  if (!reading.rateHz) {
    reading.warnings.push(
      `HuGaDB files state no rate; ${RATE_HZ} Hz follows from the authors' totals, and \`rateHz\` gives another`,
    );
  }
  const clock = { startS: 0, rateHz: reading.rateHz ?? RATE_HZ };
  const sideOf = (letter: string) => (letter === 'r' ? 'right' : 'left');
  const channels = seriesOn(clock, fields.slice(0, 38), reading).channels.map((channel) => {
    const name = channel.nameInFile.toLowerCase();
    const parts = INERTIAL.exec(name);
    if (!parts)
      return { ...channel, spelling: `${sideOf(name.replace(/emg|_/g, ''))}_vastus_lateralis_emg` };
    const [kind, [side, site]] = [parts[1] ?? parts[4], parts[2] ?? parts[3]];
    const [unit, range] = kind === 'acc' ? (['g', 2] as const) : (['deg/s', 2000] as const);
    const samples = channel.samples.map((count) => (count * range) / FULL_SCALE);
    return {
      ...channel,
      spelling: `${sideOf(side)}_${SITES[site]}_${kind}_${parts[5]}`,
      unit,
      samples,
    };
  });
  const saturated = channels.filter(
    ({ unit, samples }) => unit === 'deg/s' && samples.some((value) => Math.abs(value) > 1999),
  );
  if (saturated.length > 0) {
    reading.warnings.push(
      `the range is reached in ${listed(
        saturated.map(({ nameInFile }) => nameInFile),
        3,
      )}; HuGaDB's authors list files whose gyroscopes read ten times too high, so check this one against their list`,
    );
  }
  const values = fields[38].column.texts().map((id) => ACTIVITIES[Number(id) - 1] ?? id);
  return { format: 'HuGaDB', channels, labels: [{ nameInFile: 'mode', values, clock }] };
}
