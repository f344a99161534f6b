import { GRAVITY } from '@gait/core';
import type { Stride } from './find-strides.js';

/** A stride, and what a sensor showed of it. */
export interface Measured
  extends Pick<
    Stride,
    'lengthM' | 'lengthMethod' | 'turnDeg' | 'riseM' | 'clearanceM' | 'contactAngleDeg'
  > {
  readonly stride: Stride;
}

const GRAVITY_TOLERANCE = 0.15;
/** The longest stride of a walk, and of a run, whose strides take less than `RUNNING_STRIDE_S`. */
const MAX_LENGTH_M = { walk: 2.8, run: 5 };
const RUNNING_STRIDE_S = 0.9;
const MAX_SPEED_MPS = 12;
const MAX_IMPOSSIBLE_SHARE = 0.25;

/** Three stairs at once, and a foot lifted to the hip. */
const MAX_RISE_M = 1.2;

/** Whether an accelerometer that reads this many g for gravity is sound. One with large offsets is not. */
export const isGravity = (gravityG: number) => Math.abs(gravityG - 1) < GRAVITY_TOLERANCE;

/** What a sensor lacks if it reads this much gravity, in m/s^2. */
export function wrongGravity(name: string, gravity: number): string | undefined {
  if (isGravity(gravity / GRAVITY)) return undefined;
  return `an accelerometer that reads 1 g at rest, and that of ${name} reads ${(gravity / GRAVITY).toFixed(2)} g; check its unit and offsets`;
}

function isPossible({ lengthM = 0, stride: { strideS } }: Measured): boolean {
  const maxM = MAX_LENGTH_M[strideS < RUNNING_STRIDE_S ? 'run' : 'walk'];
  return lengthM < maxM && lengthM / strideS < MAX_SPEED_MPS;
}

/** Adds the strides that a person could take to `measured`, and warns of the others with their likely `causes`. */
export function keepPossible(
  all: readonly Measured[],
  name: string,
  causes: string,
  measured: Map<Stride, Stride>,
): string[] {
  const possible = all.filter(isPossible);
  const impossible = all.length - possible.length;
  // A fault that spoils many strides has spoilt the rest too, only less plainly.
  const isSpoilt = impossible > MAX_IMPOSSIBLE_SHARE * all.length;
  for (const { stride, ...own } of isSpoilt ? [] : possible) {
    const speedMps = own.lengthM === undefined ? undefined : own.lengthM / stride.strideS;
    const isWild = Math.max(Math.abs(own.riseM ?? 0), own.clearanceM ?? 0) > MAX_RISE_M;
    const heights = isWild ? { riseM: undefined, clearanceM: undefined } : {};
    measured.set(stride, { ...stride, ...own, speedMps, ...heights });
  }
  if (impossible === 0) return [];
  return [
    `${impossible} of ${all.length} strides of ${name} come out longer than anyone can step, so ${isSpoilt ? 'all lengths and speeds' : 'their lengths and speeds'} are left out. The likely cause is ${causes}`,
  ];
}
