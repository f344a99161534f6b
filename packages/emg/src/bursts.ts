import { checkPositive, checkRange, type Stream } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { finiteSignal } from './channels.js';
import type { Span } from './span.js';

/** Options of `findBursts` and `createBurstDetector`. */
export interface BurstOptions {
  readonly rateHz: number;
  /** A burst starts at the first sample above this. */
  readonly threshold: number;
  /** It goes on while the envelope is above this. Default: `threshold`. */
  readonly offThreshold?: number;
  /** Shorter pauses are bridged. Default 0. */
  readonly minGapS?: number;
  /** Shorter bursts, with their bridged pauses, are dropped. Default 0. */
  readonly minBurstS?: number;
}

/** A muscle's activity, from sample `start` up to, not including, `end`. */
export interface Burst extends Span {
  readonly start: number;
  readonly end: number;
  /** It was on at the first sample, so its true onset is not known. */
  readonly alreadyActive: boolean;
  /** The signal ended before the burst was known to be over. */
  readonly unfinished: boolean;
}

/** The start or the end of a burst. Samples and times count from the first sample pushed. */
export interface BurstEvent {
  readonly type: 'onset' | 'offset';
  /** The burst's first sample, or the first after it. */
  readonly index: number;
  readonly timeS: number;
  /** The time of the sample that made it certain. */
  readonly knownAtS: number;
}

const OPTIONS = ['rateHz', 'threshold', 'offThreshold', 'minGapS', 'minBurstS'] as const;

/** The bursts in one channel's envelope. */
export function findBursts(envelope: ArrayLike<number>, options: BurstOptions): Burst[] {
  warnOfMisspeltOptions('findBursts', options, OPTIONS);
  const tracker = trackBursts('findBursts', options);
  const events = tracker.push(envelope);
  const bursts: Burst[] = [];
  for (let i = 0; i < events.length; i += 2) {
    const start = events[i].index;
    const unfinished = i + 1 === events.length;
    const end = unfinished ? tracker.activeUntil() : events[i + 1].index;
    const [startS, endS] = [start / options.rateHz, end / options.rateHz];
    bursts.push({ start, end, startS, endS, alreadyActive: start === 0, unfinished });
  }
  return bursts;
}

/** The streaming form of `findBursts`. An onset waits for `minBurstS`, an offset for `minGapS`. */
export function createBurstDetector(
  options: BurstOptions,
): Stream<ArrayLike<number>, BurstEvent[]> {
  warnOfMisspeltOptions('createBurstDetector', options, OPTIONS);
  const { push, reset } = trackBursts('createBurstDetector', options);
  return { push, reset };
}

export function checkDurations(
  caller: string,
  rateHz: number,
  minBurstS: number,
  minGapS: number,
): void {
  checkPositive(caller, 'rateHz', rateHz);
  checkRange(caller, 'minBurstS', minBurstS, 0);
  checkRange(caller, 'minGapS', minGapS, 0);
}

function trackBursts(caller: string, options: BurstOptions) {
  const { rateHz, threshold, offThreshold = threshold, minGapS = 0, minBurstS = 0 } = options;
  checkDurations(caller, rateHz, minBurstS, minGapS);
  checkRange(caller, 'threshold', threshold, 0);
  checkRange(caller, 'offThreshold', offThreshold, 0, threshold);
  const [minBurst, minGap] = [minBurstS, minGapS].map((s) => Math.max(1, Math.round(s * rateHz)));
  let position = 0;
  let start = -1;
  let end = -1;
  let announced = false;

  return {
    push(chunk: ArrayLike<number>): BurstEvent[] {
      const samples = finiteSignal(caller, 'envelope', chunk);
      const events: BurstEvent[] = [];
      const announce = (type: BurstEvent['type'], index: number) => {
        events.push({ type, index, timeS: index / rateHz, knownAtS: position / rateHz });
        announced = type === 'onset';
      };
      for (let i = 0; i < samples.length; i++, position++) {
        if (samples[i] > (start < 0 ? threshold : offThreshold)) {
          if (start < 0) start = position;
          end = position + 1;
          if (!announced && end - start >= minBurst) announce('onset', start);
        } else if (start >= 0 && position + 1 - end >= minGap) {
          if (announced) announce('offset', end);
          start = -1;
        }
      }
      return events;
    },
    reset() {
      position = 0;
      start = -1;
      announced = false;
    },
    activeUntil: () => end,
  };
}
