import { errorMessage, InputError, openStored } from '@gait/core';
import { checkOptionNames, SIDECAR_HEADER } from '@gait/core/internal';
import { type ReadOptions, SIDECAR_OPTIONS, startReading } from './options.js';

/** The options in a sidecar, given as JSON text or parsed. A sidecar cannot raise the limits. */
export function parseSidecar(saved: unknown): ReadOptions {
  const { format, version, ...options } = openStored('parseSidecar', saved, SIDECAR_HEADER);
  try {
    checkOptionNames(
      'parseSidecar',
      options as Omit<ReadOptions, 'limits'>,
      SIDECAR_OPTIONS,
      `a ${format} of version ${version}`,
    );
    startReading('parseSidecar', options);
  } catch (error) {
    throw new InputError(errorMessage(error));
  }
  return options;
}
