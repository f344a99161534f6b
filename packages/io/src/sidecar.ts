import { errorMessage, InputError, openStored } from '@gait/core';
import { SIDECAR_HEADER } from '@gait/core/internal';
import { type ReadOptions, startReading } from './options.js';

const OPTIONS: readonly (keyof ReadOptions)[] = [
  'rateHz',
  'channels',
  'calibrations',
  'labels',
  'timeColumn',
  'timeUnit',
  'encoding',
  'decimal',
  'sheet',
  'variable',
];

/** The options in a sidecar, given as JSON text or parsed. A sidecar cannot raise the limits. */
export function parseSidecar(saved: unknown): ReadOptions {
  const { format, version, ...options } = openStored('parseSidecar', saved, SIDECAR_HEADER);
  const unknown = Object.keys(options).find((name) => !(OPTIONS as string[]).includes(name));
  if (unknown) {
    throw new InputError(
      `parseSidecar: "${unknown}" is not in a ${format} of version ${version}; use ${OPTIONS.join(', ')}`,
    );
  }
  try {
    startReading('parseSidecar', options);
  } catch (error) {
    throw new InputError(errorMessage(error));
  }
  return options;
}
