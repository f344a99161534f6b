import { type Channel, GRAVITY, unitFactor } from '@gait/core';

/**
 * A value is out of reach if it leaps by `factor` times the largest so far, or times `floor` if
 * that is more. No muscle or impact does so. An unknown unit is taken for the one with larger numbers.
 */
const REACH = {
  gyro: { factor: 4, floor: 250, unit: 'deg/s' },
  acc: { factor: 16, floor: 2 * GRAVITY, unit: 'm/s^2' },
};
/** A signal that stays away for more samples than this has really gone there. */
const MAX_CORRUPT_SAMPLES = 3;

export type InertialKind = keyof typeof REACH;

/** Causal: tells the samples of one channel that no movement explains. */
export class CorruptionGuard {
  /** How many samples in a row were refused. */
  refused = 0;
  private readonly factor: number;
  private peak: number;
  private previous = 0;

  constructor(kind: InertialKind, unit: string) {
    const reach = REACH[kind];
    this.factor = reach.factor;
    this.peak = reach.floor * (unitFactor(reach.unit, unit) ?? 1);
  }

  /** How far the next value may lie from the last. */
  get reach(): number {
    return this.factor * this.peak;
  }

  /** Takes a finite value. If it is believed, gives how many refused ones it proves corrupt. */
  step(value: number): number {
    const isFar = Math.abs(value - this.previous) > this.reach;
    if (isFar && this.refused < MAX_CORRUPT_SAMPLES) {
      this.refused++;
      return 0;
    }
    const corrupt = isFar ? 0 : this.refused;
    this.refused = 0;
    this.previous = value;
    if (Math.abs(value) > this.peak) this.peak = Math.abs(value);
    return corrupt;
  }
}

function isWithin(samples: Float64Array, limit: number): boolean {
  for (let i = 0; i < samples.length; i++) if (Math.abs(samples[i]) > limit) return false;
  return true;
}

/** The channel with its corrupt samples lost, and where they were. A sound one is not copied. */
export function withoutCorruption<Own extends Channel>(channel: Own, kind: InertialKind) {
  const { samples } = channel;
  const corrupt: number[] = [];
  const guard = new CorruptionGuard(kind, channel.unit);
  if (isWithin(samples, guard.reach / 2)) return { channel, corrupt };
  const suspects: number[] = [];
  for (let i = 0; i < samples.length; i++) {
    if (!Number.isFinite(samples[i])) continue;
    const count = guard.step(samples[i]);
    if (guard.refused > 0) suspects[guard.refused - 1] = i;
    else if (count > 0) corrupt.push(...suspects.slice(0, count));
  }
  corrupt.push(...suspects.slice(0, guard.refused));
  if (corrupt.length === 0) return { channel, corrupt };
  const mended = samples.slice();
  for (const i of corrupt) mended[i] = NaN;
  return { channel: { ...channel, samples: mended }, corrupt };
}
