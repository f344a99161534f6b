import type { BandOptions } from './band.js';
import { warnOfMisspeltOptions } from './generated/options.js';
import { align } from './path.js';
import { type Frames, fromFrames, type Series, type SeriesLike, toFrames } from './series.js';

/**
 * `series` on the clock of `reference`: at each of its samples, the mean of those matched to it.
 *
 * @example
 * ```ts
 * warpOnto([0, 5, 9], [0, 0, 4, 8]); // => [0, 0, 5, 9]
 * ```
 */
export function warpOnto<Input extends Series>(
  series: Input,
  reference: Series,
  options: BandOptions = {},
): SeriesLike<Input> {
  warnOfMisspeltOptions('warpOnto', options, ['radius']);
  const { radius = Infinity } = options;
  const frames = toFrames('warpOnto', 'series', series);
  const clock = toFrames('warpOnto', 'reference', reference, frames);
  return fromFrames<Input>(meanOnto('warpOnto', [frames], clock, radius).mean);
}

/** The mean of all that is matched to each sample of `reference`, and the sum of squared distances. */
export function meanOnto(
  caller: string,
  members: readonly Frames[],
  reference: Frames,
  radius: number,
): { mean: Frames; spread: number } {
  const { width, length } = reference;
  const sums = new Float64Array(width * length);
  const counts = new Float64Array(length);
  let spread = 0;
  for (const member of members) {
    const { distance, indicesA, indicesB } = align(caller, member, reference, radius);
    spread += distance ** 2;
    indicesB.forEach((j, step) => {
      counts[j]++;
      for (let c = 0; c < width; c++)
        sums[j * width + c] += member.values[indicesA[step] * width + c];
    });
  }
  const values = sums.map((sum, at) => sum / counts[Math.floor(at / width)]);
  return { mean: { ...members[0], values, length }, spread };
}
