import { type ChannelInfo, formatChannelName, parseChannelName } from '@gait/core';
import { bodySiteOf, isUpperLeg } from '@gait/core/internal';

const KINDS = ['acc', 'gyro', 'angle', 'velocity'];

/** The paper wears two IMUs. Best are one leg's thigh and shank, the right before the left. */
export function selectTwoSensors(available: readonly ChannelInfo[]): ChannelInfo[] {
  const parts = available
    .map((channel) => {
      const { side, site = '', kind = '' } = parseChannelName(channel.name);
      const place = [isUpperLeg(channel.name), bodySiteOf(channel.name) === 'shank'].indexOf(true);
      const rank = (place < 0 ? 4 : place) + (side === 'left' ? 2 : 0);
      return { channel, kind, rank, sensor: formatChannelName({ side, site }) };
    })
    .filter(({ kind }) => KINDS.includes(kind))
    .sort((a, b) => a.rank - b.rank);
  const best = [...new Set(parts.map(({ sensor }) => sensor))].slice(0, 2);
  return parts.filter(({ sensor }) => best.includes(sensor)).map(({ channel }) => channel);
}
