import { type Channel, evenBlocks, median } from '@gait/core';
import { findBursts } from '@gait/emg';
import type { NormalisedCycle } from '@gait/segment';
import type { StrideBurst } from './analysis.js';

export const DEFAULT_ONSET_SHARE = 0.25;
/** A burst ends at this share of the rise at which it began, so that a ripple does not split it. */
const OFFSET_SHARE = 0.9;
const MIN_BURST_S = 0.05;
const MIN_GAP_S = 0.05;

/** Each stride's bursts, and the parts of the cycle that are active in at least half of the regular ones. */
export function strideBursts(envelope: Channel, cycles: readonly NormalisedCycle[], share: number) {
  const regular = cycles.filter(({ irregular }) => !irregular);
  const [rest, peak] = [Math.min, Math.max].map((extreme) =>
    median(regular.map(({ values }) => extreme(...values))),
  );
  if (!(peak > rest)) return { bursts: [], usualBursts: [] };
  const threshold = share * (peak - rest);
  const spans = evenBlocks([envelope]).flatMap(({ signals, startS, rateHz }) =>
    findBursts(
      signals[0].map((value) => value - rest),
      {
        rateHz,
        threshold,
        offThreshold: OFFSET_SHARE * threshold,
        minBurstS: MIN_BURST_S,
        minGapS: MIN_GAP_S,
      },
    ).map((burst) => {
      // A threshold is crossed between two samples.
      const originS = startS - 0.5 / rateHz;
      return { ...burst, startS: originS + burst.startS, endS: originS + burst.endS };
    }),
  );

  const bursts: StrideBurst[] = [];
  const counts = new Float64Array(100);
  let first = 0;
  cycles.forEach(({ startS, endS, irregular }, stride) => {
    const percentOf = (timeS: number) => (100 * (timeS - startS)) / (endS - startS);
    while (spans[first]?.endS <= startS) first++;
    for (let s = first; spans[s]?.startS < endS; s++) {
      const span = spans[s];
      const [onsetPercent, offsetPercent] = [percentOf(span.startS), percentOf(span.endS)];
      for (let p = 0; p < 100 && !irregular; p++)
        counts[p] += Number(p + 0.5 >= onsetPercent && p + 0.5 < offsetPercent);
      // A burst belongs to the stride in which it begins, or to the first of a run.
      if (onsetPercent < 0 && cycles[stride - 1]?.endS >= startS) continue;
      bursts.push({
        stride,
        ...(!span.alreadyActive && { onsetS: span.startS, onsetPercent }),
        ...(!span.unfinished && { offsetS: span.endS, offsetPercent }),
      });
    }
  });
  const usual = findBursts(counts, { rateHz: 1, threshold: regular.length / 2 - 0.25 });
  return {
    bursts,
    usualBursts: usual.map(({ start, end }) => ({ fromPercent: start, toPercent: end })),
  };
}
