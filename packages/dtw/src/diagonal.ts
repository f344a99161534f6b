import { KERNEL } from './generated/kernel.js';

/**
 * Fills `count` cells of one anti-diagonal from the two before it. `a` and `b` are the samples that
 * meet in its first cell, and their later channels lie `stride` apart, up to `end`.
 */
type Fill = (
  out: number,
  previous: number,
  earlier: number,
  a: number,
  b: number,
  count: number,
  stride: number,
  end: number,
) => void;

export interface Workspace {
  readonly heap: Float64Array;
  readonly fill: Fill;
}

const DOUBLES_A_PAGE = 8192;
/** A larger workspace is not kept between calls. */
const MAX_KEPT = 32 * DOUBLES_A_PAGE;

let kept: Workspace | undefined;
/** False once compiling has failed, so that a page's security policy is asked only once. */
let kernel: WebAssembly.Module | false | undefined;

/** Room for `size` doubles. SIMD takes a minimum without a branch, which JavaScript cannot. */
export function workspace(size: number): Workspace {
  if (kept && kept.heap.length >= size) return kept;
  let space: Workspace;
  try {
    kernel ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (c) => c.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / DOUBLES_A_PAGE) });
    const { exports } = new WebAssembly.Instance(kernel, { env: { memory } });
    space = { heap: new Float64Array(memory.buffer), fill: exports.fill as Fill };
  } catch {
    // Without WebAssembly SIMD the answers are the same, only slower.
    kernel ??= false;
    const heap = new Float64Array(size);
    space = { heap, fill: fillInScript(heap) };
  }
  if (size <= MAX_KEPT) kept = space;
  return space;
}

function fillInScript(heap: Float64Array): Fill {
  return (out, previous, earlier, a, b, count, stride, end) => {
    for (let i = 0; i < count; i++) {
      let cost = 0;
      for (let at = i; at < end; at += stride) {
        const difference = heap[a + at] - heap[b + at];
        cost += difference * difference;
      }
      heap[out + i] =
        cost + Math.min(heap[previous + i], heap[previous + i + 1], heap[earlier + i]);
    }
  };
}
