import type { SiteWeights } from './site.js';

/**
 * `npm run accuracy -- sites weights` fits and prints these. docs/accuracy/sites.md credits the data.
 */
export const SITE_WEIGHTS: SiteWeights = {
  imu: {
    lower_back: { bias: 21.29, tilt: -5.7, sweep: -2.99, skewness: -1.86 },
    foot: { bias: -8.79, stillness: 19.9, skewness: -4.37, dwell: 4.47, restingShake: -2.24 },
    shank: {
      bias: -34.04,
      halfStride: 4.47,
      wobble: -3.56,
      dwell: 2.51,
      skewness: 0.67,
      peakRate: 2.07,
      lead: 20.69,
      bounce: -3.67,
      restingShake: -1.11,
    },
  },
  gyro: {
    lower_back: { bias: 42.38, sweep: -5.63, peakRate: -4.56, skewness: -1.71 },
    foot: { bias: -9.04, stillness: 31.82, skewness: -3.85, dwell: 4.45 },
    shank: {
      bias: -31.29,
      halfStride: 4.54,
      wobble: -6.23,
      dwell: 11.03,
      skewness: 3.77,
      sweep: 1.88,
      peakRate: 3.03,
    },
  },
  shape: {
    lower_back: { bias: -5.21, skewness: -2.78, wobble: 7.51, halfStride: -1.78 },
    foot: { bias: -9.04, stillness: 31.82, skewness: -3.85, dwell: 4.45 },
    shank: { bias: -4.35, halfStride: 6.35, wobble: -11.24, dwell: 10.68, skewness: 4.72 },
  },
};
