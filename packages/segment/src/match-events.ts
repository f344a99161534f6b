import { checkPositive, type GaitEvent, mean, standardDeviation } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { sortedByTime } from './lists.js';

/** A detected event and the reference event that it stands for. */
export interface EventPair<Event extends GaitEvent = GaitEvent> {
  readonly detected: Event;
  readonly reference: GaitEvent;
  /** Positive when the detected event is late. */
  readonly errorS: number;
}

/** Detected events set against a reference. */
export interface EventMatch<Event extends GaitEvent = GaitEvent> {
  readonly pairs: EventPair<Event>[];
  /** Reference events that were not detected. */
  readonly missed: GaitEvent[];
  /** Detected events that the reference lacks. */
  readonly extra: Event[];
}

/** Options of `matchEvents`. */
export interface MatchOptions {
  /** The largest error of a pair. Default 0.15. */
  readonly toleranceS?: number;
  /**
   * Only events from `startS` to `endS` count. Pairing comes first, and a pair counts by its
   * reference time, so an event that lies just across a limit is not an error.
   */
  readonly startS?: number;
  readonly endS?: number;
}

/** A figure with nothing to count is NaN. */
export interface EventScores {
  readonly matched: number;
  readonly missed: number;
  readonly extra: number;
  readonly precision: number;
  readonly recall: number;
  /** The mean error: positive when detected events are late. */
  readonly biasS: number;
  readonly meanAbsoluteErrorS: number;
  /** The sample standard deviation of the error. */
  readonly deviationS: number;
}

/** Absorbs the rounding of a difference that is exactly the tolerance. */
const SLACK_S = 1e-9;

/**
 * Pairs events of one type and side, one to one, the closest first. An event with no side fits either.
 *
 * @example
 * ```ts
 * const [{ recording, referenceEvents }] = dataset;
 * const right = referenceEvents.filter(({ side }) => side === 'right');
 * scoreEvents(matchEvents(detectEvents(recording).events, right)).recall;
 * ```
 */
export function matchEvents<Event extends GaitEvent>(
  detected: readonly Event[],
  reference: readonly GaitEvent[],
  options: MatchOptions = {},
): EventMatch<Event> {
  warnOfMisspeltOptions('matchEvents', options, ['toleranceS', 'startS', 'endS']);
  const { toleranceS = 0.15, startS = -Infinity, endS = Infinity } = options;
  checkPositive('matchEvents', 'toleranceS', toleranceS);
  if (Number.isNaN(startS) || Number.isNaN(endS)) {
    throw new RangeError(`matchEvents: startS ${startS} and endS ${endS} must be numbers`);
  }
  const found = sortedByTime('matchEvents', 'detected', detected);
  const truth = sortedByTime('matchEvents', 'reference', reference);
  const candidates: { d: number; r: number; errorS: number }[] = [];
  let first = 0;
  truth.forEach(({ timeS, type, side }, r) => {
    while (first < found.length && found[first].timeS < timeS - toleranceS - SLACK_S) first++;
    for (let d = first; d < found.length && found[d].timeS <= timeS + toleranceS + SLACK_S; d++) {
      const sameSide = !side || !found[d].side || side === found[d].side;
      if (found[d].type === type && sameSide)
        candidates.push({ d, r, errorS: found[d].timeS - timeS });
    }
  });
  candidates.sort((a, b) => Math.abs(a.errorS) - Math.abs(b.errorS));

  const taken = new Set<number>();
  const pairOf = new Map<number, EventPair<Event>>();
  for (const { d, r, errorS } of candidates) {
    if (taken.has(d) || pairOf.has(r)) continue;
    taken.add(d);
    pairOf.set(r, { detected: found[d], reference: truth[r], errorS });
  }
  const counts = ({ timeS }: GaitEvent) => timeS >= startS && timeS <= endS;
  return {
    pairs: truth.flatMap((event, r) => (counts(event) ? (pairOf.get(r) ?? []) : [])),
    missed: truth.filter((event, r) => counts(event) && !pairOf.has(r)),
    extra: found.filter((event, d) => counts(event) && !taken.has(d)),
  };
}

/** Precision, recall, bias and error of one match or of several pooled, for one `type` or both. */
export function scoreEvents(
  matches: EventMatch | readonly EventMatch[],
  options: { type?: GaitEvent['type'] } = {},
): EventScores {
  warnOfMisspeltOptions('scoreEvents', options, ['type']);
  const { type } = options;
  const all = [matches].flat();
  const counts = (event: GaitEvent) => !type || event.type === type;
  const errorsS = all.flatMap(({ pairs }) =>
    pairs.filter((pair) => counts(pair.reference)).map((pair) => pair.errorS),
  );
  const matched = errorsS.length;
  const missed = all.flatMap((match) => match.missed).filter(counts).length;
  const extra = all.flatMap((match) => match.extra).filter(counts).length;
  return {
    matched,
    missed,
    extra,
    precision: matched / (matched + extra),
    recall: matched / (matched + missed),
    biasS: mean(errorsS),
    meanAbsoluteErrorS: mean(errorsS.map(Math.abs)),
    deviationS: standardDeviation(errorsS, { ddof: 1 }),
  };
}
