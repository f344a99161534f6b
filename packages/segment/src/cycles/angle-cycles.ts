import {
  type Channel,
  checkChoice,
  checkPositive,
  type EvenBlock,
  type Recording,
  type Side,
} from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { findPeaks } from '@gait/dsp';
import { slope } from '../motion/series.js';
import { DEFAULT_MAX_STRIDE_S } from '../strides/find-strides.js';
import { oddDurations, usualAround } from '../strides/irregular.js';
import { ANGLE_OPTIONS, type AngleBlocks, type AngleOptions, angleBlocks } from './leg-angle.js';
import type { Cycle } from './normalise-cycles.js';

/** Options of `findAngleCycles`. */
export interface AngleCycleOptions extends AngleOptions {
  /** Peak `flexion` (the default) is near heel strike, and peak `extension` shortly before toe off. */
  readonly startAt?: 'flexion' | 'extension';
  /** The least swing of the angle that makes a cycle. Default 10. */
  readonly minRangeDeg?: number;
}

/** Cycles of a leg's angle, and the signals that they come from. */
export interface AngleCycles {
  /** Such as `right_thigh`. */
  readonly sensor: string;
  readonly side?: Side;
  /** In deg, smoothed, positive with the leg forward. From a gyroscope, 0 is the mean posture. */
  readonly angle: Channel;
  /** The slope of `angle`, in deg/s. */
  readonly velocity: Channel;
  readonly cycles: Cycle[];
  readonly warnings: string[];
}

const MIN_CYCLE_S = 0.45;
/** A peak with less than this share of the prominence of one near it is a ripple. */
const RIPPLE_SHARE = 0.35;
const SMALL_SHARE = 0.5;

export function peakTimes(
  { signals: [angle], startS, rateHz }: EvenBlock,
  sign: number,
  minRangeDeg: number,
): number[] {
  const signal = sign > 0 ? angle : angle.map((value) => -value);
  const { indices, prominences, leftBases, rightBases } = findPeaks(signal, {
    minProminence: 0.2 * minRangeDeg,
    minDistanceS: MIN_CYCLE_S,
    rateHz,
  });
  // Where the signal's end cuts off one side of a peak, the other side speaks for it.
  const sizes = Array.from(indices, (index, p) => {
    const isCut = leftBases[p] === 0 || rightBases[p] === signal.length - 1;
    return isCut
      ? signal[index] - Math.min(signal[leftBases[p]], signal[rightBases[p]])
      : prominences[p];
  });
  return Array.from(indices).flatMap((index, p) => {
    const near = Math.max(sizes[p - 1] ?? 0, sizes[p + 1] ?? 0);
    if (sizes[p] < Math.max(minRangeDeg, RIPPLE_SHARE * near)) return [];
    const [before, top, after] = signal.subarray(index - 1, index + 2);
    const bend = before - 2 * top + after;
    return startS + (index + (bend < 0 ? (before - after) / (2 * bend) : 0)) / rateHz;
  });
}

function cyclesOf(block: EvenBlock, sign: number, minRangeDeg: number): Cycle[] {
  const timesS = peakTimes(block, sign, minRangeDeg);
  const spans = timesS
    .slice(1)
    .map((endS, i) => ({ startS: timesS[i], endS }))
    .filter(({ startS, endS }) => endS - startS <= DEFAULT_MAX_STRIDE_S);
  const indexOf = (timeS: number) => Math.round((timeS - block.startS) * block.rateHz);
  const ranges = spans.map(({ startS, endS }) => {
    const angles = block.signals[0].subarray(indexOf(startS), indexOf(endS));
    return Math.max(...angles) - Math.min(...angles);
  });
  const odd = oddDurations(spans);
  return spans.map((span, i) => ({
    ...span,
    irregular:
      odd[i] ?? (ranges[i] < SMALL_SHARE * usualAround(ranges, i) ? 'too small' : undefined),
  }));
}

export function toChannel(
  name: string,
  unit: string,
  blocks: readonly EvenBlock[],
  pick: (block: EvenBlock) => Float64Array,
): Channel {
  const length = blocks.reduce((sum, { signals }) => sum + signals[0].length, 0);
  const samples = new Float64Array(length);
  const timesS = new Float64Array(length);
  let next = 0;
  for (const block of blocks) {
    const values = pick(block);
    samples.set(values, next);
    for (let i = 0; i < values.length; i++) timesS[next++] = block.startS + i / block.rateHz;
  }
  const isEven = blocks.length === 0 || (blocks.length === 1 && blocks[0].startS === 0);
  return {
    name,
    unit,
    samples,
    rateHz: blocks[0]?.rateHz ?? 1,
    timesS: isEven ? undefined : timesS,
  };
}

export function cutAngle(
  caller: string,
  { sensor, side, blocks, warnings }: AngleBlocks,
  options: AngleCycleOptions,
): AngleCycles {
  const { startAt = 'flexion', minRangeDeg = 10 } = options;
  checkChoice(caller, 'startAt', startAt, ['flexion', 'extension']);
  checkPositive(caller, 'minRangeDeg', minRangeDeg);
  const cycles = blocks.flatMap((block) =>
    cyclesOf(block, startAt === 'flexion' ? 1 : -1, minRangeDeg),
  );
  const none =
    cycles.length > 0 ? [] : [`${sensor} shows no whole cycle of at least ${minRangeDeg} deg`];
  return {
    sensor,
    side,
    angle: toChannel(`${sensor}_angle`, 'deg', blocks, ({ signals }) => signals[0]),
    velocity: toChannel(`${sensor}_velocity`, 'deg/s', blocks, ({ signals, rateHz }) =>
      slope(signals[0], rateHz),
    ),
    cycles,
    warnings: [...warnings, ...none],
  };
}

/**
 * Gait cycles from the peaks of a thigh or hip angle, measured or integrated from a gyroscope. Offline.
 * Throws an `InputError` if no channel gives such an angle.
 *
 * @example
 * ```ts
 * const { sensor, cycles } = findAngleCycles(recording);
 * sensor; // => 'right_thigh'
 * ```
 */
export function findAngleCycles(
  recording: Recording,
  options: AngleCycleOptions = {},
): AngleCycles {
  warnOfMisspeltOptions('findAngleCycles', options, [...ANGLE_OPTIONS, 'startAt', 'minRangeDeg']);
  return cutAngle('findAngleCycles', angleBlocks('findAngleCycles', recording, options), options);
}
