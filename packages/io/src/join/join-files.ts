import { InputError, parseChannelName } from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { type NamedChannel, type NamedDraft, shifted, spanOf } from '../draft.js';
import { labelName, uniqueNames } from '../names.js';
import { withAccelerometersPaired } from '../naming/accelerometers.js';
import { listed } from '../wording.js';
import { compareClocks, MIN_UNIX_S, seconds } from './align.js';
import { distinctChannels, type Part } from './file-names.js';

/** A file that is yet to be read. */
export interface Member {
  readonly name: string;
  read(warnings: string[]): Promise<NamedDraft>;
}

const TOGETHER = '`timeColumn: "none", rateHz: HZ`';
const ONE_AT_A_TIME = 'give them one at a time, or list them in a dataset';

/** One recording from files that the user chose. */
export async function readJoined(
  members: readonly Member[],
  warnings: string[],
): Promise<NamedDraft> {
  const parts: Part[] = [];
  for (const { name, read } of members) {
    const own: string[] = [];
    parts.push({ name, draft: await read(own) });
    warnings.push(...own.map((warning) => `${name}: ${warning}`));
  }
  return joinParts(parts, distinctChannels(parts, ONE_AT_A_TIME, true), warnings);
}

/** Puts the parts, whose channels are `named`, on one clock, and says what that assumed. */
export function joinParts(
  parts: readonly Part[],
  named: readonly NamedChannel[][],
  warnings: string[],
): NamedDraft {
  const { shiftsS, assumed } = alignParts(parts);
  const moved = named.flatMap((channels, p) => shifted(channels, shiftsS[p]));
  const notes: string[] = [];
  const channels = withAccelerometersPaired(moved, notes);
  let next = 0;
  const sources = parts.map(({ name }, p) => {
    const own = channels.slice(next, next + named[p].length);
    next += own.length;
    const known = own.filter((channel) => parseChannelName(channel.name).kind);
    const sensors = new Set(known.map((channel) => channel.name.replace(/_[xyzw]$/, '')));
    return sensors.size > 0 ? `${name} (${listed([...sensors], 3)})` : name;
  });
  if (parts.length > 1) warnings.push(`joined ${listed(sources, 12)} as one recording`, ...assumed);
  warnings.push(...notes);

  const labels = parts.flatMap(({ name, draft }, p) =>
    shifted(draft.labels, shiftsS[p]).map((label) => ({
      label,
      names: [label.name, labelName(`${name} ${label.name}`)],
    })),
  );
  // The first file's labels keep their names, so that a column that every file repeats is found.
  const labelNames = uniqueNames(
    labels.map(({ label, names }, l) =>
      labels.findIndex((one) => one.label.name === label.name) === l ? [names[0]] : [names[1]],
    ),
  );
  const { sharedStartS, channels: first } = (
    parts.find(({ draft }) => draft.sharedStartS !== undefined) ?? parts[0]
  ).draft;
  return {
    format: [...new Set(parts.map(({ draft }) => draft.format))].join(' and '),
    channels,
    labels: labels.map(({ label }, l) => ({ ...label, name: labelNames[l] })),
    annotations: parts.flatMap(({ draft }, p) =>
      (draft.annotations ?? []).map((mark) => ({ ...mark, timeS: mark.timeS + shiftsS[p] })),
    ),
    isMotionCapture: parts.some(({ draft }) => draft.isMotionCapture),
    simulated: parts.some(({ draft }) => draft.simulated),
    sharedStartS: sharedStartS && sharedStartS + spanOf(moved).startS - spanOf(first).startS,
  };
}

/** What to add to each part's times to put them on one clock: the first that files may share. */
function alignParts(parts: readonly Part[]): { shiftsS: number[]; assumed: string[] } {
  const leadsS = parts.map(
    ({ draft }) => (draft.sharedStartS ?? NaN) - spanOf(draft.channels).startS,
  );
  const home = Math.max(0, leadsS.findIndex(Number.isFinite));
  const first = parts[home];
  const assumed: string[] = [];
  const trusted: string[] = [];
  let advice = '';
  const shiftsS = parts.map(({ name, draft }, p) => {
    if (p === home) return 0;
    const hasShared = Number.isFinite(leadsS[p] - leadsS[home]);
    // A double holds Unix time to a quarter of a microsecond, which must not count as a delay.
    const sharedS = hasShared ? Number((leadsS[p] - leadsS[home]).toFixed(5)) : 0;
    const { laterS, overlap, areTwins, earliestS } = compareClocks(
      first.draft.channels,
      shifted(draft.channels, sharedS),
    );
    const originS = earliestS + (hasShared ? leadsS[home] : 0);
    const apart = `${name} starts ${seconds(laterS)} ${laterS < 0 ? 'before' : 'after'} ${first.name}`;
    if (originS > MIN_UNIX_S && !(overlap > 0)) {
      throw new InputError(
        `${apart}, and they share no time, so they are not parts of one recording; ${ONE_AT_A_TIME}. If a clock is wrong, start them together with ${TOGETHER}`,
        { code: 'BAD_CLOCK' },
      );
    }
    // A clock that starts near 0 counts from the recording's start, and others from a device's.
    if (originS < MIN_UNIX_S && (overlap < 0.5 || (areTwins && originS > 1))) {
      assumed.push(
        `the clocks differ: ${apart}. They are taken to start together, so times between the two may be wrong`,
      );
      return sharedS - laterS;
    }
    if (Math.abs(laterS) > MAX_BRIDGED_GAP_S)
      advice = `; if they started together, give ${TOGETHER}`;
    trusted.push(Math.abs(laterS) < 0.0005 ? `${name} starts with ${first.name}` : apart);
    return sharedS;
  });
  if (trusted.length > 0)
    assumed.push(`the files' times are taken to be on one clock: ${listed(trusted, 3)}${advice}`);
  return { shiftsS, assumed };
}
