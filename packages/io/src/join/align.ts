import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { type DraftChannel, spanOf } from '../draft.js';

/** Unix time has been past this since 2001, and no device has been switched on for so long. */
export const MIN_UNIX_S = 1e9;

/**
 * How two sets of channels lie on their clocks. `overlap` is a share of the shorter. `areTwins` means
 * that they have the same samples over the same time but start apart, as two devices do that were
 * logged together, each with its own clock.
 */
export function compareClocks(first: readonly DraftChannel[], second: readonly DraftChannel[]) {
  const [a, b] = [spanOf(first), spanOf(second)];
  const lengthsS = [a.endS - a.startS, b.endS - b.startS];
  const shorterS = Math.min(...lengthsS);
  const laterS = b.startS - a.startS;
  const mostSamples = (channels: readonly DraftChannel[]) =>
    channels.reduce((most, { samples }) => Math.max(most, samples.length), 0);
  const isApart = Math.abs(laterS) > MAX_BRIDGED_GAP_S;
  return {
    laterS,
    overlap: isApart ? (Math.min(a.endS, b.endS) - Math.max(a.startS, b.startS)) / shorterS : 1,
    areTwins:
      isApart &&
      mostSamples(first) === mostSamples(second) &&
      Math.max(...lengthsS) < 1.05 * shorterS,
    earliestS: Math.min(a.startS, b.startS),
  };
}

/** As a message gives a difference of times. */
export const seconds = (timeS: number) => `${Number(Math.abs(timeS).toFixed(3))} s`;
