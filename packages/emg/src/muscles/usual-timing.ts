import { mean } from '@gait/core';
import { checkOptionNames, MUSCLES, type MuscleGroup } from '@gait/core/internal';

/** The textbook bursts of level walking: centre and spread in percent of the cycle, and height. */
const BURSTS: Record<MuscleGroup, readonly (readonly [number, number, number])[]> = {
  dorsiflexor: [
    [2, 7, 1],
    [72, 10, 0.5],
  ],
  plantarflexor: [[38, 12, 1]],
  evertor: [[38, 14, 1]],
  vastus: [[6, 9, 1]],
  rectus: [
    [6, 9, 1],
    [62, 6, 0.4],
  ],
  hamstring: [[95, 10, 1]],
  hip_extensor: [[6, 8, 1]],
  abductor: [[14, 14, 1]],
};

/**
 * The correlation, from -1 to 1, of one cycle of an envelope with its muscle's usual timing in
 * walking. `startPercent` is where in the gait cycle its first point lies; its last is one step short
 * of a whole cycle. It is 0 for a muscle with no usual timing.
 *
 * @example
 * ```ts
 * const cycle = [0, 0, 1, 3, 4, 2, 0, 0, 0, 0];
 * timingFit('soleus', cycle) > timingFit('soleus', cycle, { startPercent: 50 }); // => true
 * ```
 */
export function timingFit(
  muscle: string | undefined,
  cycle: ArrayLike<number>,
  options: { readonly startPercent?: number } = {},
): number {
  checkOptionNames('timingFit', options, ['startPercent']);
  const { startPercent = 0 } = options;
  const group = muscle && Object.hasOwn(MUSCLES, muscle) ? MUSCLES[muscle].group : undefined;
  if (!group) return 0;
  const usual = Float64Array.from(cycle, (_, i) => {
    const percent = startPercent + (100 * i) / cycle.length;
    return BURSTS[group].reduce((sum, [centre, spread, height]) => {
      const distance = ((percent - centre + 250) % 100) - 50;
      return sum + height * Math.exp(-0.5 * (distance / spread) ** 2);
    }, 0);
  });
  return correlation(usual, cycle);
}

/** Pearson's; 0 where either is constant or missing. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  let [both, squaresA, squaresB] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    both += (a[i] - meanA) * (b[i] - meanB);
    squaresA += (a[i] - meanA) ** 2;
    squaresB += (b[i] - meanB) ** 2;
  }
  return both / Math.sqrt(squaresA * squaresB) || 0;
}
