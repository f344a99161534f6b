import type { DatasetEntry } from '@gait/core';
import type { Decision } from '@gait/intent';
import { inFile } from './input.js';
import { type SensorFlags, sensorOptions } from './sensor-flags.js';

/** Undefined where the package is not installed, which nothing else needs. */
export function importModels(): Promise<typeof import('@gait/models') | undefined> {
  return import('@gait/models').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ERR_MODULE_NOT_FOUND') return undefined;
    throw error;
  });
}

/** Gives a function for a recording's modes, which are undefined if the built-in model cannot tell them. */
export async function loadModeFinder(flags: SensorFlags) {
  const models = await importModels();
  return ({ file, recording }: DatasetEntry): Decision[] | undefined =>
    inFile(file, () => models?.decideModes(recording, sensorOptions(flags)));
}
