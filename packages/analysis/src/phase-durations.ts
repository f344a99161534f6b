import { mean, type Side, standardDeviation } from '@gait/core';
import type { PhaseSet } from './analysis.js';

/** How long one leg's phase lasts. `meanS` is NaN where it never came. */
export interface PhaseDuration {
  readonly side?: Side;
  readonly phase: string;
  readonly count: number;
  readonly meanS: number;
  /** The sample standard deviation; NaN for fewer than two. */
  readonly deviationS: number;
}

/** A row for each leg and phase of one of an analysis's `phaseSets`, the right leg first. */
export function phaseDurations({ phases }: PhaseSet): PhaseDuration[] {
  const sides = [...new Set(phases.map(({ side }) => side))].sort().reverse();
  const names = [...new Set(phases.map(({ phase }) => phase))];
  return sides.flatMap((side) =>
    names.map((phase) => {
      const own = phases.filter((span) => span.side === side && span.phase === phase);
      const lengthsS = own.map(({ startS, endS }) => endS - startS);
      const deviationS = standardDeviation(lengthsS, { ddof: 1 });
      return { side, phase, count: own.length, meanS: mean(lengthsS), deviationS };
    }),
  );
}
