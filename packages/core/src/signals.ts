import type { NdArray } from 'ndarray';
import ndarray from 'ndarray';
import { listChannels, readChannels, type SignalsLike } from './internal/channels.js';

/** Several channels as an `ndarray` of shape [channels, samples]. */
export type Signals = NdArray<Float64Array>;

/**
 * Copies channels of one length into an `ndarray` of shape [channels, samples].
 *
 * @example
 * ```ts
 * stackSignals([[1, 2, 3], [4, 5, 6]]).shape; // => [2, 3]
 * ```
 */
export function stackSignals(signals: SignalsLike): Signals {
  const channels = listChannels('stackSignals', signals);
  const length = channels[0]?.length ?? 0;
  const data = new Float64Array(channels.length * length);
  channels.forEach((channel, index) => {
    data.set(channel, index * length);
  });
  return ndarray(data, [channels.length, length]);
}

/** Each channel of `signals`: a view where its samples are adjacent in memory, else a copy. */
export function unstackSignals(signals: SignalsLike): Float64Array[] {
  return readChannels('unstackSignals', signals);
}

/** A view of samples `start` up to, not including, `end`. An `ndarray` is not copied. */
export function sliceSignals(signals: SignalsLike, start: number, end: number): Signals {
  const stacked = 'shape' in signals ? signals : stackSignals(signals);
  const [count, length] = stacked.shape;
  if (
    !(
      Number.isInteger(start) &&
      Number.isInteger(end) &&
      start >= 0 &&
      start <= end &&
      end <= length
    )
  ) {
    throw new RangeError(`sliceSignals: samples ${start} to ${end} must lie within 0 to ${length}`);
  }
  return stacked.hi(count, end).lo(0, start);
}
