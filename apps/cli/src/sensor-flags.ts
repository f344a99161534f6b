import type { ChannelInfo, DatasetEntry } from '@gait/core';
import { indexOfChannel } from '@gait/core/internal';
import type { IdentifyOptions } from '@gait/segment';
import { type Command, Option } from 'commander';
import { commaList } from './flags.js';

export interface SensorFlags extends Pick<IdentifyOptions, 'sensor' | 'site'> {
  readonly gyroUnit?: IdentifyOptions['unit'];
}

/** The flags that override what is found from the signal. */
export function addSensorFlags(
  command: Command,
  sensorHelp = 'the sensors that --site is for, whatever their names say',
): Command {
  return command
    .option('--sensor <names>', sensorHelp, commaList)
    .addOption(
      new Option(
        '--site <site>',
        'where the IMU is worn, if its channel names do not say; default: found from the signal',
      ).choices(['shank', 'foot', 'thigh', 'lower_back']),
    )
    .addOption(
      new Option(
        '--gyro-unit <unit>',
        'the unit of the gyroscope, whatever the file states',
      ).choices(['deg/s', 'rad/s']),
    );
}

export const sensorOptions = ({ sensor, site, gyroUnit }: SensorFlags): IdentifyOptions => ({
  sensor,
  site,
  unit: gyroUnit,
});

/**
 * The entries as a model is to see them, each with what was guessed: sensors are named from their
 * signals, unless the model's `wanted` channels are there as read, as it was then trained on them.
 */
export async function identifyEntries(
  entries: readonly DatasetEntry[],
  flags: SensorFlags,
  wanted: readonly ChannelInfo[] = [],
): Promise<(DatasetEntry & { warnings: readonly string[] })[]> {
  const { identifySensors } = await import('@gait/segment');
  return entries.map((entry) => {
    const { channels } = entry.recording;
    const isReady = ({ name, unit }: ChannelInfo) => {
      const own = channels[indexOfChannel(channels, name)];
      return own && (own.unit !== '' || unit === '');
    };
    if (wanted.length > 0 && wanted.every(isReady)) return { ...entry, warnings: [] };
    const { recording, warnings } = identifySensors(entry.recording, sensorOptions(flags));
    return { ...entry, recording, warnings };
  });
}
