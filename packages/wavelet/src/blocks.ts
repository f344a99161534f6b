import { createScratch, loadKernels } from '@gait/core/internal';
import { KERNEL } from './generated/kernel.js';
import type { FilterPair } from './wavelets.js';

/** Coefficients of each half in a block, few enough to stay in the processor's nearest cache. */
export const BLOCK = 1024;

// Places in the heap, which assembly/kernel.ts repeats. Each has room for the longest filter's reach.
const LOW = 0;
const HIGH = 32;
export const SIGNAL = 64;
export const APPROXIMATION = 2176;
export const DETAIL = 3264;
/** Where the room that `blockKernel` was asked for begins. */
export const ROOM = 4352;
/** How many results too many the kernel may write, rounded up. */
export const OVERRUN = 4;

interface BlockKernel {
  readonly heap: Float64Array;
  /** Makes `count` coefficients of each half from the signal, and puts them at these places. */
  analyse(taps: number, count: number, approximation: number, detail: number): void;
  /** Makes `count` pairs of samples from the two halves. */
  synthesise(taps: number, count: number): void;
}

const borrow = createScratch(
  (length) => loadKernels<BlockKernel>(KERNEL, length) ?? plainKernel(length),
);

/** The kernel, loaded with these filters, with `room` doubles to spare. */
export function blockKernel({ low, high }: FilterPair, room = 0): BlockKernel {
  const kernel = borrow(ROOM + room);
  kernel.heap.set(low, LOW);
  kernel.heap.set(high, HIGH);
  return kernel;
}

/** Sums in the same order as the SIMD kernel, so that the answers are the same. */
function plainKernel(length: number): BlockKernel {
  const heap = new Float64Array(length);
  function correlate(filter: number, taps: number, from: number): number {
    let even = 0;
    let odd = 0;
    for (let tap = 0; tap < taps; tap += 2) {
      even += heap[filter + tap] * heap[from + tap];
      odd += heap[filter + tap + 1] * heap[from + tap + 1];
    }
    return even + odd;
  }
  return {
    heap,
    analyse(taps, count, approximation, detail) {
      for (let k = 0; k < count; k++) {
        heap[approximation + k] = correlate(LOW, taps, SIGNAL + 2 * k);
        heap[detail + k] = correlate(HIGH, taps, SIGNAL + 2 * k);
      }
    },
    synthesise(taps, count) {
      for (let i = 0; i < 2 * count; i++) {
        let sum = 0;
        for (let tap = taps - 2 + (i & 1), k = i >> 1; tap >= 0; tap -= 2, k++) {
          sum += heap[LOW + tap] * heap[APPROXIMATION + k] + heap[HIGH + tap] * heap[DETAIL + k];
        }
        heap[SIGNAL + i] = sum;
      }
    },
  };
}
