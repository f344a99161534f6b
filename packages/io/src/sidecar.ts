import { errorMessage, InputError, openStored } from '@gait/core';
import { checkOptionNames, SIDECAR_HEADER, SIDECAR_OPTIONS } from '@gait/core/internal';
import { type ReadOptions, startReading } from './options.js';

/**
 * The options in a sidecar, given as JSON text or parsed. A sidecar cannot raise the limits.
 *
 * @example
 * ```ts
 * parseSidecar({ format: 'gait-sidecar', version: 1, rateHz: 100 }); // => { rateHz: 100 }
 * ```
 */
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
