import { shown } from '../wording.js';
import { BLOCK_BYTES, type Parameters, type Words } from './c3d-parameters.js';
import { malformed } from './text.js';

/** Where the header block keeps each value, in bytes. */
export const HEADER = {
  points: 2,
  analogWords: 4,
  firstFrame: 6,
  lastFrame: 8,
  scale: 12,
  dataBlock: 16,
  subFrames: 18,
  rate: 20,
  events: 300,
  eventTimes: 304,
  eventLabels: 396,
};
export const LARGEST_WORD = 0xffff;

/** What a frame holds. A negative scale means floats. */
interface Layout {
  readonly points: number;
  readonly channels: number;
  readonly subFrames: number;
  readonly scale: number;
}

export const bytesInFrame = ({ points, channels, subFrames, scale }: Layout) =>
  (4 * points + channels * subFrames) * (scale < 0 ? 4 : 2);

const isSound = ({ points, channels, subFrames, scale }: Layout) =>
  [points, channels, subFrames].every((count) => Number.isInteger(count) && count >= 0) &&
  Number.isFinite(scale);

/** The header and the parameters each describe a frame. Where they disagree, the file's size decides. */
export function frameLayout(
  words: Words,
  parameters: Parameters,
  { rateHz, frames, bytes }: { rateHz: number; frames: number; bytes: number },
  warnings: string[],
): Layout {
  const whole = (name: string): number | undefined =>
    parameters.numbers(name, { unsigned: true })[0];
  const byRates = Math.round(parameters.numbers('ANALOG:RATE')[0] / rateHz) || 0;
  const subFrames = words.unsigned(HEADER.subFrames) || byRates;
  const analogWords = words.unsigned(HEADER.analogWords);
  const [statedScale] = parameters.numbers('POINT:SCALE');
  const header = {
    points: words.unsigned(HEADER.points),
    channels: analogWords / subFrames || 0,
    subFrames,
    scale: words.float(HEADER.scale) || statedScale || 0,
  };
  const stated = {
    points: whole('POINT:USED') ?? header.points,
    channels: whole('ANALOG:USED') ?? header.channels,
    subFrames,
    scale: statedScale || header.scale,
  };
  const countsAgree =
    stated.points === header.points &&
    (stated.channels * subFrames) % (LARGEST_WORD + 1) === analogWords;
  let layout: Layout | undefined = stated;
  if (!countsAgree || stated.scale < 0 !== header.scale < 0) {
    const fitting = [stated, { ...stated, subFrames: byRates }, header].find((one) => {
      const spare = bytes - frames * bytesInFrame(one);
      return isSound(one) && spare < bytes && spare >= 0 && spare <= BLOCK_BYTES;
    });
    if (fitting) {
      warnings.push(
        `the header and the parameters disagree on what a frame holds; the file's size fits the ${fitting === header ? 'header' : 'parameters'}, with ${fitting.points} points and ${fitting.channels} analog channels`,
      );
    }
    layout = fitting ?? (countsAgree ? stated : undefined);
  }
  if (!layout || !isSound(layout))
    throw malformed(
      'C3D header',
      'it disagrees with the parameters on the number of points or analog channels, or on their scale',
    );
  // The header is written with the samples, while an editor may change a parameter and leave them.
  const ratio = header.scale / layout.scale;
  if (
    !(
      layout.scale > 0 &&
      layout.points > 0 &&
      ratio > 0 &&
      ratio < Infinity &&
      Math.abs(ratio - 1) > 0.001
    )
  )
    return layout;
  warnings.push(
    `POINT:SCALE is ${shown(layout.scale)} and the header's scale is ${shown(header.scale)}, which is used; check a known length`,
  );
  return { ...layout, scale: header.scale };
}
