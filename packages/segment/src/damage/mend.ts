import { type Channel, timeAt } from '@gait/core';
import { withoutCorruption } from './corrupt.js';
import { withoutDeadStretches } from './dead-axes.js';
import { corruptWarning, deadWarning } from './warnings.js';

/** Offline: an IMU's channels, the gyroscope's first, with what is corrupt or dead marked as lost. */
export function mendImu(channels: readonly Channel[], gyroAxes: number) {
  const warnings: string[] = [];
  const sound = channels.map((own, c) => {
    const { channel, corrupt } = withoutCorruption(own, c < gyroAxes ? 'gyro' : 'acc');
    if (corrupt.length > 0)
      warnings.push(corruptWarning(own.name, corrupt.length, timeAt(own, corrupt[0])));
    return channel;
  });
  const gyro = sound.slice(0, gyroAxes);
  let hasDeadAxis = false;
  const acc = sound.slice(gyroAxes).map((axis) => {
    const { channel, deadFromS } = withoutDeadStretches(axis, gyro);
    if (deadFromS !== undefined) warnings.push(deadWarning(axis.name, deadFromS));
    hasDeadAxis ||= deadFromS !== undefined;
    return channel;
  });
  return { gyro, acc, hasDeadAxis, warnings };
}
