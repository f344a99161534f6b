import { once } from 'node:events';
import { createRecording, InputError } from '@gait/core';
import type { Command } from 'commander';
import { examples } from '../flags.js';
import {
  addReadFlags,
  inFile,
  openPath,
  RECORDING_HELP,
  type ReadFlags,
  warnOfFiles,
} from '../input.js';
import { addSensorFlags, type SensorFlags, sensorOptions } from '../sensor-flags.js';

interface Flags extends ReadFlags, SensorFlags {
  readonly live?: boolean;
}

export function addAngles(program: Command): void {
  addSensorFlags(addReadFlags(program.command('angles')))
    .description('print hip, knee and ankle angles as CSV, flexion positive')
    .argument('<file...>', RECORDING_HELP)
    .option('--live', 'use no later sample; NaN until three seconds have been walked')
    .addHelpText('after', examples('gait angles walk.csv > angles.csv'))
    .action(async (paths: string[], flags: Flags) => {
      const entries = await openPath(paths, flags);
      if (entries.length !== 1)
        throw new InputError(
          `${paths[0]} holds ${entries.length} recordings; give one of its files`,
        );
      const [{ file, recording }] = entries;
      const [{ jointAngles }, { formatRecordingCsv }] = await Promise.all([
        import('@gait/analysis'),
        import('@gait/io'),
      ]);
      const { angles, warnings } = inFile(file, () =>
        jointAngles(recording, { ...sensorOptions(flags), causal: flags.live }),
      );
      if (angles.length === 0) throw new InputError(`${file}: ${warnings.join('; ')}`);
      warnOfFiles([{ file, warnings }]);
      const channels = angles.map((angle) => ({
        ...angle,
        samples: angle.samples.map((deg) => Math.round(100 * deg) / 100),
      }));
      for (const part of formatRecordingCsv(createRecording(channels)))
        if (!process.stdout.write(part)) await once(process.stdout, 'drain');
    });
}
