import { defineWorkerTask } from '@gait/core/node';
import type { Label } from '../labels.js';
import { type Plan, runFold } from '../validation/cross-validate.js';
import type { Split } from '../validation/splits.js';

export interface FoldTask<L extends Label> {
  readonly plan: Plan<L>;
  readonly split: Split;
  readonly withMljs: boolean;
}

export const runTask = defineWorkerTask(async ({ plan, split, withMljs }: FoldTask<Label>) => {
  if (withMljs) (await import('../mljs/index.js')).enableMljs();
  return runFold(plan, split);
});
