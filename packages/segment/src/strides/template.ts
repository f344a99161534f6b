import {
  type Channel,
  checkPositive,
  convertChannel,
  type EvenBlock,
  evenBlocks,
  InputError,
  mean,
  median,
  openStored,
  quantile,
  type Recording,
  standardDeviation,
} from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { butterworth, filtfilt } from '@gait/dsp';
import { barycentre, dtwDistance, findSubsequences } from '@gait/dtw';
import { type Cycle, sampleSpan } from '../cycles/normalise-cycles.js';
import { blockHolding, checkSpans } from '../lists.js';
import { maxGapOf } from '../sensors.js';
import type { Span } from '../types.js';

const HEADER = { format: 'gait-stride-template', version: 1 } as const;

/** A typical stride of some channels. It is plain data: save it with `JSON.stringify`. */
export interface StrideTemplate {
  readonly format: typeof HEADER.format;
  readonly version: number;
  readonly rateHz: number;
  /** `values` are in `unit`, divided by `scale`. */
  readonly channels: readonly {
    name: string;
    unit: string;
    scale: number;
    values: readonly number[];
  }[];
  /** The largest `distance` of a match, learned from the examples. */
  readonly maxDistance: number;
}

/** A stretch that is like the template. */
export interface TemplateMatch extends Span {
  /** The DTW distance for each template value: 0 is identical, and standing is near 1. */
  readonly distance: number;
}

const RATE_HZ = 50;
const LOW_PASS_HZ = 10;
const MAX_EXAMPLES = 100;
/** The limit of a match is this many times the distance of nine in ten examples, within bounds. */
const DISTANCE_FACTOR = 2.5;
const DISTANCE_BOUNDS = [0.3, 0.55];
/** A match lasts from the inverse of this to this many times the template. */
const DURATION_FACTOR = 2;

function smoothBlocks(channels: readonly Channel[], maxGapS: number): EvenBlock[] {
  return evenBlocks(channels, { maxGapS }).map((block) => {
    const { rateHz, signals } = block;
    if (rateHz <= 2.5 * LOW_PASS_HZ || signals[0].length < 2) return block;
    const filter = butterworth({ order: 2, lowPassHz: LOW_PASS_HZ, rateHz });
    return { ...block, signals: signals.map((signal) => filtfilt(signal, filter)) };
  });
}

const sampleAll = (block: EvenBlock, span: Span, points: number) =>
  block.signals.map((signal) => sampleSpan({ ...block, signals: [signal] }, span, points));

function named(caller: string, recording: Recording, name: string): Channel {
  const channel = recording.channels.find((next) => next.name === name);
  if (channel) return channel;
  const names = recording.channels.map((next) => next.name).join(', ') || 'none';
  throw new InputError(
    `${caller}: the recording has no channel ${name}. The channels are: ${names}`,
  );
}

/**
 * The average under time warping of one leg's regular `strides`, in the named channels. Any channels
 * that repeat with the stride will do, and a match starts where the examples start.
 */
export function learnStrideTemplate(
  recording: Recording,
  strides: readonly Cycle[],
  options: { readonly channels: readonly string[]; readonly maxGapS?: number },
): StrideTemplate {
  warnOfMisspeltOptions('learnStrideTemplate', options, ['channels', 'maxGapS']);
  const caller = 'learnStrideTemplate';
  checkSpans(caller, 'strides', strides);
  if (!(options?.channels?.length > 0))
    throw new RangeError(`${caller}: channels must name at least one channel`);
  const channels = options.channels.map((name) => named(caller, recording, name));
  const blocks = smoothBlocks(channels, maxGapOf(caller, options));
  const usable = strides.flatMap((stride) => {
    const block = blockHolding(blocks, stride);
    return block && !stride.irregular ? [{ block, stride }] : [];
  });
  if (usable.length === 0)
    throw new InputError(
      `${caller}: none of the ${strides.length} strides is regular and has all its samples`,
    );
  const points = Math.max(
    2,
    Math.round(RATE_HZ * median(usable.map(({ stride }) => stride.endS - stride.startS))) + 1,
  );
  const every = Math.ceil(usable.length / MAX_EXAMPLES);
  const examples = usable
    .filter((_, i) => i % every === 0)
    .map(({ block, stride }) => sampleAll(block, stride, points));
  const spreads = channels.map((_, c) =>
    mean(examples.map((example) => standardDeviation(example[c]))),
  );
  // Channels of one unit share a scale, so that an axis that holds only noise stays small.
  const scales = channels.map(({ unit }) =>
    Math.sqrt(
      mean(spreads.filter((_, c) => channels[c].unit === unit).map((spread) => spread ** 2)),
    ),
  );
  const flat = scales.findIndex((scale) => !(scale > 1e-12));
  if (flat >= 0)
    throw new InputError(
      `${caller}: ${channels[flat].name} does not change within the strides; leave it out`,
    );
  const scaled = examples.map((example) =>
    example.map((signal, c) => signal.map((value) => value / scales[c])),
  );
  const centre = barycentre(scaled, { radius: Math.ceil(points / 10), iterations: 10 });
  const distances = scaled.map(
    (example) => dtwDistance(example, centre) / Math.sqrt(points * channels.length),
  );
  const [least, most] = DISTANCE_BOUNDS;
  return {
    ...HEADER,
    rateHz: RATE_HZ,
    channels: channels.map(({ name, unit }, c) => ({
      name,
      unit,
      scale: scales[c],
      values: Array.from(centre[c]),
    })),
    maxDistance: Math.max(least, Math.min(most, DISTANCE_FACTOR * quantile(distances, 0.9))),
  };
}

/** A saved template, from JSON text or parsed. Throws an `InputError` if it is not a sound one. */
export function loadStrideTemplate(saved: unknown): StrideTemplate {
  const template = openStored('loadStrideTemplate', saved, HEADER) as unknown as StrideTemplate;
  const { rateHz, maxDistance, channels } = template;
  const isPositive = (value: number) => Number.isFinite(value) && value > 0;
  const isSound = (channel: StrideTemplate['channels'][number]) =>
    typeof channel?.name === 'string' &&
    typeof channel.unit === 'string' &&
    isPositive(channel.scale) &&
    Array.isArray(channel.values) &&
    channel.values.length >= 2 &&
    channel.values.length === channels[0].values.length &&
    channel.values.every(Number.isFinite);
  if (
    isPositive(rateHz) &&
    rateHz <= 1000 &&
    isPositive(maxDistance) &&
    Array.isArray(channels) &&
    channels.length > 0 &&
    channels.every(isSound)
  )
    return template;
  throw new InputError(
    'loadStrideTemplate: the template is damaged: it needs a rateHz, a maxDistance, and channels with a name, unit, scale and equally many values; learn it again',
  );
}

/** The stretches of a recording that are like `template`, by subsequence DTW, sorted by time. Offline. */
export function findTemplateStrides(
  recording: Recording,
  template: StrideTemplate,
  options: { readonly maxDistance?: number; readonly maxGapS?: number } = {},
): TemplateMatch[] {
  warnOfMisspeltOptions('findTemplateStrides', options, ['maxDistance', 'maxGapS']);
  const caller = 'findTemplateStrides';
  const { rateHz, channels } = loadStrideTemplate(template);
  const { maxDistance = template.maxDistance } = options;
  checkPositive(caller, 'maxDistance', maxDistance);
  const own = channels.map(({ name, unit }) =>
    convertChannel(named(caller, recording, name), unit),
  );
  const pattern = channels.map(({ values }) => values);
  const points = pattern[0].length;
  const size = Math.sqrt(points * pattern.length);
  const matches = smoothBlocks(own, maxGapOf(caller, options)).flatMap((block) => {
    const { startS } = block;
    const steps = Math.floor(((block.signals[0].length - 1) * rateHz) / block.rateHz);
    if (steps * DURATION_FACTOR < points) return [];
    const series = sampleAll(block, { startS, endS: startS + steps / rateHz }, steps + 1).map(
      (signal, c) => signal.map((value) => value / channels[c].scale),
    );
    return findSubsequences(series, pattern, { maxDistance: maxDistance * size, maxOverlap: 0.1 })
      .filter(
        ({ start, end }) => Math.abs(Math.log((end - start) / points)) <= Math.log(DURATION_FACTOR),
      )
      .map(({ start, end, distance }) => ({
        startS: startS + start / rateHz,
        endS: startS + (end - 1) / rateHz,
        distance: distance / size,
      }));
  });
  return matches.sort((a, b) => a.startS - b.startS);
}
