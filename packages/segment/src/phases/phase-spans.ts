import { type Channel, type LabelColumn, type Side, timeAt } from '@gait/core';
import { runAt, warnOfMisspeltOptions } from '@gait/core/internal';
import { checkSpans } from '../lists.js';
import type { LegSpan } from '../types.js';

/** A stretch of time in which one leg is in one phase. */
export interface PhaseSpan<Phase extends string = string> extends LegSpan {
  readonly phase: Phase;
}

/** Phase `i` runs from `edgesS[i]` to `edgesS[i + 1]`. Phases of no length are left out. */
export function spansBetween<Phase extends string>(
  phases: readonly Phase[],
  edgesS: readonly number[],
  side?: Side,
): PhaseSpan<Phase>[] {
  return phases
    .map((phase, i) => ({ phase, side, startS: edgesS[i], endS: edgesS[i + 1] }))
    .filter(({ startS, endS }) => endS > startS);
}

/** One leg's phase at each sample of `channel`, as a label column; empty outside the spans. */
export function labelPhases(
  spans: readonly PhaseSpan[],
  channel: Channel,
  options: { name?: string } = {},
): LabelColumn {
  warnOfMisspeltOptions('labelPhases', options, ['name']);
  const { name = 'phase' } = options;
  checkSpans('labelPhases', 'spans', spans);
  if (spans.some(({ side }) => side !== spans[0].side)) {
    throw new RangeError(
      'labelPhases: spans hold both legs, and must be of one; filter them by side',
    );
  }
  const sorted = [...spans].sort((a, b) => a.endS - b.endS);
  const values = Array.from(channel.samples, (_, i) => {
    // A sample on an edge belongs to the phase that begins there, whatever the rounding.
    return runAt(sorted, timeAt(channel, i) + 1e-9)?.phase ?? '';
  });
  return { name, values, rateHz: channel.rateHz, timesS: channel.timesS };
}
