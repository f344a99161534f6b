import {
  type Channel,
  type ChannelInfo,
  type EvenBlock,
  evenBlocks,
  formatChannelName,
  parseChannelName,
  type Side,
  unitFactor,
} from '@gait/core';
import { type BodySite, bodySiteOf, groupBy } from '@gait/core/internal';
import { mendImu } from '../damage/mend.js';
import type { Motion } from './gravity.js';
import { guessGyroUnit } from './gyro-unit.js';
import { series } from './series.js';

/** An IMU with three accelerometer axes, and three gyroscope axes or none. */
export interface WornImu {
  readonly name: string;
  readonly side?: Side;
  readonly site?: BodySite;
  /** Positions among the channels, in the order x, y, z, which makes the frame right-handed. */
  readonly gyro: readonly number[];
  readonly acc: readonly number[];
}

export type MotionBlock = Motion & EvenBlock;

export function wornImus(channels: readonly ChannelInfo[]): WornImu[] {
  const parts = channels
    .map(({ name }, index) => ({ ...parseChannelName(name), name, index }))
    .filter(({ kind }) => kind === 'gyro' || kind === 'acc');
  const nameOf = ({ side, site }: (typeof parts)[number]) => formatChannelName({ side, site });
  return groupBy(parts, nameOf).flatMap((own) => {
    const [gyro, acc] = ['gyro', 'acc'].map((kind) =>
      own
        .filter((part) => part.kind === kind)
        .sort((a, b) => a.name.toLowerCase().localeCompare(b.name.toLowerCase()))
        .map(({ index }) => index),
    );
    if (acc.length !== 3) return [];
    const [{ side, name }] = own;
    const site = bodySiteOf(name);
    return { name: nameOf(own[0]) || 'imu', side, site, gyro: gyro.length === 3 ? gyro : [], acc };
  });
}

/** Signals in the order of `WornImu`, with the gyroscope in rad/s, or 0 if there is none. */
export function toMotion(signals: readonly Float64Array[], gyroUnit: string, rateHz: number) {
  const acc = signals.slice(-3);
  const raw =
    signals.length > 3 ? signals.slice(0, 3) : acc.map(({ length }) => new Float64Array(length));
  const unit = unitFactor(gyroUnit, 'rad/s') ? gyroUnit : guessGyroUnit(raw, acc);
  const toRadS = unitFactor(unit, 'rad/s') ?? 1;
  const gyro = toRadS === 1 ? raw : raw.map((axis) => series(axis.length, (i) => axis[i] * toRadS));
  return { gyro, acc, rateHz, unit };
}

/** Whether a channel has more than one value. */
export function changes({ samples }: Channel): boolean {
  const first = samples.find(Number.isFinite);
  return samples.some((value) => Number.isFinite(value) && value !== first);
}

/** The IMU's channels with corrupt values marked as lost, of which it warns; undefined if an axis is dead or empty. */
export function mendedChannels(
  channels: readonly Channel[],
  imu: WornImu,
  warnings: string[] = [],
) {
  const mended = mendImu(
    [...imu.gyro, ...imu.acc].map((index) => channels[index]),
    imu.gyro.length,
  );
  warnings.push(...mended.warnings);
  const own = [...mended.gyro, ...mended.acc];
  return own.every(({ samples }) => samples.some(Number.isFinite)) && own.slice(0, 3).some(changes)
    ? own
    : undefined;
}

/** The stretches in which the IMU has all its samples. */
export function readImu(
  channels: readonly Channel[],
  imu: WornImu,
  maxGapS: number,
): MotionBlock[] {
  const own = mendedChannels(channels, imu) ?? [];
  return evenBlocks(own, { maxGapS }).map((block) => ({
    ...block,
    ...toMotion(block.signals, own[0].unit, block.rateHz),
  }));
}
