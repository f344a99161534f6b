import { formatChannelName, parseChannelName, type Recording } from '@gait/core';
import { checkImuOptions, isNamed, type SensorOptions } from '../sensors.js';
import { identifySensors } from './identify-sensors.js';

/** `identifySensors` under the options of a function that reads legs, and those options in the new names. */
export function identifyFor<Options extends SensorOptions>(
  caller: string,
  recording: Recording,
  options: Options,
) {
  checkImuOptions(caller, options);
  const { site, sensor, unit } = options;
  const found = identifySensors(recording, { site, sensor, unit });
  const { channels } = found.recording;
  const renamed = [sensor ?? []].flat().flatMap((wanted) => {
    if (channels.some(({ name }) => isNamed(name, wanted))) return wanted;
    const own = channels.filter((_, c) => isNamed(recording.channels[c].name, wanted));
    const names = own.map(({ name }) => {
      const parts = parseChannelName(name);
      return own.length === 1 ? name : formatChannelName({ side: parts.side, site: parts.site });
    });
    return own.length > 0 ? [...new Set(names)] : wanted;
  });
  return { ...found, options: { ...options, sensor: sensor && renamed } };
}
