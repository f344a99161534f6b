import {
  type Channel,
  checkInteger,
  type EvenBlock,
  evenBlocks,
  mean,
  median,
  standardDeviation,
} from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { blockHolding, checkSpans } from '../lists.js';
import { maxGapOf } from '../sensors.js';
import { type Irregularity, oddDurations } from '../strides/irregular.js';
import type { Span } from '../types.js';

/** One cycle of a gait. A `Stride` is one. */
export interface Cycle extends Span {
  readonly irregular?: Irregularity;
}

/** A cycle's signal from 0 to 100%, both included. NaN throughout where samples are missing. */
export interface NormalisedCycle extends Cycle {
  readonly values: Float64Array;
}

/** What `normaliseCycles` returns. */
export interface NormalisedCycles {
  /** One for each cycle given, in their order. */
  readonly cycles: NormalisedCycle[];
  /** How many are regular: `mean` and `deviation` cover those. */
  readonly used: number;
  /** NaN with no regular cycle. */
  readonly mean: Float64Array;
  /** The sample standard deviation; NaN with fewer than two regular cycles. */
  readonly deviation: Float64Array;
}

/** Options of `normaliseCycles`. */
export interface NormaliseOptions {
  /** Default 101: one for each percent. */
  readonly points?: number;
  /** Lost samples are bridged for up to this long. Default 0.1. */
  readonly maxGapS?: number;
}

const MIN_CYCLES_FOR_SHAPE = 5;
/** An unusual cycle is this many times further from its most similar neighbour than cycles usually are. */
const UNUSUAL_FACTOR = 4;
/** It also differs by this share of the signal's own spread, so that clean signals are spared. */
const UNUSUAL_SHARE = 0.5;

/** The block's first signal at `points` even times over `span`, by straight lines between samples. */
export function sampleSpan(
  { signals: [signal], startS, rateHz }: EvenBlock,
  span: Span,
  points: number,
): Float64Array {
  const values = new Float64Array(points);
  const last = signal.length - 1;
  for (let p = 0; p < points; p++) {
    const timeS = span.startS + ((span.endS - span.startS) * p) / (points - 1);
    const index = Math.max(0, Math.min(last, (timeS - startS) * rateHz));
    const before = Math.floor(index);
    values[p] =
      signal[before] + (index - before) * (signal[Math.min(last, before + 1)] - signal[before]);
  }
  return values;
}

function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let p = 0; p < a.length; p++) sum += (a[p] - b[p]) ** 2;
  return Math.sqrt(sum / a.length);
}

/** Cycles are compared with their neighbours, so that a flight of stairs is not flagged whole. */
function unusualShapes(shapes: readonly Float64Array[]): Set<Float64Array> {
  if (shapes.length < MIN_CYCLES_FOR_SHAPE) return new Set();
  const nearest = shapes.map((shape, i) => {
    const neighbours = shapes.slice(Math.max(0, i - 2), i + 3).filter((other) => other !== shape);
    return Math.min(...neighbours.map((other) => distance(shape, other)));
  });
  const spread = median(shapes.map((shape) => standardDeviation(shape)));
  const limit = Math.max(UNUSUAL_FACTOR * median(nearest), UNUSUAL_SHARE * spread);
  return new Set(shapes.filter((_, i) => nearest[i] > limit));
}

/**
 * A channel over each of one leg's cycles on a common time base, with the mean cycle and its spread.
 * Irregular cycles are flagged with the reason and left out of the mean.
 *
 * @example
 * ```ts
 * const strides = findStrides(detectEvents(recording));
 * normaliseCycles(recording.channels[0], strides).mean.length; // => 101
 * ```
 */
export function normaliseCycles(
  channel: Channel,
  cycles: readonly Cycle[],
  options: NormaliseOptions = {},
): NormalisedCycles {
  warnOfMisspeltOptions('normaliseCycles', options, ['points', 'maxGapS']);
  const { points = 101 } = options;
  checkInteger('normaliseCycles', 'points', points, 2);
  checkSpans('normaliseCycles', 'cycles', cycles);
  const blocks = evenBlocks([channel], { maxGapS: maxGapOf('normaliseCycles', options) });
  const shapes = cycles.map((cycle) => {
    const block = blockHolding(blocks, cycle);
    return block && sampleSpan(block, cycle, points);
  });
  const odd = oddDurations(cycles);
  const unusual = unusualShapes(shapes.filter((shape) => shape !== undefined));
  const all = cycles.map(({ startS, endS, irregular }, i): NormalisedCycle => {
    const values = shapes[i];
    if (!values)
      return {
        startS,
        endS,
        values: new Float64Array(points).fill(NaN),
        irregular: 'missing samples',
      };
    return {
      startS,
      endS,
      values,
      irregular: irregular ?? odd[i] ?? (unusual.has(values) ? 'unusual shape' : undefined),
    };
  });
  const regular = all.filter((cycle) => !cycle.irregular);
  const columns = Array.from({ length: points }, (_, p) => regular.map(({ values }) => values[p]));
  return {
    cycles: all,
    used: regular.length,
    mean: Float64Array.from(columns, (column) => mean(column)),
    deviation: Float64Array.from(columns, (column) => standardDeviation(column, { ddof: 1 })),
  };
}
