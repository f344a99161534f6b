import { warnOfMisspeltOptions } from '@gait/core/internal';
import { type EmgInput, finiteChannels, withRate } from '../channels.js';
import { chooseFeatures, type FeatureOptions } from './catalogue.js';

const OPTIONS = [
  'features',
  'rateHz',
  'noiseThreshold',
  'willisonThreshold',
  'autoregressiveOrder',
  'wavelet',
  'waveletLevel',
  'entropyDimension',
  'entropyTolerance',
] as const;

/**
 * One row of features for a window of conditioned EMG: all of channel 0's, then channel 1's, and so on.
 *
 * @example
 * ```ts
 * extractFeatures([1, -1, 3, -3], { features: ['mav', 'waveform-length'] }); // => [2, 12]
 * ```
 */
export function extractFeatures(window: EmgInput, options: FeatureOptions): Float64Array {
  warnOfMisspeltOptions('extractFeatures', options, OPTIONS);
  const features = chooseFeatures('extractFeatures', withRate('extractFeatures', window, options));
  const channels = finiteChannels('extractFeatures', window);
  const length = channels[0]?.length ?? 0;
  let width = 0;
  for (const { name, parts, minSamples = 1 } of features) {
    if (length < minSamples) {
      throw new RangeError(
        `extractFeatures: the window has ${length} samples, and ${name} needs at least ${minSamples}`,
      );
    }
    width += parts?.length ?? 1;
  }
  const row = new Float64Array(channels.length * width);
  let at = 0;
  for (const channel of channels) {
    for (const { compute } of features) {
      const value = compute(channel);
      if (typeof value === 'number') row[at++] = value;
      else for (let i = 0; i < value.length; i++) row[at++] = value[i];
    }
  }
  return row;
}

/** The name of each value of `extractFeatures`: `soleus:hjorth-mobility`, or one channel's without `channels`. */
export function featureNames(
  options: FeatureOptions & { readonly channels?: readonly string[] },
): string[] {
  warnOfMisspeltOptions('featureNames', options, [...OPTIONS, 'channels']);
  const names = chooseFeatures('featureNames', options).flatMap(
    ({ name, parts }) => parts?.map((part) => `${name}-${part}`) ?? name,
  );
  return options.channels?.flatMap((channel) => names.map((name) => `${channel}:${name}`)) ?? names;
}
