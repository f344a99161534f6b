import {
  type Channel,
  formatChannelName,
  parseChannelName,
  quantile,
  quantityOf,
} from '@gait/core';
import { nameWords, sideReadings } from '@gait/core/internal';
import { findKneeCycles, type KneeCycles } from '@gait/segment';

const FLEXION =
  '(?:angles?|angulo|winkel|flex(?:ion|o)?|ext(?:ension)?|fe|fx|sagittal|gonio\\w*|joint|de|[xyz])*';
const named = (joint: string) => new RegExp(`^${FLEXION}(?:${joint})${FLEXION}$`);
const KNEE = named('knee|kne|rodilla|knie|genou|ginocchio|joelho');
const HIP = named('hip|cadera|hufte?|hanche|anca|quadril');
/** A goniometer that names no joint. */
const BARE = /^(fx|flex(ion|o)?(ext(ension)?)?|gonio\w*)(angle)?$/;

function jointSide({ name, unit }: Channel, joint: RegExp) {
  const isAngle = unit ? quantityOf(unit) === 'angle' : /ang|flex|gonio|winkel/i.test(name);
  return isAngle ? sideReadings(nameWords(name)).find(({ text }) => joint.test(text)) : undefined;
}

/** Hip angles under names such as `hip_flexion_r`, renamed so that `findAngleCycles` knows them. */
export function looseHipAngles(channels: readonly Channel[]): Channel[] {
  return channels.flatMap((channel) => {
    const reading = parseChannelName(channel.name).kind ? undefined : jointSide(channel, HIP);
    if (!reading) return [];
    return {
      ...channel,
      name: formatChannelName({ side: reading.side, site: 'hip', kind: 'angle' }),
    };
  });
}

/** For each leg, the cycles of the knee's angle that moves most. */
export function kneeCycles(channels: readonly Channel[]): KneeCycles[] {
  const find = (joint: RegExp) =>
    channels.flatMap((channel) => {
      const reading = jointSide(channel, joint);
      if (!reading) return [];
      const present = channel.samples.filter(Number.isFinite);
      const range = quantile(present, 0.95) - quantile(present, 0.05);
      return range > 0 ? [{ channel, side: reading.side, range }] : [];
    });
  const knees = find(KNEE);
  const angles = (knees.length > 0 ? knees : find(BARE)).sort((a, b) => b.range - a.range);
  const sides = angles.some(({ side }) => side) ? ['right', 'left'] : [undefined];
  return sides.flatMap((side) => {
    const best = angles.find((angle) => angle.side === side);
    return best ? [{ ...findKneeCycles(best.channel), side: best.side }] : [];
  });
}
