import { checkInteger, openStored } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { StepSpec } from '../spec.js';
import { readingSaved, readNumber, readNumbers, readStates, type State, toJson } from '../state.js';
import { mapRows, type Rows, readTable } from '../table.js';
import { fitSteps, openSteps } from './step.js';

const HEADER = { format: 'gait-transform', version: 1 } as const;

/** A transform as JSON data. */
export interface SavedTransform {
  readonly format: 'gait-transform';
  readonly version: number;
  readonly featureCount: number;
  readonly steps: readonly Readonly<Record<string, unknown>>[];
}

/** Fitted scaling or PCA, for use without a classifier. */
export interface Transform {
  readonly featureCount: number;
  readonly outputCount: number;
  /** When the last step is PCA: the share of the variance that each component explains. */
  readonly varianceShares?: Float64Array;
  apply(rows: Rows): Float64Array[];
  save(): SavedTransform;
  /** The same as `save`, so that `JSON.stringify(transform)` can be loaded. */
  toJSON(): SavedTransform;
}

/**
 * Fits `steps` in order. To validate a classifier, put them in its spec instead: that cannot leak.
 *
 * @example
 * ```ts
 * const scaler = fitTransform([[10], [20]], { steps: [{ kind: 'min-max' }] });
 * scaler.apply([[15]]); // => [[0.5]]
 * ```
 */
export function fitTransform(rows: Rows, options: { steps: readonly StepSpec[] }): Transform {
  warnOfMisspeltOptions('fitTransform', options, ['steps']);
  const { steps } = options;
  const table = readTable('fitTransform', rows);
  return openTransform(table.width, fitSteps('fitTransform', table, steps).states);
}

/** A transform from what `save` gave, as JSON text or parsed. */
export function loadTransform(saved: unknown): Transform {
  const stored = openStored('loadTransform', saved, HEADER);
  return readingSaved('loadTransform', () => {
    const featureCount = readNumber(stored, 'featureCount');
    checkInteger('loadTransform', 'featureCount', featureCount);
    return openTransform(featureCount, toJson(readStates(stored, 'steps')));
  });
}

function openTransform(featureCount: number, steps: readonly State[]): Transform {
  const { width, apply } = openSteps(steps, featureCount);
  const save = () => toJson({ ...HEADER, featureCount, steps });
  const last = steps.at(-1);
  return {
    featureCount,
    outputCount: width,
    varianceShares: last?.kind === 'pca' ? readNumbers(last, 'varianceShares') : undefined,
    apply: (rows) => mapRows(readTable('apply', rows, featureCount), (row) => apply(row).slice()),
    save,
    toJSON: save,
  };
}
