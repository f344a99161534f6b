import type { DatasetEntry } from '@gait/core';
import { defineWorkerTask, type WorkerPool } from '@gait/core/node';
import { type EvaluateOptions, type Evaluation, evaluateMethod, type Progress } from '@gait/intent';

interface Job {
  readonly dataset: readonly DatasetEntry[];
  readonly options: EvaluateOptions;
}

export type Pool = WorkerPool<Job, Evaluation, Progress>;

export const runTask = defineWorkerTask<Job, Evaluation, Progress>(
  ({ dataset, options }, onProgress) => evaluateMethod(dataset, { ...options, onProgress }),
);
