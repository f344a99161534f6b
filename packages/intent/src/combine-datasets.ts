import type { DatasetEntry } from '@gait/core';

/**
 * Several datasets as one, by their names. Files and subjects get the name in front, so that two
 * laboratories' `s01` stay two people, and training gives each laboratory a fair share.
 *
 * @example
 * ```ts
 * const both = combineDatasets({ clinic: dataset, campus: dataset });
 * both[0].dataset; // => 'clinic'
 * ```
 */
export function combineDatasets(
  datasets: Readonly<Record<string, readonly DatasetEntry[]>>,
): DatasetEntry[] {
  return Object.entries(datasets).flatMap(([dataset, entries]) =>
    entries.map((entry) => ({
      ...entry,
      dataset,
      file: `${dataset}/${entry.file}`,
      subject: `${dataset}/${entry.subject}`,
    })),
  );
}
