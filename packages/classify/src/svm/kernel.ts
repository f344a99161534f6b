import { createPlainDots, createSimdTable } from '../dots.js';
import type { Table } from '../table.js';
import { decay, decayTable } from './decay.js';

export const KERNELS = ['linear', 'polynomial', 'rbf'] as const;

export interface KernelSettings {
  readonly kernel: (typeof KERNELS)[number];
  readonly gamma: number;
  readonly degree: number;
  readonly coef0: number;
}

/**
 * Gives the kernel of `row`, whose squared norm is `norm`, with rows `start` up to `end`, at those
 * places of a reused array.
 */
export type KernelRow = (
  row: Float64Array,
  norm: number,
  start: number,
  end: number,
) => Float64Array;

export function squaredNorm(values: Float64Array, start = 0, end = values.length): number {
  let sum = 0;
  for (let f = start; f < end; f++) sum += values[f] * values[f];
  return sum;
}

export function squaredNorms({ data, count, width }: Table): Float64Array {
  return new Float64Array(count).map((_, i) => squaredNorm(data, i * width, (i + 1) * width));
}

/** The kernel of a row with itself, from its squared norm. */
export function ownKernel(norm: number, { kernel, gamma, degree, coef0 }: KernelSettings): number {
  if (kernel === 'rbf') return 1;
  return kernel === 'linear' ? norm : (gamma * norm + coef0) ** degree;
}

function applyRbf(
  values: Float64Array,
  norms: Float64Array,
  norm: number,
  gamma: number,
  start: number,
  end: number,
): Float64Array {
  const steps = decayTable();
  for (let i = start; i < end; i++) {
    // Rounding can take a squared distance just below 0.
    values[i] = decay(gamma * Math.abs(norm + norms[i] - 2 * values[i]), steps);
  }
  return values;
}

function createRbf(table: Table, gamma: number, borrow: boolean): KernelRow {
  const norms = squaredNorms(table);
  const steps = decayTable();
  const simd = createSimdTable(table, { spareCount: norms.length + steps.length, borrow });
  if (!simd) {
    const dots = createPlainDots(table);
    return (row, norm, start, end) =>
      applyRbf(dots(row, start, end), norms, norm, gamma, start, end);
  }
  simd.spare.set(norms);
  simd.spare.set(steps, norms.length);
  const normsAt = simd.spare.byteOffset;
  const stepsAt = normsAt + norms.byteLength;
  return (row, norm, start, end) => {
    const values = simd.dots(row, start, end);
    const at = values.byteOffset;
    const first = (start - (start % 2)) * 8;
    simd.kernels.rbf(at + first, at + end * 8, normsAt + first, stepsAt, norm, gamma);
    return values;
  };
}

/** With `borrow`, the kernel is valid only until the next one is borrowed. */
export function createKernel(
  table: Table,
  settings: KernelSettings,
  { borrow = false } = {},
): KernelRow {
  const { kernel, gamma, degree, coef0 } = settings;
  if (kernel === 'rbf') return createRbf(table, gamma, borrow);
  const dots = createSimdTable(table, { borrow })?.dots ?? createPlainDots(table);
  return (row, _norm, start, end) => {
    const values = dots(row, start, end);
    if (kernel === 'linear') return values;
    for (let i = start; i < end; i++) {
      const base = gamma * values[i] + coef0;
      values[i] = base;
      for (let power = 1; power < degree; power++) values[i] *= base;
    }
    return values;
  };
}
