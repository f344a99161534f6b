import { argMax, mean } from '@gait/core';

/** A pattern of activity that repeats, and how far through it each sample lies. */
export interface PhaseTrack {
  /** One cycle of each signal. */
  readonly pattern: Float64Array[];
  /** In samples of the pattern, counted on through every cycle. */
  readonly phases: Int32Array;
}

const ROUNDS = 3;
/** What holding or skipping a step of the pattern costs, against a misfit of one deviation. */
const WARP_COST = 2;
const MAX_SEEDS = 200;

/** Aligns standardised signals with their own mean cycle of `period` samples, by dynamic programming. */
export function trackPhase(signals: readonly Float64Array[], period: number): PhaseTrack {
  let pattern = seedPattern(signals, period);
  let phases: Int32Array = new Int32Array(0);
  for (let round = 0; round < ROUNDS; round++) {
    phases = align(signals, pattern);
    pattern = signals.map((signal) => meanByPhase(signal, phases, period));
  }
  return { pattern, phases };
}

/** The mean of the two successive cycles that are most alike. */
function seedPattern(signals: readonly Float64Array[], period: number): Float64Array[] {
  const room = signals[0].length - 2 * period;
  if (room < 0) return signals.map((signal) => signal.slice(0, period));
  const step = Math.max(1, Math.ceil(room / MAX_SEEDS));
  const likeness = Array.from({ length: Math.floor(room / step) + 1 }, (_, s) => {
    let sum = 0;
    for (const signal of signals) {
      const centre = mean(signal.subarray(s * step, s * step + 2 * period));
      for (let i = s * step; i < s * step + period; i++)
        sum += (signal[i] - centre) * (signal[i + period] - centre);
    }
    return sum;
  });
  const first = step * argMax(likeness);
  return signals.map((signal) =>
    signal.slice(first, first + period).map((value, i) => (value + signal[first + period + i]) / 2),
  );
}

/** From one sample to the next the phase moves on by 0, 1 or 2. */
function align(signals: readonly Float64Array[], pattern: readonly Float64Array[]): Int32Array {
  const [length, period] = [signals[0].length, pattern[0].length];
  const moves = new Uint8Array(length * period);
  let [costs, next] = [new Float64Array(period), new Float64Array(period)];
  for (let i = 0; i < length; i++) {
    for (let p = 0; p < period; p++) {
      const held = costs[p] + WARP_COST;
      const stepped = costs[(p + period - 1) % period];
      const skipped = costs[(p + period - 2) % period] + WARP_COST;
      const best = Math.min(held, stepped, skipped);
      moves[i * period + p] = best === stepped ? 1 : best === held ? 0 : 2;
      next[p] = best;
    }
    signals.forEach((signal, c) => {
      for (let p = 0; p < period; p++) next[p] += (signal[i] - pattern[c][p]) ** 2 / signals.length;
    });
    [costs, next] = [next, costs];
  }
  const phases = new Int32Array(length);
  let phase = argMax(costs.map((cost) => -cost)) + period * Math.ceil((2 * length) / period);
  for (let i = length - 1; i >= 0; i--) {
    phases[i] = phase;
    phase -= moves[i * period + (phase % period)];
  }
  return phases;
}

function meanByPhase(signal: Float64Array, phases: Int32Array, period: number): Float64Array {
  const [sums, weights] = [new Float64Array(period), new Float64Array(period)];
  phases.forEach((phase, i) => {
    // Neighbours share a sample, so that a phase that was always skipped has a value too.
    for (const [offset, weight] of [
      [period - 1, 1],
      [0, 2],
      [1, 1],
    ]) {
      sums[(phase + offset) % period] += weight * signal[i];
      weights[(phase + offset) % period] += weight;
    }
  });
  return sums.map((sum, p) => sum / weights[p] || 0);
}
