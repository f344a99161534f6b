import type { SiteWeights } from './site.js';

/**
 * `npm run accuracy -- sites weights` fits and prints these. docs/accuracy/sites.md credits the data.
 */
export const SITE_WEIGHTS: SiteWeights = {
  imu: {
    lower_back: { bias: 20.08, tilt: -6.57, sweep: -2.41, skewness: -1.99 },
    foot: {
      bias: -9.57,
      stillness: 24.43,
      skewness: -0.39,
      dwell: 2.48,
      wobble: 2.45,
      halfStride: 1.37,
      snap: 2.36,
      restingShake: -0.68,
    },
    shank: {
      bias: -37.86,
      halfStride: 3.92,
      wobble: -3.23,
      dwell: 2.08,
      skewness: 0.85,
      peakRate: 3.58,
      lead: 20.62,
      bounce: -2.99,
      restingShake: -1.35,
    },
  },
  gyro: {
    lower_back: { bias: 33.97, sweep: -2.79, peakRate: -5, skewness: -2.54 },
    foot: {
      bias: -9.72,
      stillness: 28.57,
      skewness: -0.39,
      dwell: 2.81,
      wobble: 2.61,
      halfStride: 1.65,
      snap: 2.26,
    },
    shank: {
      bias: -30.39,
      halfStride: 5.69,
      wobble: -5.6,
      dwell: 7.06,
      skewness: 1.26,
      sweep: 2.12,
      peakRate: 3.63,
    },
  },
  imuCounts: {
    lower_back: { bias: -2.56, upright: 9.75, skewness: -4.17, wobble: -0.91 },
    foot: {
      bias: -9.57,
      stillness: 24.43,
      skewness: -0.39,
      dwell: 2.48,
      wobble: 2.45,
      halfStride: 1.37,
      snap: 2.36,
      restingShake: -0.68,
    },
    shank: {
      bias: -2.01,
      halfStride: 5.37,
      wobble: -8.74,
      dwell: 6.41,
      skewness: 3.32,
      restingShake: -1.28,
    },
  },
  gyroCounts: {
    lower_back: { bias: -4.87, skewness: -2.93, wobble: 7.02, halfStride: -1.96 },
    foot: {
      bias: -9.72,
      stillness: 28.57,
      skewness: -0.39,
      dwell: 2.81,
      wobble: 2.61,
      halfStride: 1.65,
      snap: 2.26,
    },
    shank: { bias: -1.75, halfStride: 6.3, wobble: -9.12, dwell: 6.81, skewness: 3.69 },
  },
};
