import { formatChannelName, parseChannelName, quantityOf } from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import type { NamedChannel } from '../draft.js';
import { LONGEST_NAME, QUANTITIES, recogniseName, wordsOf } from '../names.js';
import { type Changes, renamed, spellingOf } from './rename.js';

export const AXES = ['x', 'y', 'z'] as const;
export const INERTIAL_KINDS = ['acc', 'gyro', 'mag'] as const;
/** Words for an acceleration that is not what an accelerometer feels. */
export const GRAVITY_FREE =
  /^(free|lin|linear|user|without|body|dyn|dynamic|earth|world|global|bias)$/;

/** Three channels whose names differ only in an axis. */
export interface Triple {
  /** The name with a space for the axis. */
  readonly stem: string;
  readonly members: readonly NamedChannel[];
}

/** Too short to trust in one heading, and plain in three that differ only in an axis. */
const ABBREVIATIONS: readonly (readonly [pattern: string, words: string, unit?: string])[] = [
  ['g[ _-]?f(orce)?', 'total acc', 'g'],
  ['a|ac|acce|acel\\p{L}*|acc[eé]l\\p{L}*', 'acc'],
  ['g|gy|w|ω|omega|g[iy]ros\\p{L}*|giro|ang(ular)?[ _]?(vel|speed|rate)|rate of turn', 'gyro'],
  ['m|b|h|mg|magnet\\p{L}*|compass', 'mag'],
];
const JOINTS = ['hip', 'knee', 'ankle'];

/** Letters come before numbers, so `gx1`, `gy1` and `gz1` are one sensor's axes. */
export function findTriples(channels: readonly NamedChannel[], textOf = spellingOf): Triple[] {
  const all = new Map(channels.map((channel) => [textOf(channel), channel]));
  const free = new Map([...all].filter(([text]) => text.length <= LONGEST_NAME));
  const triples: Triple[] = [];
  for (const [first, axes, others] of [
    [/x/g, 'xyz', ''],
    [/X/g, 'XYZ', ''],
    [/(?<!\d)1(?=\W*$)/g, '123', '04'],
    [/(?<!\d)0(?=\W*$)/g, '012', '3'],
  ] as const) {
    for (const text of free.keys()) {
      for (const { index } of text.matchAll(first)) {
        const spell = (axis: string) => text.slice(0, index) + axis + text.slice(index + 1);
        const members = [...axes].flatMap((axis) => free.get(spell(axis)) ?? []);
        if (members.length < 3 || [...others].some((other) => all.has(spell(other)))) continue;
        if (members.some(({ unit }) => unit !== members[0].unit)) continue;
        for (const axis of axes) free.delete(spell(axis));
        triples.push({ stem: spell(' '), members });
      }
    }
  }
  return triples;
}

const isWhole = ({ members }: Triple) =>
  members.every(({ name }) => parseChannelName(name).kind && parseChannelName(name).axis);

/** The sensor that a triple's stem or unit names. */
function sensorOf({ stem, members: [{ unit: stated }] }: Triple) {
  const text = stem.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/axis|achse|轴/gi, ' ');
  const parse = (words: string, unit: string, isByUnit = false) => {
    const [name] = recogniseName(`${words} x`, unit);
    const parts = parseChannelName(name ?? '');
    const isInertial = INERTIAL_KINDS.some((kind) => kind === parts.kind);
    return isInertial
      ? { ...parts, unit, isByUnit, isSure: words === text || unit !== '' }
      : undefined;
  };
  if (/grav/i.test(text) && !wordsOf(text).includes('acc')) return undefined;
  // A magnetometer's G is the gauss.
  const asField = { g: 'gauss', mg: 'mgauss' }[stated];
  const plain = parse(text, stated) ?? (asField && parse(text, asField));
  if (plain) return plain;
  for (const [pattern, words, unit = ''] of ABBREVIATIONS) {
    const word = new RegExp(`(?<!\\p{L})(${pattern})(?!\\p{L})`, 'iu');
    const found = word.test(text) && parse(text.replace(word, ` ${words} `), stated || unit);
    if (found) return found;
  }
  const kind = INERTIAL_KINDS.find((one) => QUANTITIES[one] === quantityOf(stated));
  // A joint's angular velocity is a model's result, and no gyroscope's.
  return kind && !JOINTS.includes(bodySiteOf(text) ?? '')
    ? parse(`${text} ${kind}`, stated, true)
    : undefined;
}

/** Names the triples that are no plain channels one by one, as `aX` and `ARS1 (deg/s)` are not. */
export function withTriplesNamed(channels: readonly NamedChannel[]): NamedChannel[] {
  const found = findTriples(channels);
  const stems = new Set(found.map(({ stem }) => stem.toLowerCase()));
  // The L of `LaccX` is a side only if there is an `RaccX`: it may also mean linear.
  const sideApart = (stem: string) => {
    const rest = stem.slice(1).toLowerCase();
    return stems.has(`l${rest}`) && stems.has(`r${rest}`) && /^[lr]/i.test(stem)
      ? `${stem[0]} ${stem.slice(1)}`
      : stem;
  };
  const triples = found.map((triple) => ({
    members: triple.members,
    sensor: isWhole(triple) ? undefined : sensorOf({ ...triple, stem: sideApart(triple.stem) }),
  }));
  const kinds = triples.map(
    ({ sensor, members }) => (sensor ?? parseChannelName(members[0].name)).kind,
  );
  const changes: Changes = new Map();
  for (const { sensor, members } of triples) {
    // Away from a gyroscope, M is as likely a moment, and B a marker.
    if (!sensor || (sensor.kind === 'mag' && !sensor.isSure && !kinds.includes('gyro'))) continue;
    const { side, site = '', kind, unit, isByUnit } = sensor;
    // Words that we do not know are the quantity's, unless they tell two sensors apart.
    const saysNothing =
      isByUnit &&
      kinds.indexOf(kind) === kinds.lastIndexOf(kind) &&
      !bodySiteOf(site) &&
      !site.split('_').some((word) => GRAVITY_FREE.test(word));
    members.forEach((member, a) => {
      const name = formatChannelName({ side, site: saysNothing ? '' : site, kind, axis: AXES[a] });
      changes.set(member, { name, unit });
    });
  }
  return renamed(channels, changes);
}
