import type { Measures } from './measures.js';

export const WORN_SITES = ['foot', 'shank', 'thigh', 'lower_back'] as const;

/** A place that the signal of a walking IMU can tell. */
export type WornSite = (typeof WORN_SITES)[number];

/** What the sensor offers: six axes or a gyroscope, each in a known unit or in counts. */
export type Evidence = 'imu' | 'imuCounts' | 'gyro' | 'gyroCounts';

/** The tests, in the order in which they are put: each parts one site from those after it. */
export const TESTED_SITES = ['lower_back', 'foot', 'shank'] as const;

/** For each test, the weights of a logistic regression on the measures that it looks at. */
export type SiteWeights = Record<
  Evidence,
  Record<(typeof TESTED_SITES)[number], { bias: number } & Partial<Record<keyof Measures, number>>>
>;

function evidenceOf({ upright, peakRate }: Measures): Evidence {
  const sensor = upright === undefined ? 'gyro' : 'imu';
  return peakRate === undefined ? `${sensor}Counts` : sensor;
}

/** The probability of each site, and the two likeliest. */
export function judgeSite(measures: Measures, weights: SiteWeights) {
  const tests = weights[evidenceOf(measures)];
  const chances = {} as Record<WornSite, number>;
  let left = 1;
  for (const site of TESTED_SITES) {
    const { bias, ...own } = tests[site];
    let odds = bias;
    for (const [name, weight] of Object.entries(own))
      odds += weight * (measures[name as keyof Measures] ?? 0);
    chances[site] = left / (1 + Math.exp(-odds));
    left -= chances[site];
  }
  chances.thigh = left;
  const [best, next] = [...WORN_SITES].sort((a, b) => chances[b] - chances[a]);
  return { chances, best, next };
}
