import {
  type Channel,
  convertChannel,
  formatChannelName,
  parseChannelName,
  type Recording,
} from '@gait/core';
import { type BodySite, bodySiteOf, groupBy } from '@gait/core/internal';

/** One IMU of a recording: acceleration's x, y and z in m/s^2, then angular velocity's in deg/s. */
export interface Sensor {
  readonly site: BodySite | undefined;
  readonly channels: readonly Channel[];
}

export function sensorsOf({ channels }: Recording): Sensor[] {
  const parts = (channel: Channel) => parseChannelName(channel.name);
  return groupBy(
    channels.filter((channel) => ['acc', 'gyro'].includes(parts(channel).kind ?? '')),
    (channel) => `${parts(channel).side} ${parts(channel).site}`,
  )
    .filter(({ length }) => length === 6)
    .map((own) => ({
      site: bodySiteOf(own[0].name),
      channels: own
        .map((channel) =>
          convertChannel(channel, parts(channel).kind === 'acc' ? 'm/s^2' : 'deg/s'),
        )
        .sort((a, b) => (a.name < b.name ? -1 : 1)),
    }));
}

/** The sensor's channels under `site`, with no side, since one model serves both legs. */
export function namedAs({ channels }: Sensor, site: string): Channel[] {
  return channels.map((channel) => ({
    ...channel,
    name: formatChannelName({ ...parseChannelName(channel.name), side: undefined, site }),
  }));
}
