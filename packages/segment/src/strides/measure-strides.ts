import {
  type Channel,
  checkRange,
  evenBlocks,
  findChannels,
  GRAVITY,
  mean,
  median,
  type Recording,
  unitFactor,
} from '@gait/core';
import { groupBy, warnOfMisspeltOptions } from '@gait/core/internal';
import { mendImu } from '../damage/mend.js';
import { identifyFor } from '../identify/for-events.js';
import { describeTriple, isSteady } from '../identify/triple.js';
import { sagittalBlocks } from '../imu/offline.js';
import { blockHolding, checkSpans } from '../lists.js';
import { imuSources, maxGapOf, type SensorOptions, type Source } from '../sensors.js';
import { sizes } from '../series.js';
import type { Stride } from './find-strides.js';
import { findRest, footPath, gravityAt } from './foot-path.js';
import { measureFrom, otherSensor } from './other-sites.js';
import { keepPossible, type Measured, wrongGravity } from './possible.js';

/** Options of `measureStrides`. */
export interface MeasureOptions
  extends Pick<SensorOptions, 'sensor' | 'site' | 'unit' | 'maxGapS'> {
  /** The wearer's height, which lengths from a thigh or the lower back need. */
  readonly heightM?: number;
}

/** The foot is flat within this share of a stride after heel strike. */
const RESTING_SHARE = 0.5;
/** With this share of its samples stuck at an extreme, an accelerometer axis is clipping. */
const CLIPPED_SHARE = 0.001;
const MIN_RANGE_G = 1.5;
/** At rest, an accelerometer with gravity reads more than this share of its mean over a stride. */
const MIN_RESTING_SHARE = 0.25;
/** The moment at which a sensor was turned is known to about this. */
const TURN_S = 0.3;

function isClipped({ samples }: Channel, toMs2: number): boolean {
  let peak = 0;
  for (const value of samples) if (Math.abs(value) > peak) peak = Math.abs(value);
  let count = 0;
  for (let i = 1; i < samples.length; i++) {
    if (samples[i] === samples[i - 1] && Math.abs(samples[i]) > 0.999 * peak) count++;
  }
  return (
    peak * toMs2 > MIN_RANGE_G * GRAVITY && count > Math.max(3, CLIPPED_SHARE * samples.length)
  );
}

function clipping(name: string, acc: readonly Channel[], toMs2: number): string[] {
  if (!acc.some((axis) => isClipped(axis, toMs2))) return [];
  return [`the accelerometer of ${name} clips, so its stride lengths and speeds are unreliable`];
}

/** Adds the leg's measures to `measured`, and returns what went wrong. */
function measureLeg(
  recording: Recording,
  source: Source | undefined,
  strides: readonly Stride[],
  { maxGapS, heightM }: { maxGapS: number; heightM?: number },
  measured: Map<Stride, Stride>,
): string[] {
  const { side } = strides[0];
  const leg = side ? ` of the ${side} leg` : '';
  const lacks = `stride length, speed and turning${leg} need`;
  const withoutGravity = (name: string) => [
    `${lacks} an accelerometer that holds gravity, and that of ${name} has had it taken out; record the raw acceleration`,
  ];
  // A reader keeps such a triple apart, under a site of its own.
  const spare = findChannels(recording, { kind: 'acc' });
  const triple =
    source?.imu?.accAxes === 0 && spare.length === 3 ? describeTriple(spare) : undefined;
  if (source && triple && !isSteady(triple)) return withoutGravity(source.sensor.name);
  if (source?.imu?.gyroAxes !== 3 || source.imu.accAxes !== 3) {
    const other = otherSensor(recording.channels, side);
    if (!other)
      return [
        `${lacks} a foot IMU with three gyroscope and three accelerometer axes, or one on the shank, thigh or lower back`,
      ];
    const found = measureFrom(recording.channels, other, strides, { maxGapS, heightM });
    const causes = `a wrong sampling rate, unit${heightM ? ', height' : ''} or site`;
    const warnings = keepPossible(found.measured, other.name, causes, measured);
    if (found.lack) return [`stride length and speed need ${found.lack}`];
    const axes = other.site === 'shank' ? other.acc.map((index) => recording.channels[index]) : [];
    return [
      ...warnings,
      ...clipping(other.name, axes, unitFactor(axes[0]?.unit ?? '', 'm/s^2') ?? 1),
    ];
  }
  const { sensor, imu, indices } = source;
  // A frame is right-handed only with its axes in order.
  const inOrder = (own: readonly number[]) =>
    own
      .map((index) => recording.channels[index])
      .sort((a, b) => a.name.toLowerCase().localeCompare(b.name.toLowerCase()));
  const mended = mendImu([...inOrder(indices.slice(0, 3)), ...inOrder(indices.slice(3))], 3);
  const channels = [...mended.gyro, ...mended.acc];
  const blocks = evenBlocks(channels, { maxGapS });
  if (blocks.length === 0 && mended.hasDeadAxis)
    return [`${lacks} three working accelerometer axes, and ${sensor.name} has a dead one`];
  if (blocks.length === 0) return [`${lacks} samples, and ${sensor.name} has none`];
  const { calibration, turnsS } = sagittalBlocks(blocks, imu, { findsTurns: true });
  const toRadS = unitFactor(calibration.unit, 'rad/s');
  if (!toRadS) return [`${lacks} the unit of the gyroscope of ${sensor.name}`];
  const feet = blocks.map((block) => ({
    ...block,
    gyro: block.signals.slice(0, 3).map((axis) => axis.map((value) => value * toRadS)),
    acc: block.signals.slice(3),
  }));

  const spans = strides.flatMap((stride) => {
    const foot = blockHolding(feet, stride);
    if (!foot) return [];
    const restAfter = (timeS: number) => {
      const from = (timeS - foot.startS) * foot.rateHz;
      return findRest(
        foot,
        from,
        from + RESTING_SHARE * (stride.endS - stride.startS) * foot.rateHz,
      );
    };
    const [start, end] = [restAfter(stride.startS), restAfter(stride.endS)];
    if (start === undefined || end === undefined) return [];
    const isTurned = turnsS.some(
      (timeS) => timeS > stride.startS - TURN_S && timeS < stride.endS + 2 * TURN_S,
    );
    return isTurned ? [] : [{ stride, foot, start, end }];
  });
  const gravity = median(spans.map(({ foot, start }) => Math.hypot(...gravityAt(foot, start))));
  const meanSize = median(
    spans.map(({ foot, start, end }) =>
      mean(sizes(foot.acc.map((axis) => axis.subarray(start, end)))),
    ),
  );
  if (gravity < MIN_RESTING_SHARE * meanSize) return withoutGravity(sensor.name);
  const toMs2 = unitFactor(imu.accUnit, 'm/s^2') ?? GRAVITY / gravity;
  const lack = spans.length > 0 && wrongGravity(sensor.name, gravity * toMs2);
  if (lack) return [`${lacks} ${lack}`];
  for (const foot of feet) foot.acc = foot.acc.map((axis) => axis.map((value) => value * toMs2));
  const all = spans.map(({ stride, foot, start, end }): Measured => {
    const { clearanceM, pitchDeg, ...path } = footPath(foot, start, end);
    const contact = Math.round((stride.endS - foot.startS) * foot.rateHz);
    const contactAngleDeg = contact > start && contact <= end ? pitchDeg(contact) : undefined;
    return {
      stride,
      ...path,
      lengthMethod: 'foot_path',
      clearanceM: clearanceM(),
      contactAngleDeg,
    };
  });
  const causes = `a wrong sampling rate (${Number(blocks[0].rateHz.toPrecision(4))} Hz here), a wrong unit of the gyroscope (${calibration.unit}), or a sensor that is not on the foot`;
  const warnings = keepPossible(all, sensor.name, causes, measured);
  if (spans.length < strides.length) {
    warnings.push(
      `${strides.length - spans.length} of ${strides.length} strides have no length: ${sensor.name} ${mended.hasDeadAxis ? 'has a dead accelerometer axis' : turnsS.length > 0 ? 'was turned in them, or shows no rest' : 'shows no rest after one of their heel strikes'}`,
    );
  }
  return [...warnings, ...clipping(sensor.name, channels.slice(3), toMs2)];
}

/**
 * The strides with their length, speed and turn, from each leg's foot IMU, else its shank, the lower
 * back or its thigh. Offline: a foot or shank is followed between the stances after two heel strikes.
 *
 * @example
 * ```ts
 * const { strides } = measureStrides(recording, findStrides(detectEvents(recording)));
 * strides.map(({ lengthM }) => lengthM);
 * ```
 */
export function measureStrides(
  recording: Recording,
  strides: readonly Stride[],
  options: MeasureOptions = {},
): { strides: Stride[]; warnings: string[] } {
  warnOfMisspeltOptions('measureStrides', options, [
    'sensor',
    'site',
    'unit',
    'maxGapS',
    'heightM',
  ]);
  const { heightM } = options;
  if (heightM !== undefined) checkRange('measureStrides', 'heightM', heightM, 0.5, 2.5);
  checkSpans('measureStrides', 'strides', strides);
  const maxGapS = maxGapOf('measureStrides', options);
  const { recording: named, options: own } = identifyFor('measureStrides', recording, options);
  const feet = imuSources('measureStrides', named.channels, own).filter(
    ({ sensor }) => sensor.site === 'foot',
  );
  const measured = new Map<Stride, Stride>();
  const warnings = groupBy(strides, (stride) => stride.side).flatMap((leg) => {
    const source = feet.find(({ sensor }) => sensor.side === leg[0].side);
    return measureLeg(named, source, leg, { maxGapS, heightM }, measured);
  });
  return {
    strides: strides.map((stride) => measured.get(stride) ?? stride),
    warnings: [...new Set(warnings)],
  };
}
