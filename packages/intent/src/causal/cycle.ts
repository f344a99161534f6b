import type { Decision } from '../decision.js';

/** A position in the cycle as a cosine and a sine, so that 99 lies beside 1. */
export function cycleTarget(percent: number): number[] {
  return [Math.cos((percent * Math.PI) / 50), Math.sin((percent * Math.PI) / 50)];
}

export function cycleDecision(output: Float32Array, timeS: number): Decision {
  const percent = (Math.atan2(output[1], output[0]) * 50) / Math.PI;
  // An unsure network averages over the circle, which shortens its answer.
  const confidence = Math.min(1, Math.hypot(output[0], output[1]));
  return { timeS, label: (Math.round((percent + 100) * 100) % 10_000) / 100, confidence };
}
