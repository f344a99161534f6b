import { checkPositive, type GaitEvent } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Events, LegSpan } from '../types.js';
import { type Irregularity, oddDurations } from './irregular.js';
import { eventsWithin, hasGap, type Leg, splitLegs } from './legs.js';

/** From one heel strike to the next of the same leg. What its events cannot give is absent. */
export interface Stride extends LegSpan {
  readonly toeOffS?: number;
  readonly oppositeToeOffS?: number;
  readonly oppositeHeelStrikeS?: number;
  readonly strideS: number;
  readonly stanceS?: number;
  readonly swingS?: number;
  /** From the other leg's heel strike to the one that ends this stride. */
  readonly stepS?: number;
  /** Both periods on two feet, added. */
  readonly doubleSupportS?: number;
  /** Cadence: two steps for each stride. */
  readonly stepsPerMinute: number;
  /** From `measureStrides`: the distance over the ground. */
  readonly lengthM?: number;
  /** From `measureStrides`: metres a second. */
  readonly speedMps?: number;
  /** From `measureStrides`: the change of heading, positive to the left. */
  readonly turnDeg?: number;
  /** From `measureStrides`: the sensor and the model that gave the length. */
  readonly lengthMethod?: 'foot_path' | 'shank_path' | 'lower_back_pendulum' | 'thigh_pendulum';
  /** From a foot or shank: how much higher the stride ends than it began. */
  readonly riseM?: number;
  /** From a foot: how far its sensor is lifted above the higher of its two rests. */
  readonly clearanceM?: number;
  /** From a foot: its angle to the ground at the heel strike that ends the stride, toes up positive. */
  readonly contactAngleDeg?: number;
  readonly irregular?: Irregularity;
}

/** Options of `findStrides` and `findBouts`. */
export interface StrideOptions {
  /** A longer time between a leg's heel strikes is a pause, not a stride. Default 4. */
  readonly maxStrideS?: number;
}

export const DEFAULT_MAX_STRIDE_S = 4;

const timesOf = (events: readonly GaitEvent[], type: GaitEvent['type']) =>
  events.filter((event) => event.type === type).map((event) => event.timeS);
const only = (times: number[]) => (times.length === 1 ? times[0] : undefined);
const between = (from?: number, to?: number) =>
  from === undefined || to === undefined ? undefined : to - from;

function describe(
  leg: Leg,
  other: Leg | undefined,
  startS: number,
  endS: number,
  hasToeOffs: boolean,
): Stride {
  const toeOffs = timesOf(eventsWithin(leg, startS, endS), 'toe_off');
  const toeOffS = only(toeOffs);
  const opposite = other && !hasGap(other, startS, endS) ? eventsWithin(other, startS, endS) : [];
  const oppositeToeOffS = only(timesOf(opposite, 'toe_off'));
  const oppositeHeelStrikeS = only(timesOf(opposite, 'heel_strike'));
  // In running, or with an event missed, they come in another order and there is no double support.
  const order = [startS, oppositeToeOffS ?? NaN, oppositeHeelStrikeS ?? NaN, toeOffS ?? NaN];
  const walks = order[1] <= order[2] && order[2] <= order[3];
  let irregular: Irregularity | undefined;
  if (toeOffs.length > 1) irregular = 'several toe offs';
  if (toeOffs.length === 0 && hasToeOffs) irregular = 'no toe off';
  return {
    side: leg.side,
    startS,
    endS,
    toeOffS,
    oppositeToeOffS,
    oppositeHeelStrikeS,
    strideS: endS - startS,
    stanceS: between(startS, toeOffS),
    swingS: between(toeOffS, endS),
    stepS: between(oppositeHeelStrikeS, endS),
    doubleSupportS: walks ? order[1] - order[0] + order[3] - order[2] : undefined,
    stepsPerMinute: 120 / (endS - startS),
    irregular,
  };
}

/**
 * The strides of all legs with their times, sorted by start. None crosses a gap or a pause.
 *
 * @example
 * ```ts
 * const strikes = [1, 2.25].map((timeS) => ({ timeS, type: 'heel_strike' as const }));
 * findStrides(strikes)[0].strideS; // => 1.25
 * ```
 */
export function findStrides(events: Events, options: StrideOptions = {}): Stride[] {
  warnOfMisspeltOptions('findStrides', options, ['maxStrideS']);
  const { maxStrideS = DEFAULT_MAX_STRIDE_S } = options;
  checkPositive('findStrides', 'maxStrideS', maxStrideS);
  const legs = splitLegs('findStrides', events);
  const strides = legs.flatMap((leg) => {
    const other = legs.find(({ side }) => side && leg.side && side !== leg.side);
    const strikes = timesOf(leg.events, 'heel_strike');
    const runs: Stride[][] = [[]];
    for (let i = 1; i < strikes.length; i++) {
      const [startS, endS] = [strikes[i - 1], strikes[i]];
      if (endS - startS > maxStrideS || hasGap(leg, startS, endS)) runs.push([]);
      else if (endS > startS)
        runs[runs.length - 1].push(
          describe(leg, other, startS, endS, strikes.length < leg.events.length),
        );
    }
    return runs.flatMap((run) => {
      const odd = oddDurations(run);
      return run.map((stride, i) => ({ ...stride, irregular: stride.irregular ?? odd[i] }));
    });
  });
  return strides.sort((a, b) => a.startS - b.startS);
}

/** Each toe off with the heel strike that follows it, sorted by start. None crosses a gap. */
export function findSwings(events: Events, options: { maxSwingS?: number } = {}): LegSpan[] {
  warnOfMisspeltOptions('findSwings', options, ['maxSwingS']);
  const { maxSwingS = 2 } = options;
  checkPositive('findSwings', 'maxSwingS', maxSwingS);
  const swings = splitLegs('findSwings', events).flatMap((leg) =>
    leg.events.slice(1).flatMap(({ type, timeS: endS }, i) => {
      const startS = leg.events[i].timeS;
      const isSwing = leg.events[i].type === 'toe_off' && type === 'heel_strike' && endS > startS;
      return isSwing && endS - startS <= maxSwingS && !hasGap(leg, startS, endS)
        ? [{ side: leg.side, startS, endS }]
        : [];
    }),
  );
  return swings.sort((a, b) => a.startS - b.startS);
}
