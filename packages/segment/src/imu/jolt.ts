import { unitFactor } from '@gait/core';
import { Ring } from '../ring.js';

export const JOLT_SPAN_S = 0.02;

/** How much the acceleration vector changed in the last 20 ms, in g. No mounting alters it. */
export class JoltMeter {
  private readonly history: Ring[];
  private readonly lag: number;
  private readonly toSpan: number;
  private readonly toG: number | undefined;
  private sizeSum = 0;

  constructor(axes: number, rateHz: number, unit: string) {
    this.lag = Math.max(1, Math.round(JOLT_SPAN_S * rateHz));
    this.toSpan = (JOLT_SPAN_S * rateHz) / this.lag;
    this.history = Array.from({ length: axes }, () => new Ring(this.lag));
    this.toG = unitFactor(unit, 'g');
  }

  /** The jolt at every sample of whole signals, as `step` would give them one by one. */
  whole(acc: readonly Float64Array[]): Float64Array {
    const jolts = new Float64Array(acc[0].length);
    const { lag, toG, toSpan } = this;
    if (toG === undefined) {
      const values = new Float64Array(acc.length);
      for (let i = 0; i < jolts.length; i++) {
        for (let c = 0; c < acc.length; c++) values[c] = acc[c][i];
        jolts[i] = this.step(values, 0);
      }
      return jolts;
    }
    for (const signal of acc) {
      for (let i = 0; i < jolts.length; i++) {
        const difference = signal[i] - signal[i < lag ? 0 : i - lag];
        jolts[i] += difference * difference;
      }
    }
    for (let i = 0; i < jolts.length; i++) jolts[i] = Math.sqrt(jolts[i]) * toSpan * toG;
    return jolts;
  }

  /** The axes are `values[first]` onward. 0 without an accelerometer. */
  step(values: Float64Array, first: number): number {
    const { history } = this;
    if (history.length === 0) return 0;
    const now = history[0].count;
    const before = Math.max(0, now - this.lag);
    let change = 0;
    let size = 0;
    for (let axis = 0; axis < history.length; axis++) {
      const value = values[first + axis];
      history[axis].add(value);
      const difference = value - history[axis].at(before);
      change += difference * difference;
      size += value * value;
    }
    if (this.toG !== undefined) return Math.sqrt(change) * this.toSpan * this.toG;
    // In an unknown unit, the mean size of the vector stands in for gravity.
    this.sizeSum += Math.sqrt(size);
    return this.sizeSum > 0 ? (Math.sqrt(change) * this.toSpan * (now + 1)) / this.sizeSum : 0;
  }
}
