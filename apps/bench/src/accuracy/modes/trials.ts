import {
  createRandom,
  createRecording,
  type DatasetEntry,
  formatChannelName,
  parseChannelName,
  timeAt,
} from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import { builtinLabel, levelWalkLabels } from '@gait/models/recipe';
import { rotated } from '../events/invariance.js';

/** Scores begin once a model has its whole history. */
const FROM_S = 3;

/** The design was chosen on the first, third, fifth and so on, in sorted order. */
export function byRole(
  entries: readonly DatasetEntry[],
  role: 'tuning' | 'held out',
): DatasetEntry[] {
  const subjects = [...new Set(entries.map(({ subject }) => subject))].sort();
  return entries.filter(
    ({ subject }) => subjects.indexOf(subject) % 2 === Number(role === 'held out'),
  );
}

export interface TrialOptions {
  readonly sites: readonly string[];
  /** The classes to score. */
  readonly classes: readonly string[];
  readonly renamedTo?: string;
  readonly gyroGain?: number;
}

/** Each leg as a recording of its own, with every sensor turned at random. */
export function trials(entries: readonly DatasetEntry[], options: TrialOptions): DatasetEntry[] {
  const { sites, classes, renamedTo, gyroGain = 1 } = options;
  const random = createRandom(1);
  return entries.flatMap((entry) => {
    const { recording } = entry;
    const column =
      recording.labels.find(({ name }) => name === 'mode') ?? levelWalkLabels(recording);
    const values = column.values
      .map(builtinLabel)
      .map((label, i) => (timeAt(column, i) >= FROM_S && classes.includes(label) ? label : ''));
    if (!values.some(Boolean)) return [];
    return (['left', 'right'] as const).flatMap((side) => {
      const channels = recording.channels
        .filter(
          ({ name }) =>
            name.startsWith(side) &&
            name.endsWith('gyro_x') &&
            sites.includes(bodySiteOf(name) ?? ''),
        )
        .flatMap(({ name }) => rotated(recording, name.replace('_gyro_x', ''), random))
        .map((channel) => {
          const parts = parseChannelName(channel.name);
          const gain = parts.kind === 'gyro' ? gyroGain : 1;
          const name = formatChannelName({ ...parts, site: renamedTo ?? parts.site });
          return { ...channel, name, samples: channel.samples.map((value) => gain * value) };
        });
      const labels = [{ ...column, values }];
      return channels.length > 0
        ? [{ ...entry, recording: createRecording(channels, { labels }) }]
        : [];
    });
  });
}
