import { type BandOptions, bandReach } from './band.js';
import { workspace } from './diagonal.js';
import { warnOfMisspeltOptions } from './generated/options.js';
import { checkCount, checkMaxDistance, type Frames, type Series, toFrames } from './series.js';

/** Options of `dtwDistance` and `nearestTemplate`. */
export interface DistanceOptions extends BandOptions {
  /** Work stops as soon as the distance must be above this. */
  readonly maxDistance?: number;
}

/**
 * The square root of the least sum of squared differences along a warping path, in linear memory.
 * Infinity if it is above `maxDistance`.
 *
 * @example
 * ```ts
 * dtwDistance([0, 1, 2], [0, 0, 1, 5]); // => 3
 * ```
 */
export function dtwDistance(a: Series, b: Series, options: DistanceOptions = {}): number {
  warnOfMisspeltOptions('dtwDistance', options, ['maxDistance', 'radius']);
  const { radius = Infinity, maxDistance = Infinity } = options;
  checkCount('dtwDistance', 'radius', radius, 0);
  checkMaxDistance('dtwDistance', maxDistance);
  const first = toFrames('dtwDistance', 'a', a);
  return distanceWithin(first, toFrames('dtwDistance', 'b', b, first), radius, maxDistance);
}

/** How many anti-diagonals go by between looks at whether `maxDistance` is already out of reach. */
const ABANDON_INTERVAL = 16;

/** Sweeps anti-diagonals, whose cells do not depend on one another. */
export function distanceWithin(a: Frames, b: Frames, radius: number, maxDistance: number): number {
  const { width, length: rows } = a;
  const columns = b.length;
  const [behind, ahead] = bandReach(rows, columns, radius);

  // Each channel of `a`, then of `b` reversed; then three diagonals, with row `i` at `i + 1`.
  const stride = rows + columns;
  const end = width * stride;
  const span = rows + 2;
  const { heap, fill } = workspace(end + 3 * span);
  for (let c = 0; c < width; c++) {
    for (let i = 0; i < rows; i++) heap[c * stride + i] = a.values[i * width + c];
    for (let j = 0; j < columns; j++) heap[(c + 1) * stride - 1 - j] = b.values[j * width + c];
  }
  let earlier = end;
  let previous = end + span;
  let out = end + 2 * span;
  heap.fill(Infinity, end, end + 3 * span);
  heap[earlier] = 0;

  for (let k = 0; k < stride - 1; k++) {
    const low = Math.max(0, k - columns + 1, (k - ahead + 1) >> 1);
    const high = Math.min(rows - 1, k, (k + behind) >> 1) + 1;
    fill(
      out + low + 1,
      previous + low,
      earlier + low,
      low,
      stride - 1 - k + low,
      high - low,
      stride,
      end,
    );
    heap[out + low] = heap[out + high + 1] = Infinity;
    if (maxDistance < Infinity && k % ABANDON_INTERVAL === 0) {
      // A path can step over one diagonal, but not two.
      let min = Infinity;
      for (let i = low; i <= high; i++) min = Math.min(min, heap[out + i], heap[previous + i]);
      if (Math.sqrt(min) > maxDistance) return Infinity;
    }
    const free = earlier;
    earlier = previous;
    previous = out;
    out = free;
  }
  const distance = Math.sqrt(heap[previous + rows]);
  return distance <= maxDistance ? distance : Infinity;
}
