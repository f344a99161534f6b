import { errorMessage, InputError } from './errors.js';

/** What every saved form starts with. */
export interface StoredHeader {
  readonly format: string;
  readonly version: number;
}

/**
 * Opens a saved form, given as JSON text or parsed, and checks its header. `expected.version` is the
 * latest that the caller reads; the caller validates the rest.
 */
export function openStored(
  caller: string,
  saved: unknown,
  expected: StoredHeader,
): StoredHeader & Record<string, unknown> {
  let value = saved;
  if (typeof saved === 'string') {
    try {
      value = JSON.parse(saved.replace(/^\uFEFF/, ''));
    } catch (error) {
      throw new InputError(
        `${caller}: this is not a whole ${expected.format} file: it is truncated or is not JSON (${errorMessage(error)})`,
        { code: 'DAMAGED' },
      );
    }
  }
  const stored = (value ?? {}) as StoredHeader & Record<string, unknown>;
  if (stored.format !== expected.format) {
    const found = typeof stored.format === 'string' ? `"${stored.format}"` : 'none';
    throw new InputError(`${caller}: expected the format "${expected.format}", found ${found}`, {
      code: 'UNKNOWN_FORMAT',
    });
  }
  if (!Number.isInteger(stored.version) || stored.version < 1) {
    throw new InputError(`${caller}: version ${stored.version} must be a whole number from 1`, {
      code: 'DAMAGED',
    });
  }
  if (stored.version > expected.version) {
    throw new InputError(
      `${caller}: this ${expected.format} has version ${stored.version}, and this release reads up to version ${expected.version}; update the gait packages`,
      { code: 'NEWER_VERSION' },
    );
  }
  return stored;
}
