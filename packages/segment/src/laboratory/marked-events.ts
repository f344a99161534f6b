import type { GaitEvent, Recording } from '@gait/core';
import { gaitEventOf } from '@gait/core/internal';

/** Marks of one kind and foot that are closer than this are one event, marked twice. */
const SAME_EVENT_S = 0.1;

/**
 * The heel strikes and toe offs that a file marks, such as a C3D's `Left Foot Strike` or `RTO`.
 *
 * @example
 * ```ts
 * const annotations = [{ timeS: 1.2, label: 'Left Foot Off' }];
 * markedEvents({ ...recording, annotations }); // => [{ timeS: 1.2, type: 'toe_off', side: 'left' }]
 * ```
 */
export function markedEvents({ annotations }: Recording): GaitEvent[] {
  return withoutRepeats(
    annotations.flatMap(({ timeS, label }) => {
      const named = gaitEventOf(label);
      return named ? [{ timeS, ...named }] : [];
    }),
  );
}

/** In order of time. A file may hold an event in its header and again among its parameters. */
function withoutRepeats(events: readonly GaitEvent[]): GaitEvent[] {
  const latestS = new Map<string, number>();
  return events
    .toSorted((a, b) => a.timeS - b.timeS)
    .filter(({ timeS, type, side }) => {
      if (timeS - (latestS.get(`${side} ${type}`) ?? -Infinity) < SAME_EVENT_S) return false;
      latestS.set(`${side} ${type}`, timeS);
      return true;
    });
}
