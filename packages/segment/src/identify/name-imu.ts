import { type Channel, formatChannelName, parseChannelName } from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import type { Imu } from './assemble.js';
import type { Placing } from './place.js';
import { describeTriple, gravityUnit, type Triple } from './triple.js';
import { headings, renaming } from './wording.js';

/** The new name or unit of each channel that gets one. */
export type Changes = Map<Channel, Partial<Pick<Channel, 'name' | 'unit'>>>;

/** More than a gyroscope's turning gives it. */
const CLEAR_STEADINESS = 0.6;
const AXES = ['x', 'y', 'z'] as const;
const KINDS = { gyro: 'a gyroscope', acc: 'an accelerometer', mag: 'a magnetometer' };

export const kindOf = ({ name }: Channel) => parseChannelName(name).kind;

/** The site part of an IMU's new names. It keeps a number or word of its own, and takes no other's. */
export function siteName(imu: Imu, { site, siteFrom }: Placing, all: readonly Channel[]) {
  const named = bodySiteOf(imu.gyro[0].name);
  if (!site || siteFrom === 'name' || site === named) return imu.site;
  const wanted = [site, !named && imu.site].filter(Boolean).join('_');
  const isTaken = all.some(({ name }) => {
    const parts = parseChannelName(name);
    return parts.kind === 'gyro' && parts.side === imu.side && parts.site === wanted;
  });
  if (!isTaken) return wanted;
  return named ? imu.site : `${wanted}_imu`;
}

/** Some axes of one kind, with the unit that was found for them if they state none. */
interface Part {
  readonly channels: readonly Channel[];
  readonly kind: keyof typeof KINDS;
  readonly unit?: string;
}

function rename(
  { channels, kind, unit }: Part,
  place: Pick<Imu, 'side' | 'site'>,
  changes: Changes,
) {
  channels.forEach((channel, k) => {
    const own = parseChannelName(channel.name);
    const axis = own.kind ? own.axis : (own.axis ?? AXES[k]);
    const name = formatChannelName({ side: place.side, site: place.site, kind, axis });
    const isSame = name === channel.name.toLowerCase();
    changes.set(channel, { name: isSame ? channel.name : name, unit: unit || channel.unit });
  });
}

/** One warning for all the parts whose kind came from the signal. */
function tellKinds(parts: readonly Part[], changes: Changes, prefix = ''): string[] {
  const found = parts.filter(({ channels }) => !kindOf(channels[0]));
  if (found.length === 0) return [];
  const each = found.map(
    ({ channels, kind, unit }) =>
      `${headings(channels)} are taken for ${KINDS[kind]}${unit && !channels[0].unit ? ` in ${unit}` : ''}`,
  );
  const rule = renaming(found[0].channels, (channel) => {
    const { name, unit } = changes.get(channel) ?? {};
    const { kind, axis } = parseChannelName(name ?? '');
    return `${prefix}${kind}_${axis}${unit ? ` (${unit})` : ''}`;
  });
  return [
    `by their signals, ${each.join(', and ')}; if that is wrong, name the columns, as in ${rule}`,
  ];
}

/** Names an IMU's channels for `site`, and tells what was guessed of their kinds and units. */
export function nameImu(
  imu: Imu,
  site: string | undefined,
  units: { gyro?: string; isGiven: boolean; acc?: string },
  all: readonly Channel[],
  changes: Changes,
): string[] {
  const { side, gyro, gravity, free, mag } = imu;
  const subject = formatChannelName({ side, site }) || 'the sensor';
  const acc = gravity?.channels ?? [];
  const parts = [
    { channels: gyro, kind: 'gyro', unit: units.gyro } as const,
    { channels: acc, kind: 'acc', unit: units.acc } as const,
    { channels: mag?.channels ?? [], kind: 'mag' } as const,
  ].filter(({ channels }) => channels.length > 0);
  for (const part of parts) rename(part, { side, site }, changes);
  const own = formatChannelName(imu);
  const warnings = tellKinds(parts, changes, own && `${own}_`);

  if (free && gravity) {
    const apart = { side, site: [site, 'free'].filter(Boolean).join('_') };
    rename({ channels: free.channels, kind: 'acc' }, apart, changes);
    warnings.push(
      `${headings(free.channels)} hold no gravity, so ${headings(acc)} are the accelerometer of ${subject}; if they are not, leave them out with ${renaming(acc, () => '')}`,
    );
  } else if (free && holdsGravity(gyro)) {
    const swap = (channel: Channel) =>
      formatChannelName({
        ...parseChannelName(channel.name),
        kind: kindOf(channel) === 'acc' ? 'gyro' : 'acc',
      });
    warnings.push(
      `the gyroscope of ${subject} holds gravity and its accelerometer does not; if their names are swapped, give ${renaming([...gyro, ...free.channels], swap)}`,
    );
  }
  // What else the sensor measures moves with it.
  for (const channel of site === imu.site ? [] : all) {
    const old = parseChannelName(channel.name);
    const isOwn = old.side === side && old.site === imu.site && !changes.has(channel);
    if (isOwn && ['acc', 'mag', 'quat'].includes(old.kind ?? ''))
      changes.set(channel, { name: formatChannelName({ ...old, site }) });
  }

  if (units.gyro && !units.isGiven && kindOf(gyro[0])) {
    const other = units.gyro === 'deg/s' ? 'rad/s' : 'deg/s';
    warnings.push(
      `the gyroscope of ${subject} states no unit; it is read in ${units.gyro}. If that is wrong, give \`unit: "${other}"\``,
    );
  }
  if (units.acc && kindOf(acc[0]) && !acc[0].unit) {
    const other = units.acc === 'g' ? 'm/s^2' : 'g';
    warnings.push(
      `the accelerometer of ${subject} states no unit; by the size of gravity it is read in ${units.acc}. If that is wrong, give ${renaming(acc, ({ name }) => `${name} (${other})`)}`,
    );
  }
  return warnings;
}

function holdsGravity(channels: readonly Channel[]): boolean {
  const triple = channels.length === 3 ? describeTriple(channels) : undefined;
  return !!triple && triple.steadiness > CLEAR_STEADINESS && !!gravityUnit(triple);
}

/** Names an accelerometer that has no gyroscope beside it. */
export function nameAccelerometer(triple: Triple, changes: Changes): string[] {
  const { channels } = triple;
  const part = { channels, kind: 'acc', unit: channels[0].unit || gravityUnit(triple) } as const;
  rename(part, {}, changes);
  return tellKinds([part], changes);
}
