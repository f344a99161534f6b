import { type Channel, createRecording, evenBlocks } from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { butterworth, filtfilt } from '@gait/dsp';
import { findAngleCycles, normaliseCycles } from '@gait/segment';
import type { Point } from './image.js';

export const CYCLE_POINTS = 256;
export const LOW_PASS_HZ = 6;
/** The paper's sensors give the angle themselves. These two rows follow the channels'. */
export const ANGLE_ROWS = ['sagittal_angle', 'sagittal_velocity'];

/** The cycles that get landmarks, with the angle that they were cut from. */
export function regularCycles(channels: readonly Channel[]) {
  const { angle, velocity, cycles } = findAngleCycles(createRecording(channels));
  const judged = normaliseCycles(angle, cycles, { points: CYCLE_POINTS }).cycles;
  return { angle, velocity, cycles: judged.filter(({ irregular }) => !irregular) };
}

/** Every point of every regular cycle, each row running from -1 to 1 within its cycle. Offline. */
export function cyclePoints(channels: readonly Channel[]): Point[] {
  const { angle, velocity, cycles } = regularCycles(channels);
  return evenBlocks(channels, { maxGapS: MAX_BRIDGED_GAP_S }).flatMap(
    ({ signals, startS, rateHz }) => {
      const timesS = signals[0].map((_, i) => startS + i / rateHz);
      const held = cycles.filter(
        (cycle) => cycle.startS >= startS && cycle.endS <= timesS[timesS.length - 1],
      );
      if (held.length === 0) return [];
      const lowPass = butterworth({ order: 2, lowPassHz: LOW_PASS_HZ, rateHz });
      const smoothed = signals.map((signal, c) => ({
        ...channels[c],
        rateHz,
        timesS,
        samples: filtfilt(signal, lowPass),
      }));
      const rows = [...smoothed, angle, velocity].map(
        (channel) => normaliseCycles(channel, held, { points: CYCLE_POINTS }).cycles,
      );
      return held.flatMap((cycle, k) => {
        const frames = scaledFrames(rows.map((row) => row[k].values));
        const stepS = (cycle.endS - cycle.startS) / (CYCLE_POINTS - 1);
        // The last point is the next cycle's first.
        return Array.from({ length: CYCLE_POINTS - 1 }, (_, index) => {
          const timeS = cycle.startS + index * stepS;
          // A phase begins exactly on a point, where rounding could tip its label either way.
          return { timeS, labelAtS: timeS + stepS / 2, frames, index };
        });
      });
    },
  );
}

function scaledFrames(rows: readonly Float64Array[]): Float32Array {
  const frames = new Float32Array(rows.length * CYCLE_POINTS);
  rows.forEach((values, r) => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    // What is left of a flat channel is rounding, which must not be blown up.
    if (high - low <= 1e-9 * Math.abs(high)) return;
    for (let p = 0; p < CYCLE_POINTS; p++)
      frames[p * rows.length + r] = (2 * (values[p] - low)) / (high - low) - 1;
  });
  return frames;
}
