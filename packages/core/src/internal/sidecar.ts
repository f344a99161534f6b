export const SIDECAR_HEADER = { format: 'gait-sidecar', version: 1 };

/** The options for reading that a sidecar may hold. */
export const SIDECAR_OPTIONS = [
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
] as const;
