import {
  type Channel,
  checkChoice,
  formatChannelName,
  parseChannelName,
  type Recording,
  type Side,
} from '@gait/core';
import { bodySiteOf, checkOptionNames, isUpperBody } from '@gait/core/internal';
import { withoutCorruption } from '../damage/corrupt.js';
import { isNamed } from '../sensors.js';
import { assembleImus, type Imu } from './assemble.js';
import { identifyForces } from './forces.js';
import { type Activity, readMovement } from './movement.js';
import { type Placing, placeImu } from './place.js';
import { type SiteWeights, WORN_SITES, type WornSite } from './site.js';
import { SITE_WEIGHTS } from './site-weights.js';
import { gravityUnit, isWhole } from './triple.js';
import { headings, renaming } from './wording.js';

/** Options of `identifySensors`: what is known, and so need not be found. */
export interface IdentifyOptions {
  /** Where each IMU is worn whose name does not say. */
  readonly site?: WornSite;
  /** With `site`, it is for these sensors only, and overrules their names. */
  readonly sensor?: string | readonly string[];
  /** The gyroscopes' unit, whatever their channels state. */
  readonly unit?: 'deg/s' | 'rad/s';
}

/** An IMU, and what is known of it. */
export interface IdentifiedSensor {
  /** What its channels' names now start with, such as `right_shank`. */
  readonly name: string;
  readonly side?: Side;
  /** Absent for another place, or where neither its name nor its signal tells. */
  readonly site?: WornSite;
  readonly siteFrom?: 'name' | 'option' | 'signal';
  /** For a site from the signal: its probability, from 0 to 1. */
  readonly confidence?: number;
  readonly activity: Activity;
  /** Their new names, the gyroscope's first. */
  readonly channels: readonly string[];
  /** The warning about its site or activity, if there is one. */
  readonly finding?: string;
}

/** What `identifySensors` found. */
export interface Identification<Own extends Recording = Recording> {
  /** The same channels in the same order, with names and units filled in. */
  readonly recording: Own;
  readonly sensors: IdentifiedSensor[];
  /** Each guess with the option that overrides it, and each name that the signal contradicts. */
  readonly warnings: string[];
}

const AXES = ['x', 'y', 'z'] as const;
const KINDS = { gyro: 'a gyroscope', acc: 'an accelerometer', mag: 'a magnetometer' };
const kindOf = ({ name }: Channel) => parseChannelName(name).kind;

type Changes = Map<Channel, Partial<Pick<Channel, 'name' | 'unit'>>>;

/** The site part of an IMU's new names. It keeps a number or word of its own, and takes no other's. */
function siteName(imu: Imu, { site, siteFrom }: Placing, all: readonly Channel[]) {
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

function identifyImu(
  imu: Imu,
  all: readonly Channel[],
  options: IdentifyOptions,
  weights: SiteWeights,
  changes: Changes,
) {
  const { side, gyro, gravity, free, mag } = imu;
  const acc = gravity?.channels ?? [];
  const accUnit = gravity && (acc[0].unit || gravityUnit(gravity));
  const movement = readMovement(
    gyro,
    acc.map((channel) => ({ ...channel, unit: accUnit ?? '' })),
    { given: options.unit, inCounts: accUnit === '' && isWhole(gyro) },
  );
  // Any three columns might be taken for a gyroscope, so without gravity beside them they must walk.
  const isBare = !kindOf(gyro[0]) && !gyro[0].unit && !gravity;
  if (isBare && !movement.measures && !options.site) return undefined;

  const ownName = formatChannelName(imu);
  const wanted = [options.sensor ?? []].flat();
  const isChosen = wanted.some((name) => isNamed(`${ownName}_${gyro[0].name}`, name));
  const isOtherPlace = isUpperBody(gyro[0].name);
  const { warning, ...place } = placeImu(movement, weights, {
    name: ownName,
    named: bodySiteOf(gyro[0].name) ?? (isOtherPlace ? 'trunk' : undefined),
    given: wanted.length === 0 || isChosen ? options.site : undefined,
    overrules: isChosen,
    isOneOfSeveral:
      all.filter((one) => kindOf(one) === 'gyro').length > gyro.length || /imu\d+$/.test(ownName),
  });
  const site = siteName(imu, place, all);
  const isPlacedAnew = site !== imu.site;
  const name = formatChannelName({ side, site });
  const subject = name || 'the sensor';

  const guesses: string[] = [];
  const call = (
    channels: readonly Channel[],
    kind: keyof typeof KINDS,
    unit?: string,
    own = site,
  ) => {
    channels.forEach((channel, k) => {
      const { axis = AXES[k], kind: known } = parseChannelName(channel.name);
      const newName = formatChannelName({
        side,
        site: own,
        kind,
        axis: known ? parseChannelName(channel.name).axis : axis,
      });
      const isSame = newName === channel.name.toLowerCase();
      changes.set(channel, { name: isSame ? channel.name : newName, unit: unit || channel.unit });
    });
    const reading = unit && !channels[0].unit ? ` in ${unit}` : '';
    if (!kindOf(channels[0])) guesses.push(`${headings(channels)} for ${KINDS[kind]}${reading}`);
  };
  const warnings = warning ? [warning] : [];
  const gyroUnit = options.unit ?? (gyro[0].unit ? undefined : movement.unit);
  call(gyro, 'gyro', gyroUnit);
  if (gravity) call(acc, 'acc', accUnit);
  if (mag) call(mag.channels, 'mag');
  if (free && gravity) {
    call(free.channels, 'acc', undefined, [site, 'free'].filter(Boolean).join('_'));
    warnings.push(
      `${headings(free.channels)} hold no gravity, so ${headings(acc)} are the accelerometer of ${subject}; if they are not, leave them out with ${renaming(acc, () => '')}`,
    );
  }
  // What else the sensor measures moves with it.
  for (const channel of isPlacedAnew ? all : []) {
    const parts = parseChannelName(channel.name);
    const isOwn = formatChannelName({ side: parts.side, site: parts.site }) === ownName;
    if (isOwn && !changes.has(channel) && ['acc', 'mag', 'quat'].includes(parts.kind ?? ''))
      changes.set(channel, { name: formatChannelName({ ...parts, site }) });
  }

  if (guesses.length > 0) {
    const example = [...gyro, ...acc].find((channel) => !kindOf(channel)) ?? gyro[0];
    const { name: newName, unit } = changes.get(example) ?? {};
    warnings.push(
      `the signals suggest taking ${guesses.join(' and ')}; if that is wrong, name each column, as in ${renaming([example], () => `${newName}${unit ? ` (${unit})` : ''}`)}`,
    );
  }
  if (kindOf(gyro[0]) && !gyro[0].unit && !options.unit && gyroUnit) {
    const other = gyroUnit === 'deg/s' ? 'rad/s' : 'deg/s';
    warnings.push(
      `the gyroscope of ${subject} states no unit; it is read in ${gyroUnit}. If that is wrong, give \`unit: "${other}"\``,
    );
  }
  if (accUnit && kindOf(acc[0]) && !acc[0].unit) {
    const other = accUnit === 'g' ? 'm/s^2' : 'g';
    warnings.push(
      `the accelerometer of ${subject} states no unit; by the size of gravity it is read in ${accUnit}. If that is wrong, give ${renaming(acc, (channel) => `${channel.name} (${other})`)}`,
    );
  }
  const own = [...gyro, ...(gravity ?? free ?? { channels: [] }).channels];
  const sensor: IdentifiedSensor = {
    name,
    side,
    ...place,
    activity: movement.activity,
    channels: own.map((channel) => changes.get(channel)?.name ?? channel.name),
    finding: warning,
  };
  return { sensor, warnings };
}

/** `identifySensors` with weights of the caller's, as a test on another laboratory needs. */
export function identifyWith<Own extends Recording>(
  recording: Own,
  options: IdentifyOptions,
  weights: SiteWeights,
): Identification<Own> {
  const sound = recording.channels.map((channel) => {
    const kind = kindOf(channel);
    if (kind ? kind !== 'gyro' && kind !== 'acc' : channel.unit) return channel;
    return withoutCorruption(channel, kind === 'gyro' ? 'gyro' : 'acc').channel;
  });
  const changes: Changes = new Map();
  const imus = assembleImus(sound).flatMap(
    (imu) => identifyImu(imu, sound, options, weights, changes) ?? [],
  );
  const forces = identifyForces(sound);
  for (const channel of forces.inNewtons) changes.set(channel, { unit: 'N' });
  const channels = recording.channels.map((channel, c) => {
    const { name = channel.name, unit = channel.unit } = changes.get(sound[c]) ?? {};
    return name === channel.name && unit === channel.unit ? channel : { ...channel, name, unit };
  });
  return {
    recording: { ...recording, channels },
    sensors: imus.map(({ sensor }) => sensor),
    warnings: [...imus.flatMap(({ warnings }) => warnings), ...forces.warnings],
  };
}

/**
 * Finds from the signals what the channels' names leave out: which are a gyroscope, an accelerometer
 * or a magnetometer, their units, and where the sensor is worn. Offline: it looks at the whole recording.
 *
 * @example
 * ```ts
 * const shank = recording.channels.filter(({ name }) => name.startsWith('right_shank'));
 * const channels = shank.map((channel, c) => ({ ...channel, name: `column ${c}`, unit: '' }));
 * identifySensors({ ...recording, channels }).sensors[0].site; // => 'shank'
 * ```
 */
export function identifySensors<Own extends Recording>(
  recording: Own,
  options: IdentifyOptions = {},
): Identification<Own> {
  checkOptionNames('identifySensors', options, ['site', 'sensor', 'unit']);
  const { site, unit } = options;
  if (site !== undefined) checkChoice('identifySensors', 'site', site, WORN_SITES);
  if (unit !== undefined) checkChoice('identifySensors', 'unit', unit, ['deg/s', 'rad/s']);
  return identifyWith(recording, options, SITE_WEIGHTS);
}
