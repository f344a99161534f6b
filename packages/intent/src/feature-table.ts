import type { ChannelInfo, DatasetEntry } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { DEFAULT_METHOD, type MethodName } from './methods.js';
import {
  labelEntries,
  labelledExamples,
  METHOD_OPTIONS,
  type MethodOptions,
  planTraining,
} from './training-plan.js';

/** One swing or excerpt. */
export interface FeatureRow {
  readonly file: string;
  readonly subject: string;
  /** The time of its last sample. */
  readonly timeS: number;
  readonly label: string;
  /** One for each of the table's `names`. */
  readonly values: readonly number[];
}

/** A dataset as a classifier sees it, before any scaling. */
export interface FeatureTable {
  /** The channels that were used, in the units of the values. */
  readonly channels: readonly ChannelInfo[];
  readonly names: readonly string[];
  readonly rows: readonly FeatureRow[];
}

/**
 * The labelled features of `aligned-swing` or `packet-knn`, for statistics and plots. No gate is
 * fitted, so swings are aligned only with the setting `align: 'all'`.
 */
export function tabulateFeatures<Name extends MethodName>(
  dataset: readonly DatasetEntry[],
  options: MethodOptions<Name>,
): FeatureTable {
  warnOfMisspeltOptions('tabulateFeatures', options as MethodOptions, METHOD_OPTIONS);
  const plan = planTraining('tabulateFeatures', labelEntries(dataset, options.label), {
    ...options,
    method: options.method ?? DEFAULT_METHOD,
  });
  const { method, setup } = plan;
  const { features } = method;
  if (!features) {
    throw new RangeError(
      `tabulateFeatures: the method ${plan.name} has no table of features; it must be aligned-swing or packet-knn`,
    );
  }
  const rows = labelledExamples(plan, plan.training).map(({ entry, example, truth }) => ({
    file: entry.file,
    subject: entry.subject,
    timeS: example.timeS,
    label: String(truth),
    values: features.of(example, setup),
  }));
  return { channels: setup.channels, names: features.names(setup), rows };
}
