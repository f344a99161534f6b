import { basename, resolve } from 'node:path';
import { type DatasetEntry, InputError } from '@gait/core';
import { inputFiles, openPath, type ReadFlags } from './input.js';

export function refuseRepeats(paths: readonly string[]): void {
  const twice = paths.find(
    (path, i) => paths.findIndex((one) => resolve(one) === resolve(path)) < i,
  );
  if (twice) throw new InputError(`${twice} is given twice; give each dataset once`);
}

/** One dataset as it is, or several as one with their people kept apart; and the files that were read. */
export async function openDatasets(
  paths: readonly string[],
  flags: ReadFlags,
): Promise<{ dataset: DatasetEntry[]; files: string[] }> {
  refuseRepeats(paths);
  const opened: DatasetEntry[][] = [];
  for (const path of paths) opened.push(await openPath(path, flags));
  const files = paths.flatMap((path, i) => inputFiles(path, opened[i]));
  if (opened.length === 1) return { dataset: opened[0], files };
  const short = paths.map((path) => basename(resolve(path)));
  const names = new Set(short).size === short.length ? short : paths;
  const { combineDatasets } = await import('@gait/intent');
  return {
    dataset: combineDatasets(Object.fromEntries(names.map((name, i) => [name, opened[i]]))),
    files,
  };
}
