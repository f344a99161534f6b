import { median } from '@gait/core';
import { groupBy, labelRuns } from '@gait/core/internal';
import type { Analysis, LabelSpan, ModelDecision } from './analysis.js';

/** A decision covers the time since the one before; after a pause, only its own step or period. */
export function decisionSpans(
  decisions: readonly ModelDecision[],
  labelOf: (decision: ModelDecision) => string,
): LabelSpan[] {
  const usualS = median(decisions.slice(1).map(({ timeS }, i) => timeS - decisions[i].timeS)) || 0;
  const startOf = (i: number) => {
    const { timeS, startS = timeS - usualS } = decisions[i];
    const beforeS = decisions[i - 1]?.timeS ?? -Infinity;
    return timeS - beforeS <= 2.5 * usualS ? beforeS : startS;
  };
  const endOf = (i: number) => decisions[i].timeS;
  return labelRuns(decisions.map(labelOf), startOf, { endOf, maxPauseS: 0 }).filter(
    ({ label }) => label,
  );
}

/** For each stretch, in order of start: the label that covers most of it, and the share it covers. */
export function mainLabels(
  spans: readonly LabelSpan[],
  stretches: readonly { startS: number; endS: number }[],
): { label?: string; share: number }[] {
  let first = 0;
  return stretches.map(({ startS, endS }) => {
    while (first < spans.length && spans[first].endS <= startS) first++;
    const shares = new Map<string, number>();
    for (let i = first; i < spans.length && spans[i].startS < endS; i++) {
      const overlapS = Math.min(endS, spans[i].endS) - Math.max(startS, spans[i].startS);
      shares.set(spans[i].label, (shares.get(spans[i].label) ?? 0) + overlapS / (endS - startS));
    }
    const [label, share] = [...shares].sort((a, b) => b[1] - a[1])[0] ?? [undefined, 0];
    return { label, share };
  });
}

/** Each decided class with its share of the time, commonest first. */
export function decidedShares(analyses: readonly Analysis[]): [label: string, share: number][] {
  const spans = analyses.flatMap(({ decisions = [] }) =>
    decisionSpans(decisions, ({ label }) => (typeof label === 'string' ? label : '')),
  );
  const lengthS = (some: readonly LabelSpan[]) =>
    some.reduce((sum, { startS, endS }) => sum + endS - startS, 0);
  const totalS = lengthS(spans);
  return groupBy(totalS > 0 ? spans : [], ({ label }) => label)
    .map((own): [string, number] => [own[0].label, lengthS(own) / totalS])
    .sort((a, b) => b[1] - a[1]);
}
