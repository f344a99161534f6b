import { checkInteger, checkPositive, type GaitEvent } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { firstFrom } from '../lists.js';
import type { Events, Span } from '../types.js';
import { findStrides, type Stride, type StrideOptions } from './find-strides.js';
import { hasGap, splitLegs } from './legs.js';

/** Continuous walking, from its first event to its last. */
export interface Bout extends Span {
  readonly events: GaitEvent[];
  /** Empty for a walk too short to hold one. */
  readonly strides: Stride[];
}

/** Options of `findBouts`. */
export interface BoutOptions extends StrideOptions {
  /** A longer time with no event ends a bout. Default 3. */
  readonly maxPauseS?: number;
  /** A bout has at least this many heel strikes. Default 2. */
  readonly minHeelStrikes?: number;
}

/** Walking bouts, split at pauses and wherever every leg's sensor has a gap. */
export function findBouts(events: Events, options: BoutOptions = {}): Bout[] {
  warnOfMisspeltOptions('findBouts', options, ['maxPauseS', 'minHeelStrikes', 'maxStrideS']);
  const { maxPauseS = 3, minHeelStrikes = 2 } = options;
  checkPositive('findBouts', 'maxPauseS', maxPauseS);
  checkInteger('findBouts', 'minHeelStrikes', minHeelStrikes);
  const legs = splitLegs('findBouts', events);
  const groups: GaitEvent[][] = [];
  let lastS = -Infinity;
  for (const event of legs.flatMap((leg) => leg.events).sort((a, b) => a.timeS - b.timeS)) {
    const { timeS } = event;
    if (timeS - lastS > maxPauseS || legs.every((leg) => hasGap(leg, lastS, timeS)))
      groups.push([]);
    groups[groups.length - 1].push(event);
    lastS = timeS;
  }
  const strides = findStrides(events, options);
  const from = (timeS: number) => firstFrom(strides, timeS, (stride) => stride.startS);
  return groups
    .filter((group) => group.filter(({ type }) => type === 'heel_strike').length >= minHeelStrikes)
    .map((group) => {
      const [startS, endS] = [group[0].timeS, group[group.length - 1].timeS];
      const own = strides.slice(from(startS), from(endS)).filter((stride) => stride.endS <= endS);
      return { startS, endS, events: group, strides: own };
    });
}
