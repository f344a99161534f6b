import { type Signals, type SignalsLike, stackSignals } from '@gait/core';
import { readChannels } from '@gait/core/internal';

/**
 * Applies a one-channel function to each channel. Gives an `ndarray` of shape [channels, samples].
 *
 * @example
 * ```ts
 * const smooth = mapChannels([signal, signal], (x) => movingMedian(x, { windowSamples: 5 }));
 * smooth.shape; // => [2, 2000]
 * ```
 */
export function mapChannels(
  signals: SignalsLike,
  transform: (signal: Float64Array, channel: number) => ArrayLike<number>,
): Signals {
  const channels = readChannels('mapChannels', signals);
  return stackSignals(channels.map((signal, channel) => transform(signal, channel)));
}
