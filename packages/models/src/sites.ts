/** The sites that have a built-in model. */
export const BUILTIN_SITES = ['thigh', 'shank', 'foot'] as const;

/** Where a built-in model's sensor is worn, on either leg. */
export type BuiltinSite = (typeof BUILTIN_SITES)[number];
