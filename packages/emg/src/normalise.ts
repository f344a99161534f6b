import { checkPositive, InputError, mean } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { movingAverage } from '@gait/dsp';
import { type EmgInput, type EmgOutput, finiteChannels, shapedLike, withRate } from './channels.js';
import { type Span, spanSamples } from './span.js';

/** For each channel, the mean over `cycles` of the largest absolute value in the cycle. */
export function meanCyclePeak(
  signals: EmgInput,
  options: { cycles: readonly Span[]; rateHz?: number },
): Float64Array {
  warnOfMisspeltOptions('meanCyclePeak', options, ['cycles', 'rateHz']);
  const { cycles, rateHz } = withRate('meanCyclePeak', signals, options);
  checkPositive('meanCyclePeak', 'rateHz', rateHz);
  const channels = finiteChannels('meanCyclePeak', signals);
  if (!cycles?.length) throw new RangeError('meanCyclePeak: cycles must hold at least one cycle');
  const spans = cycles.map((cycle, i) =>
    spanSamples('meanCyclePeak', `cycles[${i}]`, cycle, rateHz, channels[0].length),
  );
  return Float64Array.from(channels, (channel) =>
    mean(spans.map(([start, end]) => largestSize(channel.subarray(start, end)))),
  );
}

/**
 * For each channel of a maximal contraction's envelope, the highest mean that it holds for `holdS`
 * (default 0.5), so that one spike does not set the scale.
 */
export function maximalContraction(
  envelopes: EmgInput,
  options: { rateHz?: number; holdS?: number } = {},
): Float64Array {
  warnOfMisspeltOptions('maximalContraction', options, ['rateHz', 'holdS']);
  const { rateHz, holdS = 0.5 } = withRate('maximalContraction', envelopes, options);
  checkPositive('maximalContraction', 'rateHz', rateHz);
  checkPositive('maximalContraction', 'holdS', holdS);
  const windowSamples = Math.max(1, Math.round(holdS * rateHz));
  return Float64Array.from(finiteChannels('maximalContraction', envelopes), (channel) => {
    if (channel.length < windowSamples) {
      throw new RangeError(
        `maximalContraction: holdS ${holdS} must be at most the signal's ${channel.length / rateHz} s`,
      );
    }
    const means = movingAverage(channel.map(Math.abs), { windowSamples });
    return largestSize(means.subarray(windowSamples - 1));
  });
}

/** Divides each channel by its reference, as from `meanCyclePeak` or `maximalContraction`. */
export function normaliseEmg<Input extends EmgInput>(
  signals: Input,
  references: ArrayLike<number>,
): EmgOutput<Input> {
  const channels = finiteChannels('normaliseEmg', signals);
  if (references?.length !== channels.length) {
    throw new RangeError(
      `normaliseEmg: there are ${references?.length} references, and must be ${channels.length}, one for each channel`,
    );
  }
  const scaled = channels.map((channel, c) => {
    const reference = references[c];
    if (reference === 0) {
      throw new InputError(
        `normaliseEmg: channel ${c} has a reference of 0, so it was flat when that was measured; check its electrode, or leave the channel out`,
      );
    }
    checkPositive('normaliseEmg', `references[${c}]`, reference);
    return channel.map((value) => value / reference);
  });
  return shapedLike(signals, scaled);
}

function largestSize(samples: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < samples.length; i++) largest = Math.max(largest, Math.abs(samples[i]));
  return largest;
}
