import { timeAt } from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { type DraftChannel, type Series, shifted, spanOf } from '../draft.js';
import { quoted } from '../wording.js';

/** Unix time has been past this since 2001, and no device has been switched on for so long. */
export const MIN_UNIX_S = 1e9;
/** A radio link may hold rows back for this long. */
const MAX_LINK_DELAY_S = 1;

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

/** Devices that were logged side by side may each have written its own clock. */
export function inStepWith(first: Series, part: Series, warnings: string[]): Series {
  if (first.channels.length === 0 || part.channels.length === 0) return part;
  const { laterS, overlap, areTwins } = compareClocks(first.channels, part.channels);
  return areTwins || overlap < 0 ? movedBack(first, part, laterS, warnings) : part;
}

/** Where devices' rows take turns, `part` began when `first` had written `rowsBefore` rows. */
export function inTurnWith(
  first: Series,
  part: Series,
  rowsBefore: number,
  warnings: string[],
): Series {
  const [[reference], [own]] = [first.channels, part.channels];
  if (!own || !(rowsBefore < reference?.samples.length)) return part;
  const laterS =
    own.clock.startS -
    reference.clock.startS -
    timeAt(reference.clock, Math.max(0, rowsBefore - 1));
  return Math.abs(laterS) > MAX_LINK_DELAY_S ? movedBack(first, part, laterS, warnings) : part;
}

function movedBack(first: Series, part: Series, laterS: number, warnings: string[]): Series {
  const [own, other] = [part, first].map(({ channels }) => quoted(channels[0].nameInFile));
  warnings.push(
    `the clocks differ: that of ${own} is ${seconds(laterS)} ${laterS < 0 ? 'behind' : 'ahead of'} that of ${other}. Their rows are taken to be written together, so its samples were moved by that much`,
  );
  return { channels: shifted(part.channels, -laterS), labels: shifted(part.labels, -laterS) };
}
