import type { GaitEvent, Side } from '@gait/core';
import { groupBy } from '@gait/core/internal';
import { firstFrom, sortedByTime } from '../lists.js';
import type { Events, LegSpan } from '../types.js';

/** One leg's events and gaps, each sorted by time. */
export interface Leg {
  readonly side?: Side;
  readonly events: readonly GaitEvent[];
  readonly gaps: readonly LegSpan[];
}

export function splitLegs(caller: string, source: Events): Leg[] {
  const { events, gaps } = 'events' in source ? source : { events: source, gaps: [] };
  return groupBy(sortedByTime(caller, 'events', events), (event) => event.side).map((own) => ({
    side: own[0].side,
    events: own,
    gaps: gaps.filter(({ side }) => !side || side === own[0].side).sort((a, b) => a.endS - b.endS),
  }));
}

export function hasGap({ gaps }: Leg, startS: number, endS: number): boolean {
  const gap = gaps.at(firstFrom(gaps, startS + 1e-9, (next) => next.endS));
  return gap !== undefined && gap.startS < endS;
}

/** The leg's events from `startS` up to, not including, `endS`. */
export function eventsWithin({ events }: Leg, startS: number, endS: number): GaitEvent[] {
  const from = (timeS: number) => firstFrom(events, timeS, (event) => event.timeS);
  return events.slice(from(startS), from(endS));
}
