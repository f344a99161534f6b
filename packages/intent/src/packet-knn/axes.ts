import {
  argMax,
  type ChannelInfo,
  formatChannelName,
  mean,
  parseChannelName,
  unitFactor,
  variance,
} from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import type { LabelledEntry } from '../method.js';

/** The paper's sensor is on the thigh. Any other site follows these. */
const PREFERRED_SITES = ['thigh', 'shank', 'foot'];

function rank({ name }: ChannelInfo): number {
  const place = PREFERRED_SITES.indexOf(bodySiteOf(name) ?? '');
  return place < 0 ? PREFERRED_SITES.length : place;
}

function sensorOf({ name }: ChannelInfo): string {
  const { side, site } = parseChannelName(name);
  return formatChannelName({ side, site });
}

/** The axis whose variance, averaged over the training recordings, is largest. */
function mostVariable(
  axes: readonly ChannelInfo[],
  training: readonly LabelledEntry[],
): ChannelInfo {
  if (axes.length === 1) return axes[0];
  const variances = axes.map(({ name }) =>
    training.flatMap(({ entry }) =>
      entry.recording.channels
        .filter((channel) => channel.name.toLowerCase() === name.toLowerCase())
        .map(({ samples, unit }) => {
          const factor = unitFactor(unit, axes[0].unit) ?? 1;
          return factor ** 2 * (variance(samples.filter(Number.isFinite)) || 0);
        }),
    ),
  );
  return axes[argMax(variances.map(mean))];
}

/**
 * One accelerometer axis and one gyroscope axis, of one sensor where there is such a one. A leg turns
 * most in the sagittal plane, so for both the axis is the one that varies most.
 */
export function selectAxes(
  available: readonly ChannelInfo[],
  training: readonly LabelledEntry[],
): ChannelInfo[] {
  const ranked = [...available].sort((a, b) => rank(a) - rank(b));
  const kinds = ['acc', 'gyro'].map((kind) =>
    ranked.filter(({ name }) => parseChannelName(name).kind === kind),
  );
  if (kinds.some((axes) => axes.length === 0)) return [];
  const whole = ranked
    .map(sensorOf)
    .find((sensor) => kinds.every((axes) => axes.some((axis) => sensorOf(axis) === sensor)));
  return kinds.map((axes) => {
    const sensor = whole ?? sensorOf(axes[0]);
    return mostVariable(
      axes.filter((axis) => sensorOf(axis) === sensor),
      training,
    );
  });
}
