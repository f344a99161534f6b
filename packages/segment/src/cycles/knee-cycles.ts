import {
  type Channel,
  type EvenBlock,
  evenBlocks,
  median,
  quantile,
  type Side,
  unitFactor,
} from '@gait/core';
import { MAX_BRIDGED_GAP_S, nameWords, sideOfWord } from '@gait/core/internal';
import { butterworth, filtfilt } from '@gait/dsp';
import { slope } from '../motion/series.js';
import { DEFAULT_MAX_STRIDE_S } from '../strides/find-strides.js';
import { oddDurations } from '../strides/irregular.js';
import { peakTimes, toChannel } from './angle-cycles.js';
import type { Cycle } from './normalise-cycles.js';

/** What `findKneeCycles` found. */
export interface KneeCycles {
  readonly side?: Side;
  /** In deg, smoothed, with flexion positive. */
  readonly angle: Channel;
  /**
   * One for each swing. It ends where the knee has straightened, which is near heel strike. The first
   * of a walk is given the usual length, and is irregular.
   */
  readonly cycles: Cycle[];
}

const LOW_PASS_HZ = 6;
const MIN_SWING_DEG = 20;
/** The knee's bend in stance is a smaller share of its range than this. */
const MIN_SWING_SHARE = 0.4;
/** The knee is straight once it extends at under this share of its fastest. */
const STRAIGHT_RATE_SHARE = 0.1;

/**
 * Gait cycles from a knee's angle, of either sign and with any zero. Offline.
 *
 * @example
 * ```ts
 * const samples = Float64Array.from({ length: 500 }, (_, i) => -60 * Math.sin(i / 35) ** 8);
 * const { cycles } = findKneeCycles({ name: 'knee_angle', unit: 'deg', rateHz: 100, samples });
 * cycles.length; // => 3
 * ```
 */
export function findKneeCycles(channel: Channel): KneeCycles {
  const present = channel.samples.filter(Number.isFinite);
  const [low, middle, high] = [0.01, 0.5, 0.99].map((share) => quantile(present, share));
  const toDeg = unitFactor(channel.unit, 'deg') ?? (high - low < Math.PI ? 180 / Math.PI : 1);
  // A knee is nearly straight for most of a stride, so flexion is the far end of its range.
  const scale = high - middle >= middle - low ? toDeg : -toDeg;
  const minSwingDeg = Math.max(MIN_SWING_DEG, MIN_SWING_SHARE * toDeg * (high - low));
  const blocks = evenBlocks([channel], { maxGapS: MAX_BRIDGED_GAP_S })
    .filter(({ signals, rateHz }) => signals[0].length > rateHz / 2 && rateHz > 2 * LOW_PASS_HZ)
    .map((block) => {
      const filter = butterworth({ order: 2, lowPassHz: LOW_PASS_HZ, rateHz: block.rateHz });
      return { ...block, signals: [filtfilt(block.signals[0], filter).map((v) => v * scale)] };
    });
  return {
    side: nameWords(channel.name).map(sideOfWord).find(Boolean),
    angle: toChannel(channel.name, 'deg', blocks, ({ signals }) => signals[0]),
    cycles: blocks.flatMap((block) => cyclesOf(block, minSwingDeg)),
  };
}

function cyclesOf(block: EvenBlock, minSwingDeg: number): Cycle[] {
  const { signals, startS, rateHz } = block;
  const rates = slope(signals[0], rateHz);
  const endsS = peakTimes(block, 1, minSwingDeg).flatMap((peakS) => {
    const peak = Math.round((peakS - startS) * rateHz);
    for (let i = peak, fastest = 0; i < rates.length; i++) {
      fastest = Math.min(fastest, rates[i]);
      const hasFallen = signals[0][peak] - signals[0][i] > minSwingDeg / 2;
      if (hasFallen && rates[i] > STRAIGHT_RATE_SHARE * fastest) return startS + i / rateHz;
    }
    return [];
  });
  const usualS = median(endsS.slice(1).map((endS, i) => endS - endsS[i]));
  if (!(usualS <= DEFAULT_MAX_STRIDE_S)) return [];
  const spans = endsS.map((endS, i) => {
    const isFirst = !(endS - endsS[i - 1] <= DEFAULT_MAX_STRIDE_S);
    return { startS: isFirst ? endS - usualS : endsS[i - 1], endS, isFirst };
  });
  const odd = oddDurations(spans);
  return spans
    .map(
      ({ isFirst, ...span }, i): Cycle => ({
        ...span,
        irregular: isFirst ? 'start unknown' : odd[i],
      }),
    )
    .filter((cycle) => cycle.startS >= startS);
}
