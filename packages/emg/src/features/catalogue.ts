import { checkChoice, checkInteger, checkPositive, checkRange, variance } from '@gait/core';
import { bandEnergies, decompose, type WaveletName } from '@gait/wavelet';
import { autoregressive } from './autoregressive.js';
import { sampleEntropy } from './sample-entropy.js';
import { centralFrequencies } from './spectral.js';
import { TD_PSD_PARTS, tdPsd } from './td-psd.js';
import {
  hjorth,
  laggedProduct,
  logDetector,
  slopeSignChanges,
  sumOfSizes,
  waveformLength,
  willisonAmplitude,
  zeroCrossings,
} from './time-domain.js';

/** Every feature and named set (`hudgins`, `td-ar`, `td-psd`). */
export const EMG_FEATURES = [
  'mav',
  'rms',
  'iav',
  'variance',
  'waveform-length',
  'zero-crossings',
  'slope-sign-changes',
  'willison-amplitude',
  'log-detector',
  'autoregressive',
  'hjorth',
  'mean-frequency',
  'median-frequency',
  'wavelet-energies',
  'sample-entropy',
  'hudgins',
  'td-ar',
  'td-psd',
] as const;

/** A feature or a named set. */
export type EmgFeature = (typeof EMG_FEATURES)[number];

/** Which features to compute, and their settings. Plain data, so a model can store it. */
export interface FeatureOptions {
  /** In order. A feature that comes again, as through two sets, is computed once. */
  readonly features: EmgFeature | readonly EmgFeature[];
  /** Needed for the mean and median frequency. */
  readonly rateHz?: number;
  /** The least step, in the signal's unit, of a zero crossing or slope sign change. Default 0. */
  readonly noiseThreshold?: number;
  /** The step, in the signal's unit, that the Willison amplitude counts. It has no default. */
  readonly willisonThreshold?: number;
  /** Default 4. */
  readonly autoregressiveOrder?: number;
  /** Default `db4`. */
  readonly wavelet?: WaveletName;
  /** Default 3, which gives four energies. */
  readonly waveletLevel?: number;
  /** The length of the sample entropy's templates. Default 2. */
  readonly entropyDimension?: number;
  /** The sample entropy's tolerance, in standard deviations of the window. Default 0.2. */
  readonly entropyTolerance?: number;
}

interface Recipe {
  /** The names of its values, if it has several. */
  readonly parts?: readonly string[];
  readonly minSamples?: number;
  compute(samples: Float64Array): number | ArrayLike<number>;
}

const HUDGINS = ['mav', 'waveform-length', 'zero-crossings', 'slope-sign-changes'] as const;
type SingleFeature = Exclude<EmgFeature, 'hudgins' | 'td-ar'>;

/** The chosen features, with sets spelled out and settings checked. */
export function chooseFeatures(
  caller: string,
  options: FeatureOptions,
): (Recipe & { name: string })[] {
  const asked = [options?.features ?? []].flat();
  if (asked.length === 0) {
    throw new RangeError(
      `${caller}: features must name at least one of ${EMG_FEATURES.join(', ')}`,
    );
  }
  const names = asked.flatMap((name): readonly SingleFeature[] => {
    checkChoice(caller, 'feature', name, EMG_FEATURES);
    if (name === 'hudgins') return HUDGINS;
    return name === 'td-ar' ? [...HUDGINS, 'autoregressive'] : [name];
  });
  return [...new Set(names)].map((name) => ({ name, ...recipe(caller, name, options) }));
}

const counting = (count: number) => Array.from({ length: count }, (_, i) => `${i + 1}`);

function recipe(caller: string, name: SingleFeature, options: FeatureOptions): Recipe {
  switch (name) {
    case 'mav':
      return { compute: (x) => sumOfSizes(x) / x.length };
    case 'rms':
      return { compute: (x) => Math.sqrt(laggedProduct(x, 0) / x.length) };
    case 'iav':
      return { compute: sumOfSizes };
    case 'variance':
      return { compute: variance };
    case 'waveform-length':
      return { compute: waveformLength };
    case 'log-detector':
      return { compute: logDetector };
    case 'hjorth':
      return { parts: ['activity', 'mobility', 'complexity'], minSamples: 3, compute: hjorth };
    case 'td-psd':
      return { parts: TD_PSD_PARTS, minSamples: 3, compute: tdPsd };
    case 'zero-crossings':
    case 'slope-sign-changes': {
      const { noiseThreshold = 0 } = options;
      checkRange(caller, 'noiseThreshold', noiseThreshold, 0);
      const count = name === 'zero-crossings' ? zeroCrossings : slopeSignChanges;
      return { compute: (x) => count(x, noiseThreshold) };
    }
    case 'willison-amplitude': {
      const threshold = required(caller, name, 'willisonThreshold', options.willisonThreshold);
      return { compute: (x) => willisonAmplitude(x, threshold) };
    }
    case 'mean-frequency':
    case 'median-frequency': {
      const rateHz = required(caller, name, 'rateHz', options.rateHz);
      const key = name === 'mean-frequency' ? 'meanHz' : 'medianHz';
      return { minSamples: 2, compute: (x) => centralFrequencies(x, rateHz)[key] };
    }
    case 'autoregressive': {
      const { autoregressiveOrder: order = 4 } = options;
      checkInteger(caller, 'autoregressiveOrder', order);
      return {
        parts: counting(order),
        minSamples: order + 1,
        compute: (x) => autoregressive(x, order),
      };
    }
    case 'wavelet-energies': {
      const { wavelet = 'db4', waveletLevel: level = 3 } = options;
      checkInteger(caller, 'waveletLevel', level);
      return {
        parts: [
          `a${level}`,
          ...counting(level)
            .reverse()
            .map((depth) => `d${depth}`),
        ],
        compute: (x) => bandEnergies(decompose(x, { wavelet, level })),
      };
    }
    case 'sample-entropy': {
      const { entropyDimension = 2, entropyTolerance = 0.2 } = options;
      checkInteger(caller, 'entropyDimension', entropyDimension);
      checkPositive(caller, 'entropyTolerance', entropyTolerance);
      return {
        minSamples: entropyDimension + 2,
        compute: (x) => sampleEntropy(x, entropyDimension, entropyTolerance),
      };
    }
  }
}

function required(
  caller: string,
  feature: string,
  name: string,
  value: number | undefined,
): number {
  if (value === undefined) throw new TypeError(`${caller}: ${feature} needs the option ${name}`);
  checkPositive(caller, name, value);
  return value;
}
