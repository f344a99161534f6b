import {
  type Channel,
  evenBlocks,
  GRAVITY,
  mean,
  median,
  type Recording,
  unitFactor,
} from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { mendImu } from '../damage/mend.js';
import { identifyFor } from '../identify/for-events.js';
import { sizes } from '../identify/series.js';
import { sagittalBlocks } from '../imu/offline.js';
import { blockHolding, checkSpans, groupBy } from '../lists.js';
import { imuSources, maxGapOf, type SensorOptions, type Source } from '../sensors.js';
import type { Stride } from './find-strides.js';
import { findRest, footPath, gravityAt } from './foot-path.js';

/** Options of `measureStrides`. */
export type MeasureOptions = Pick<SensorOptions, 'sensor' | 'site' | 'unit' | 'maxGapS'>;

/** The foot is flat within this share of a stride after heel strike. */
const RESTING_SHARE = 0.5;
const GRAVITY_TOLERANCE = 0.15;
/** With this share of its samples stuck at an extreme, an accelerometer axis is clipping. */
const CLIPPED_SHARE = 0.001;
const MIN_RANGE_G = 1.5;
/** At rest, an accelerometer with gravity reads more than this share of its mean over a stride. */
const MIN_RESTING_SHARE = 0.25;
/** The moment at which a sensor was turned is known to about this. */
const TURN_S = 0.3;

/** The longest stride of a walk, and of a run, whose strides take less than `RUNNING_STRIDE_S`. */
const MAX_LENGTH_M = { walk: 2.8, run: 5 };
const RUNNING_STRIDE_S = 0.9;
const MAX_SPEED_MPS = 12;
const MAX_IMPOSSIBLE_SHARE = 0.25;

const isPossible = ({
  lengthM,
  speedMps,
  strideS,
}: Record<'lengthM' | 'speedMps' | 'strideS', number>) =>
  lengthM < MAX_LENGTH_M[strideS < RUNNING_STRIDE_S ? 'run' : 'walk'] && speedMps < MAX_SPEED_MPS;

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

/** Adds the leg's measures to `measured`, and returns what went wrong. */
function measureLeg(
  recording: Recording,
  source: Source | undefined,
  strides: readonly Stride[],
  maxGapS: number,
  measured: Map<Stride, Stride>,
): string[] {
  const lacks = `stride length, speed and turning${strides[0].side ? ` of the ${strides[0].side} leg` : ''} need`;
  if (source?.imu?.gyroAxes !== 3 || source.imu.accAxes !== 3) {
    return [`${lacks} a foot IMU with three gyroscope and three accelerometer axes`];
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
  if (gravity < MIN_RESTING_SHARE * meanSize) {
    return [
      `${lacks} an accelerometer that holds gravity, and that of ${sensor.name} has had it taken out; record the raw acceleration`,
    ];
  }
  const toMs2 = unitFactor(imu.accUnit, 'm/s^2') ?? GRAVITY / gravity;
  if (spans.length > 0 && !(Math.abs((gravity * toMs2) / GRAVITY - 1) < GRAVITY_TOLERANCE)) {
    const reads = ((gravity * toMs2) / GRAVITY).toFixed(2);
    return [
      `${lacks} an accelerometer that reads 1 g at rest, and that of ${sensor.name} reads ${reads} g; check its unit and offsets`,
    ];
  }
  for (const foot of feet) foot.acc = foot.acc.map((axis) => axis.map((value) => value * toMs2));
  const all = spans.map(({ stride, foot, start, end }) => {
    const { lengthM, turnDeg } = footPath(foot, start, end);
    return { stride, own: { ...stride, lengthM, speedMps: lengthM / stride.strideS, turnDeg } };
  });
  const possible = all.filter(({ own }) => isPossible(own));
  const impossible = all.length - possible.length;
  // A fault that spoils many strides has spoilt the rest too, only less plainly.
  const isSpoilt = impossible > MAX_IMPOSSIBLE_SHARE * all.length;
  for (const { stride, own } of isSpoilt ? [] : possible) measured.set(stride, own);

  const warnings: string[] = [];
  if (impossible > 0) {
    warnings.push(
      `${impossible} of ${all.length} strides of ${sensor.name} come out longer than anyone can step, so ${isSpoilt ? 'all lengths and speeds' : 'their lengths and speeds'} are left out. The likely cause is a wrong sampling rate (${Number(blocks[0].rateHz.toPrecision(4))} Hz here), a wrong unit of the gyroscope (${calibration.unit}), or a sensor that is not on the foot`,
    );
  }
  if (spans.length < strides.length) {
    warnings.push(
      `${strides.length - spans.length} of ${strides.length} strides have no length: ${sensor.name} ${mended.hasDeadAxis ? 'has a dead accelerometer axis' : turnsS.length > 0 ? 'was turned in them, or shows no rest' : 'shows no rest after one of their heel strikes'}`,
    );
  }
  if (channels.slice(3).some((axis) => isClipped(axis, toMs2))) {
    warnings.push(
      `the accelerometer of ${sensor.name} clips, so its stride lengths and speeds are unreliable`,
    );
  }
  return warnings;
}

/**
 * The strides with `lengthM`, `speedMps` and `turnDeg`, from each leg's foot IMU by zero-velocity
 * updates. Offline: a stride is measured between the foot's rests after its two heel strikes.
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
  warnOfMisspeltOptions('measureStrides', options, ['sensor', 'site', 'unit', 'maxGapS']);
  checkSpans('measureStrides', 'strides', strides);
  const maxGapS = maxGapOf('measureStrides', options);
  const { recording: named, options: own } = identifyFor('measureStrides', recording, options);
  const feet = imuSources('measureStrides', named.channels, own).filter(
    ({ sensor }) => sensor.site === 'foot',
  );
  const measured = new Map<Stride, Stride>();
  const warnings = groupBy(strides, (stride) => stride.side).flatMap((leg) => {
    const source = feet.find(({ sensor }) => sensor.side === leg[0].side);
    return measureLeg(named, source, leg, maxGapS, measured);
  });
  return { strides: strides.map((stride) => measured.get(stride) ?? stride), warnings };
}
