import { InputError } from '@gait/core';

/** What a reader refuses, so that a damaged file cannot exhaust memory. */
export interface Limits {
  /** Bytes of a file, before and after decompression. Default 64 GiB. */
  readonly bytes: number;
  /** Decompressed bytes for each compressed byte, beyond the first 16 MiB. Default 250. */
  readonly expansion: number;
  /** Samples over all channels, at 8 bytes each. Default 4 billion. */
  readonly samples: number;
  /** Columns or channels. Default 20,000. */
  readonly channels: number;
  /** Levels of structs and cells in a MAT file. Default 64. */
  readonly depth: number;
}

export const DEFAULT_LIMITS: Limits = {
  bytes: 2 ** 36,
  expansion: 250,
  samples: 4e9,
  channels: 20_000,
  depth: 64,
};

/** Up to this size, any ratio of decompressed to compressed bytes is harmless. */
export const FREE_EXPANSION_BYTES = 2 ** 24;

export function checkLimit(limits: Limits, name: keyof Limits, value: number): void {
  if (!(value <= limits[name])) {
    throw new InputError(
      `the file exceeds the limit on ${name}: ${Math.ceil(value)} is above ${limits[name]}; if it is sound, split it or raise the option limits.${name}`,
      { code: 'TOO_LARGE' },
    );
  }
}

export function checkExpansion(limits: Limits, packedBytes: number, bytes: number): void {
  checkLimit(limits, 'bytes', bytes);
  if (bytes > FREE_EXPANSION_BYTES) checkLimit(limits, 'expansion', bytes / packedBytes);
}
