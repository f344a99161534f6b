import { type Channel, type ChannelInfo, GRAVITY } from '@gait/core';
import { groupBy } from '@gait/core/internal';
import {
  availableChannels,
  checkWanted,
  findChannel,
  isWanted,
  neverChanges,
  sensorChannels,
} from '../inputs.js';
import type { ChannelChoice, LabelledEntry } from '../method.js';
import { findImus, type Imu, siFactor } from './imus.js';

const firstOfEach = <Item extends { name: string }>(items: readonly Item[]) =>
  groupBy(items, ({ name }) => name).map(([first]) => first);

/** The whole IMUs of one recording that are wanted, and in known units. */
function imusOf(source: LabelledEntry, { label, channels: wanted }: ChannelChoice): Imu[] {
  const channels = sensorChannels(source, label).filter(({ name }) => isWanted(name, wanted));
  return findImus(channels).filter((imu) => imu.channels.every(siFactor));
}

/** Each IMU of `training` once, leaving out those that are dead throughout. */
function everyImu(training: readonly LabelledEntry[], choice: ChannelChoice): Imu[] {
  return firstOfEach(training.flatMap((source) => imusOf(source, choice))).filter(
    ({ channels }) => !channels.some(({ name }) => neverChanges(training, name)),
  );
}

/** For sensors that are read apart: those of any recording, at the sites that `tested` has too. */
export function channelsApart(
  training: readonly LabelledEntry[],
  choice: ChannelChoice,
  tested: readonly LabelledEntry[],
): ChannelInfo[] {
  const recorded = training.flatMap((source) => sensorChannels(source, choice.label));
  checkWanted(firstOfEach(recorded), choice.channels);
  const testedSites = new Set(
    tested.flatMap(({ entry }) => findImus(entry.recording.channels)).map(({ site }) => site),
  );
  const own = everyImu(training, choice);
  const shared = own.filter(({ site }) => testedSites.has(site));
  // With no site in common, the model itself says so when it is tried.
  return (shared.length > 0 ? shared : own).flatMap(({ channels }) => channels);
}

/** For sensors that are read together: those that every recording has. */
export function channelsTogether(
  training: readonly LabelledEntry[],
  choice: ChannelChoice,
  tested: readonly LabelledEntry[],
): ChannelInfo[] {
  return findImus(availableChannels(training, choice, tested))
    .filter((imu) => imu.channels.every(siFactor))
    .flatMap(({ channels }) => channels);
}

/** A block of steps turns this fast, in rad/s, and jolts this much, in g; both are root mean squares. */
const STEPPING = { blockS: 2, rate: 0.25, jolt: 0.06, share: 0.2 };

function steppingBlocks(channels: readonly Channel[]): boolean[] {
  const factors = channels.map((channel) => siFactor(channel) ?? NaN);
  const { rateHz, samples } = channels[0];
  const length = Math.min(samples.length, Math.round(STEPPING.blockS * rateHz));
  const size = (first: number, i: number) => {
    let squares = 0;
    for (let c = first; c < first + 3; c++) {
      const at = Math.floor((i * channels[c].rateHz) / rateHz);
      squares += (channels[c].samples[at] * factors[c]) ** 2;
    }
    return Math.sqrt(squares);
  };
  return Array.from({ length: Math.floor(samples.length / (length || 1)) }, (_, block) => {
    let [rate, jolt] = [0, 0];
    for (let i = block * length; i < (block + 1) * length; i++) {
      rate += size(3, i) ** 2 / length;
      jolt += (size(0, i) / GRAVITY - 1) ** 2 / length;
    }
    return rate > STEPPING.rate ** 2 && jolt > STEPPING.jolt ** 2;
  });
}

/**
 * Whether the recordings are whole IMUs on someone who walks. Without steps nothing shows which
 * way is forward, so seated exercises need the sensor's own axes.
 */
export function suitsAnyMounting(
  training: readonly LabelledEntry[],
  choice: ChannelChoice,
): boolean {
  const names = everyImu(training, choice).flatMap(({ channels }) =>
    channels.map(({ name }) => name),
  );
  const usable = new Set(names.map((name) => name.toLowerCase()));
  const hasOthers = sensorChannels(training[0], choice.label).some(
    ({ name }) =>
      isWanted(name, choice.channels) &&
      !usable.has(name.toLowerCase()) &&
      training.every((source) => findChannel(source, name)) &&
      !neverChanges(training, name),
  );
  // With an axis lost in some recording, the axes that all share serve better than leaving it out.
  const hasPart = training.some(
    (source) =>
      imusOf(source, choice).length === 0 && names.some((name) => findChannel(source, name)),
  );
  if (hasOthers || hasPart || usable.size === 0) return false;
  const blocks = training.flatMap((source) =>
    imusOf(source, choice).flatMap(({ channels }) =>
      steppingBlocks(channels.flatMap(({ name }) => findChannel(source, name) ?? [])),
    ),
  );
  return blocks.filter(Boolean).length >= STEPPING.share * blocks.length;
}
