import { KERNEL, type Kernels } from './generated/kernel.js';
import { dotRows, type Table } from './table.js';

/** Gives the dot products of `row` with rows `start` up to `end`, at those places of a reused array. */
export type Dots = (row: Float64Array, start: number, end: number) => Float64Array;

/** A table in WebAssembly memory. Its results may be written up to a block outside their range. */
export interface SimdTable {
  readonly dots: Dots;
  /** Their places count in bytes. */
  readonly kernels: Kernels;
  /** More of the same memory, for the caller. */
  readonly spare: Float64Array;
}

const BLOCK = 8;
const BYTES = Float64Array.BYTES_PER_ELEMENT;
const PAGE_BYTES = 65536;
/** A table of fewer values does not repay a WebAssembly memory of its own. */
const MIN_FOR_SIMD = 8192;

/** False once compiling has failed, so that a page's security policy is asked only once. */
let compiled: WebAssembly.Module | false | undefined;

interface Workspace {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
}

/** Touching fresh memory is a tenth of a small fit, so it is reused until the next garbage collection. */
let borrowed: WeakRef<Workspace> | undefined;

interface SimdOptions {
  readonly spareCount?: number;
  /** The table is then valid only until the next one is borrowed. */
  readonly borrow?: boolean;
}

/** Undefined for a small table, or where WebAssembly SIMD is not to be had. */
export function createSimdTable(table: Table, options: SimdOptions = {}): SimdTable | undefined {
  if (table.data.length < MIN_FOR_SIMD || compiled === false) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (c) => c.charCodeAt(0)));
    return loadTable(table, options, compiled);
  } catch {
    compiled ??= false;
    return undefined;
  }
}

/** The same answers as a `SimdTable` gives, only slower. */
export function createScriptDots(table: Table): Dots {
  const out = new Float64Array(table.count);
  return (row, start, end) => {
    dotRows(row, table.data, start, end, out);
    return out;
  };
}

function workspace(module: WebAssembly.Module, length: number, borrow: boolean): Workspace {
  const recent = borrow ? borrowed?.deref() : undefined;
  if (recent && recent.heap.length >= length) return recent;
  // Doubling bounds the memory that ever larger tables leave for the collector.
  const bytes = Math.max(length, 2 * (recent?.heap.length ?? 0)) * BYTES;
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const fresh = { kernels: exports as unknown as Kernels, heap: new Float64Array(memory.buffer) };
  if (borrow) borrowed = new WeakRef(fresh);
  return fresh;
}

function loadTable(
  { data, count, width }: Table,
  { spareCount = 0, borrow = false }: SimdOptions,
  module: WebAssembly.Module,
): SimdTable {
  const padded = Math.ceil(count / BLOCK) * BLOCK;
  const outAt = padded * width;
  const rowAt = outAt + padded;
  const spareAt = rowAt + width;
  const { kernels, heap } = workspace(module, spareAt + spareCount, borrow);
  interleave(data, width, heap);
  const out = heap.subarray(outAt, outAt + count);
  return {
    kernels,
    spare: heap.subarray(spareAt, spareAt + spareCount),
    dots(row, start, end) {
      const first = start - (start % BLOCK);
      const blocks = Math.ceil((end - first) / BLOCK);
      heap.set(row, rowAt);
      kernels.dots(
        rowAt * BYTES,
        spareAt * BYTES,
        first * width * BYTES,
        blocks,
        (outAt + first) * BYTES,
      );
      return out;
    },
  };
}

function interleave(data: Float64Array, width: number, heap: Float64Array): void {
  for (let i = 0; i * width < data.length; i++) {
    const lane = i % BLOCK;
    const at = (i - lane) * width + lane;
    for (let f = 0; f < width; f++) heap[at + f * BLOCK] = data[i * width + f];
  }
}
