/** What `unknown` costs: the root mean square error of a guess. Left out, it would cost nothing. */
const GUESS_ERROR = 100 / Math.sqrt(12);

/** How far a decision is from the true position, in percent of the cycle: 99 is 2 from 1. */
export function cycleError(decided: string | number, truth: number): number {
  if (typeof decided !== 'number' || !Number.isFinite(decided)) return GUESS_ERROR;
  const apart = Math.abs(decided - truth) % 100;
  return Math.min(apart, 100 - apart);
}
