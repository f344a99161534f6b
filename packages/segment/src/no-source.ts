import { type ChannelInfo, InputError, parseChannelName } from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';

export const CONTACT_KINDS = ['force', 'pressure', 'switch'];

function explain(problem: string, channels: readonly ChannelInfo[]): string {
  const parts = channels.map(({ name }) => ({ ...parseChannelName(name), at: bodySiteOf(name) }));
  const has = (kind?: string) => parts.some((part) => part.kind === kind);
  if (has('acc') && ![undefined, 'gyro', ...CONTACT_KINDS].some(has)) {
    return 'there is no gyroscope, and an accelerometer alone gives gait events only on the lower back (`site: "lower_back"`). Record the gyroscope too, or add its file if it has one of its own';
  }
  const gyros = parts.filter(({ kind }) => kind === 'gyro');
  const need =
    'Events need a shank or foot gyroscope, named like right_shank_gyro_y, an IMU on a thigh or the lower back, or foot contact, named like right_heel_pressure, right_toe_switch or right_force_z';
  if (gyros.length > 0 && gyros.every(({ at }) => at === 'thigh' || at === 'lower_back')) {
    return `${problem}. The lower back needs three accelerometer axes, and a thigh three gyroscope axes as well`;
  }
  return `${problem}. ${need}. Rename the channels, or give \`site\` for a gyroscope whose name has none`;
}

/** An error that gives `reason`, and lists the channels. */
export function missingChannels(caller: string, reason: string, channels: readonly ChannelInfo[]) {
  const names = channels.map((channel) => channel.name).join(', ') || 'none';
  return new InputError(`${caller}: ${reason}. The channels are: ${names}`, {
    code: 'MISSING_CHANNELS',
  });
}

/** The error for channels that give no events: why, and what would. */
export const noSourceError = (caller: string, problem: string, channels: readonly ChannelInfo[]) =>
  missingChannels(caller, explain(problem, channels), channels);
