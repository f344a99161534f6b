import { type Channel, GRAVITY, mean, median, standardDeviation, timeAt } from '@gait/core';
import { dot } from '../imu/sagittal.js';
import { type Axes, centred, differences, rmsOfAll, sizes } from '../series.js';
import { movingSpans, sampleWindow } from './windows.js';

/** What three channels show of themselves while they move, in their own unit. */
export interface Triple {
  readonly channels: readonly Channel[];
  /** The size of the mean vector: gravity or the earth's field, and nothing in a gyroscope. */
  readonly size: number;
  /** That over the vector's root mean square. */
  readonly steadiness: number;
  /** The spread of the vector's size, over `size`. */
  readonly shake: number;
  /** The share of the vector's change that is one of size. A field only turns. */
  readonly stretch: number;
  /** The change from sample to sample, over all change. Each derivative is rougher. */
  readonly roughness: number;
}

const WINDOWS = 6;
/** Even a runner's thigh keeps this much of gravity in its mean. */
const MIN_STEADINESS = 0.4;
const MAX_FIELD_STRETCH = 0.3;
const MAX_FIELD_ROUGHNESS = 0.3;
/** A vector that shakes less than this is at rest, where a field and gravity look alike. */
const RESTING_SHAKE = 0.02;
/** Gravity in each unit, and the factor by which offsets and the swing may change the mean. */
const GRAVITIES = [
  { unit: 'g', size: 1, factor: 2.2 },
  { unit: 'm/s^2', size: GRAVITY, factor: 2.2 },
  // Powers of two lie close on either side, as counts.
  { unit: 'mg', size: 1000, factor: 1.5 },
];
const MIN_COUNTS = 50;
const MIN_COPY_CORRELATION = 0.7;

function someWindows(channels: readonly Channel[], others: readonly Channel[] = []): Axes[] {
  const [first] = channels;
  const moving = movingSpans(channels);
  const whole = { startS: timeAt(first, 0), endS: timeAt(first, first.samples.length - 1) };
  const spans =
    moving.length > 0 ? moving : [{ ...whole, endS: Math.min(whole.endS, whole.startS + 5) }];
  return spans
    .filter((_, k) => k % Math.ceil(spans.length / WINDOWS) === 0 && whole.endS - whole.startS >= 1)
    .map((span) => sampleWindow([...channels, ...others], span))
    .filter((axes) => axes !== undefined);
}

/** Undefined if the channels have no second of samples in common. */
export function describeTriple(channels: readonly Channel[]): Triple | undefined {
  const each = someWindows(channels).map((axes) => {
    const size = Math.hypot(...axes.map((axis) => mean(axis)));
    const change = rmsOfAll(axes.map(centred));
    const spread = standardDeviation(sizes(axes));
    const roughness = rmsOfAll(axes.map(differences)) / change;
    return [size, size / rmsOfAll(axes), spread / size, spread / change, roughness];
  });
  if (each.length === 0) return undefined;
  const [size, steadiness, shake, stretch, roughness] = each[0].map((_, k) =>
    median(each.map((values) => values[k] || 0)),
  );
  return { channels, size, steadiness, shake, stretch, roughness };
}

export const isSteady = (triple: Triple) => triple.steadiness > MIN_STEADINESS;

/** A steady vector that turns, and hardly changes its size or does so as smoothly as an angle. */
export function isField(triple: Triple): boolean {
  const moves = triple.shake / triple.stretch > RESTING_SHAKE;
  const isCalm = triple.stretch < MAX_FIELD_STRETCH || triple.roughness < MAX_FIELD_ROUGHNESS;
  return isSteady(triple) && moves && isCalm;
}

export const isWhole = (channels: readonly Channel[]) =>
  channels.every(({ samples }) => samples.subarray(0, 200).every((value) => !(value % 1)));

/** The unit in which the triple holds gravity, empty for counts; undefined if it holds none. */
export function gravityUnit(triple: Triple): string | undefined {
  if (!isSteady(triple)) return undefined;
  const fits = GRAVITIES.find(
    ({ size, factor }) => Math.abs(Math.log(triple.size / size)) < Math.log(factor),
  );
  return fits?.unit ?? (triple.size > MIN_COUNTS && isWhole(triple.channels) ? '' : undefined);
}

/** Whether `free` is `acc` with gravity taken out: its quick changes are then the same. */
export function isCopyOf(free: Triple, acc: Triple): boolean {
  const correlations = someWindows(acc.channels, free.channels).map((axes) => {
    const [a, b] = [axes.slice(0, 3), axes.slice(3)].map((own) => own.map(differences));
    const product = a.reduce((sum, axis, c) => sum + dot(axis, b[c]), 0) / a[0].length;
    return Math.abs(product / rmsOfAll(a) / rmsOfAll(b));
  });
  return median(correlations) > MIN_COPY_CORRELATION;
}
