import { join } from 'node:path';
import {
  createRandom,
  type DatasetEntry,
  formatChannelName,
  parseChannelName,
  type Recording,
} from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import { readDataset } from '@gait/io/node';
import { rotated } from '../events/invariance.js';

/** Some of a set's people, with each sensor turned at random, and the first cells of their row. */
export interface Group {
  readonly cells: string[];
  readonly entries: DatasetEntry[];
}

/** Reads each set once. Its first, third and so on people in sorted order chose the settings. */
export function groupReader(dataFolder: string) {
  const read = async (name: string): Promise<Group[]> => {
    const random = createRandom(1);
    const entries = (await readDataset(join(dataFolder, name))).map((entry) => {
      const { channels } = entry.recording;
      const sensors = channels.flatMap(({ name }) => {
        const { side, site, kind, axis } = parseChannelName(name);
        return kind === 'gyro' && axis === 'x' ? formatChannelName({ side, site }) : [];
      });
      const turned = sensors.flatMap((sensor) => rotated(entry.recording, sensor, random));
      const others = channels.filter(({ name }) => !turned.some((one) => one.name === name));
      return { ...entry, recording: { ...entry.recording, channels: [...turned, ...others] } };
    });
    const people = [...new Set(entries.map(({ subject }) => subject))].sort();
    return ['tuning', 'held out'].flatMap((who, parity) => {
      const own = people.filter((_, i) => i % 2 === parity);
      if (own.length === 0) return [];
      const cells = [`\`${name}\``, `${who} (${own.length})`];
      return { cells, entries: entries.filter(({ subject }) => own.includes(subject)) };
    });
  };
  const cache = new Map<string, Promise<Group[]>>();
  return async (...names: string[]) => {
    for (const name of names) if (!cache.has(name)) cache.set(name, read(name));
    return (await Promise.all(names.map((name) => cache.get(name) ?? []))).flat();
  };
}

export type GroupsOf = ReturnType<typeof groupReader>;

/** The IMUs at these sites, and no label or reference. */
export function worn(recording: Recording, ...sites: string[]): Recording {
  const channels = recording.channels.filter(
    ({ name }) => /_(acc|gyro)_/.test(name) && sites.includes(bodySiteOf(name) ?? ''),
  );
  return { ...recording, channels, labels: [] };
}
