import { type BandOptions, bandReach } from './band.js';
import { warnOfMisspeltOptions } from './generated/options.js';
import { checkCount, cost, type Frames, type Series, toFrames } from './series.js';

/** Never more than `dtwDistance` at the same radius, in linear time: LB_Keogh with exact ends. */
export function dtwLowerBound(a: Series, b: Series, options: BandOptions = {}): number {
  warnOfMisspeltOptions('dtwLowerBound', options, ['radius']);
  const { radius = Infinity } = options;
  checkCount('dtwLowerBound', 'radius', radius, 0);
  const first = toFrames('dtwLowerBound', 'a', a);
  const second = toFrames('dtwLowerBound', 'b', b, first);
  return Math.max(createBound(first, radius)(second), createBound(second, radius)(first));
}

/** Each sample of another series costs at least its distance from the range of `query` in its reach. */
export function createBound(query: Frames, radius: number): (other: Frames) => number {
  const { width } = query;
  // The band, and so the range, depends on the other series' length alone.
  const ranges = new Map<number, Float64Array[]>();
  return ({ values, length }) => {
    const range =
      ranges.get(length) ?? [-1, 1].map((sign) => extremes(query, length, radius, sign));
    ranges.set(length, range);
    const [lowest, highest] = range;
    // Summed in the path's order, so that rounding cannot lift the bound above the distance.
    let sum = cost(values, 0, query.values, 0, width);
    for (let i = 1; i < length - 1; i++) {
      let squares = 0;
      for (let at = i * width; at < (i + 1) * width; at++) {
        const excess = Math.max(0, values[at] - highest[at], lowest[at] - values[at]);
        squares += excess * excess;
      }
      sum += squares;
    }
    if (length > 1) sum += cost(values, length - 1, query.values, query.length - 1, width);
    return Math.sqrt(sum);
  };
}

/** For each of `rows` samples, the highest (`sign` 1) or lowest (-1) value that it may meet. */
function extremes(
  { values, width, length }: Frames,
  rows: number,
  radius: number,
  sign: number,
): Float64Array {
  const [behind, ahead] = bandReach(rows, length, radius);
  const result = new Float64Array(rows * width);
  // Holds the samples in reach that no later one exceeds, so its head is the extreme.
  const queue = new Int32Array(length);
  for (let c = 0; c < width; c++) {
    for (let i = 0, j = 0, head = 0, tail = 0; i < rows; i++) {
      for (; j <= i + ahead && j < length; j++) {
        const value = sign * values[j * width + c];
        while (tail > head && sign * values[queue[tail - 1] * width + c] <= value) tail--;
        queue[tail++] = j;
      }
      if (queue[head] < i - behind) head++;
      result[i * width + c] = values[queue[head] * width + c];
    }
  }
  return result;
}
