import { loadKernels } from '@gait/core/internal';
import { KERNEL, type Kernels } from './generated/kernel.js';

/** Of one value in `heap`. */
export const BYTES = 8;

/** Room for the tables of the usual resampling ratios. */
const HEAP_LENGTH = 65536;

let loaded: ReturnType<typeof loadKernels<Kernels>> | false;

/** The functions of assembly/kernel.ts with their `heap`. False where they cannot be had. */
export function simd() {
  loaded ??= loadKernels<Kernels>(KERNEL, HEAP_LENGTH) ?? false;
  return loaded;
}
