import { availableParallelism } from 'node:os';
import { checkInteger } from '@gait/core';
import { createWorkerPool } from '@gait/core/node';
import { hasEngine } from '../engines/registry.js';
import type { Label } from '../labels.js';
import type { Rows } from '../table.js';
import {
  type Fold,
  planValidation,
  summarise,
  type Validation,
  type ValidationOptions,
} from '../validation/cross-validate.js';
import type { FoldTask } from './fold-worker.js';

/** The options of `crossValidate`, and the size of the pool. */
export interface WorkerValidationOptions extends ValidationOptions {
  /** Default: one for each core. */
  readonly threads?: number;
}

/** `crossValidate` with its splits on worker threads. The result is the same. */
export async function crossValidateInWorkers<L extends Label>(
  rows: Rows,
  labels: ArrayLike<L>,
  { threads = availableParallelism(), ...options }: WorkerValidationOptions,
): Promise<Validation<L>> {
  const caller = 'crossValidateInWorkers';
  checkInteger(caller, 'threads', threads);
  const { plan: local, splits } = planValidation(caller, rows, labels, options);
  const { table } = local.examples;
  // One copy of the rows serves every thread.
  const data = new Float64Array(new SharedArrayBuffer(table.data.byteLength));
  data.set(table.data);
  const plan = { ...local, examples: { ...local.examples, table: { ...table, data } } };

  const pool = await createWorkerPool<FoldTask<L>, Fold<L>>(
    new URL('fold-worker.js', import.meta.url),
    { threads: Math.min(threads, splits.length) },
  );
  let done = 0;
  try {
    const folds = await Promise.all(
      splits.map(async (split) => {
        const fold = await pool.run({ plan, split, withMljs: hasEngine('ml-knn') });
        options.onProgress?.({ done: ++done, total: splits.length });
        return fold;
      }),
    );
    return summarise(plan.examples, splits, folds);
  } finally {
    await pool.close();
  }
}
