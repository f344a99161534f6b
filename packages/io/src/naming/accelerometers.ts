import {
  type ChannelName,
  formatChannelName,
  indexAt,
  parseChannelName,
  timeAt,
  unitFactor,
} from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import type { NamedChannel } from '../draft.js';
import { recogniseName } from '../names.js';
import { MIN_SAMPLES_TO_DERIVE } from './increments.js';
import { type Changes, renamed } from './rename.js';
import { AXES, findTriples, GRAVITY_FREE } from './triples.js';

/** Words for the whole of what an accelerometer feels, over its widest range. */
const WHOLE = /^(total|including|wr)$/;

interface Sensor extends ChannelName {
  readonly words: readonly string[];
  readonly members: readonly NamedChannel[];
}

function sensorsOf(channels: readonly NamedChannel[], kind: string): Sensor[] {
  return findTriples(
    channels.filter(({ name }) => parseChannelName(name).kind === kind),
    ({ name }) => name,
  )
    .map(({ members }) => {
      const parts = parseChannelName(members[0].name);
      return { ...parts, words: parts.site?.split('_') ?? [], members };
    })
    .filter(({ members }) => members.every(({ name }, a) => name.endsWith(`_${AXES[a]}`)))
    .sort((a, b) => a.words.length - b.words.length);
}

const placeOf = ({ side, site }: ChannelName) => formatChannelName({ side, site });
const freeSite = ({ site }: ChannelName) => (site ? `${site}_free` : 'free');

/** A sensor, and its new site. */
type Move = readonly [Sensor, string | undefined];

function moved(channels: readonly NamedChannel[], moves: readonly Move[]) {
  const changes: Changes = new Map();
  for (const [{ side, kind, members }, site] of moves)
    for (const [a, member] of members.entries())
      changes.set(member, { name: formatChannelName({ side, site, kind, axis: AXES[a] }) });
  return renamed(channels, changes);
}

/** The words by which `acc` differs from `place`; undefined if they may be two sensors. */
function qualifiers(acc: Sensor, place: ChannelName): string[] | undefined {
  const words = place.site?.split('_') ?? [];
  const extra = acc.words.filter((word) => !words.includes(word));
  const lacking = words.filter((word) => !acc.words.includes(word));
  const isOther =
    acc.side !== place.side ||
    (extra.length > 0 && lacking.length > 0) ||
    [...extra, ...lacking].some((word) => /\d/.test(word)) ||
    bodySiteOf(acc.site ?? '') !== bodySiteOf(place.site ?? '');
  return isOther ? undefined : extra;
}

/**
 * Gives each gyroscope's name to the accelerometer beside it that feels gravity, because a stride's
 * length needs that one. An acceleration without gravity is named `free_acc`.
 */
export function withAccelerometersPaired(
  given: readonly NamedChannel[],
  warnings: string[],
): NamedChannel[] {
  const channels = withGravityAdded(given, warnings);
  const gyros = sensorsOf(channels, 'gyro');
  const spare = new Map(sensorsOf(channels, 'acc').map((acc) => [placeOf(acc), acc]));
  const owns = gyros.map((gyro) => spare.get(placeOf(gyro)));
  for (const gyro of gyros) spare.delete(placeOf(gyro));
  const moves = gyros.flatMap((gyro, g): Move[] => {
    // ROS says linear acceleration for all that is felt, and says angular velocity beside it.
    const isLinearWhole = /angular.?velocity/i.test(gyro.members[0].nameInFile);
    const isFree = (word: string) =>
      word === 'gravity' || (GRAVITY_FREE.test(word) && !(isLinearWhole && word === 'linear'));
    const beside = [...spare.values()].filter(
      (acc) => qualifiers(acc, gyro)?.some(isFree) === false,
    );
    const whole = beside.find((acc) => qualifiers(acc, gyro)?.some((word) => WHOLE.test(word)));
    const own = owns[g];
    // Beside a total, the plain acceleration is what is left without gravity.
    const chosen = own ? (whole?.words.includes('wr') ? undefined : whole) : (whole ?? beside[0]);
    if (!chosen) return [];
    spare.delete(placeOf(chosen));
    return own
      ? [
          [own, freeSite(gyro)],
          [chosen, gyro.site],
        ]
      : [[chosen, gyro.site]];
  });
  return moved(channels, moves);
}

/** Phones give gravity and the rest of the acceleration apart. Their sum is what the accelerometer felt. */
function withGravityAdded(given: readonly NamedChannel[], warnings: string[]): NamedChannel[] {
  let channels = [...given];
  const named = given.filter(({ name }) => /grav/i.test(name) && !parseChannelName(name).kind);
  for (const { stem, members: gravity } of findTriples(named, ({ name }) => name)) {
    if (gravity[0].samples.length < MIN_SAMPLES_TO_DERIVE) continue;
    const place = parseChannelName(
      recogniseName(`${stem.replace(/grav[a-z]*/i, ' acc ')} x`, '')[0] ?? '',
    );
    const accs = sensorsOf(channels, 'acc').filter((acc) => qualifiers(acc, place));
    const sums = accs.map(({ members }) => members.map((member, a) => sumOf(member, gravity[a])));
    const [rest] = accs;
    const isFree = (axes: ReturnType<typeof sumOf>[]) =>
      axes.reduce((sum, { along, square }) => sum + square / 2 - Math.abs(along), 0) > 0;
    if (!place.kind || !rest || !sums.every(isFree)) continue;
    if (placeOf(rest) === placeOf(place)) channels = moved(channels, [[rest, freeSite(place)]]);
    const added = rest.members.map(({ unit, clock }, a) => {
      const name = formatChannelName({ ...place, axis: AXES[a] });
      return { name, nameInFile: name, unit, clock, samples: sums[0][a].samples, isDerived: true };
    });
    channels.push(...added);
    warnings.push(
      `${rest.members[0].nameInFile} and its other axes hold no gravity, so ${added[0].name} and its other axes are their sum with gravity`,
    );
  }
  return channels;
}

/** The sum on the clock of `acc`, with the products that tell how much of `gravity` it held before. */
function sumOf(acc: NamedChannel, gravity: NamedChannel) {
  const factor = acc.unit && gravity.unit ? (unitFactor(gravity.unit, acc.unit) ?? NaN) : 1;
  const series = { ...gravity, ...gravity.clock };
  const delayS = acc.clock.startS - gravity.clock.startS;
  let [along, square] = [0, 0];
  const samples = acc.samples.map((value, i) => {
    const pull = factor * gravity.samples[indexAt(series, timeAt(acc.clock, i) + delayS)];
    along += value * pull || 0;
    square += pull * pull || 0;
    return value + pull;
  });
  return { samples, along, square };
}
