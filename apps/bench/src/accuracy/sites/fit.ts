import { mean, standardDeviation } from '@gait/core';
import {
  type Evidence,
  type Measures,
  readMovement,
  type SiteWeights,
  TESTED_SITES,
} from '@gait/segment/internal';
import type { Worn } from './sensors.js';

type Name = keyof Measures;

const FOOT: Name[] = ['stillness', 'skewness', 'dwell', 'wobble', 'halfStride', 'snap'];
const SHANK: Name[] = ['halfStride', 'wobble', 'dwell', 'skewness'];
/** What each test looks at. */
const MEASURES: Record<Evidence, Record<(typeof TESTED_SITES)[number], Name[]>> = {
  imu: {
    lower_back: ['tilt', 'sweep', 'skewness'],
    foot: [...FOOT, 'restingShake'],
    shank: [...SHANK, 'peakRate', 'lead', 'bounce', 'restingShake'],
  },
  gyro: {
    lower_back: ['sweep', 'peakRate', 'skewness'],
    foot: FOOT,
    shank: [...SHANK, 'sweep', 'peakRate'],
  },
  imuCounts: {
    lower_back: ['upright', 'skewness', 'wobble'],
    foot: [...FOOT, 'restingShake'],
    shank: [...SHANK, 'restingShake'],
  },
  gyroCounts: { lower_back: ['skewness', 'wobble', 'halfStride'], foot: FOOT, shank: SHANK },
};

/** Its licence lets it be tested on, and no more. */
const NEVER_FITTED = 'uturn';
/** Each laboratory's sensors at a site weigh the same, unless they are fewer than this. */
const MIN_GROUP = 15;
/** On standardised measures, where each answer of a test weighs 1 in all. */
const RIDGE = 0.003;
const ROUNDS = 3000;

export interface Example {
  readonly worn: Worn;
  readonly measures: Measures;
}

export function measureAll(sensors: readonly Worn[]): Example[] {
  return sensors.flatMap((worn) => {
    if (worn.resting || worn.laboratory === NEVER_FITTED) return [];
    const { measures } = readMovement(worn.gyro, worn.acc.length === 3 ? worn.acc : []);
    return measures ? [{ worn, measures }] : [];
  });
}

/** A weighted logistic regression, by gradient descent with momentum. */
function fitTest(examples: readonly Example[], site: string, names: readonly Name[]) {
  const own = examples.filter(({ measures }) => names.every((name) => name in measures));
  const columns = names.map((name) => own.map(({ measures }) => measures[name] ?? 0));
  const [centres, spreads] = [
    columns.map((one) => mean(one)),
    columns.map((one) => standardDeviation(one)),
  ];
  const rows = own.map((_, i) => [
    1,
    ...columns.map((one, c) => (one[i] - centres[c]) / spreads[c]),
  ]);
  const answers = own.map(({ worn }) => Number(worn.site === site));
  const groups = own.map(({ worn }) => `${worn.laboratory} ${worn.site} ${worn.flight}`);
  const sizes = new Map<string, number>();
  for (const group of groups) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  const shares = groups.map((group) => 1 / Math.max(MIN_GROUP, sizes.get(group) ?? 0));
  const totals = [0, 0];
  shares.forEach((share, i) => {
    totals[answers[i]] += share;
  });

  const weights = rows[0].map(() => 0);
  const step = rows[0].map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    const slope = weights.map((weight, c) => (c > 0 ? RIDGE * weight : 0));
    rows.forEach((row, i) => {
      let odds = 0;
      for (let c = 0; c < row.length; c++) odds += weights[c] * row[c];
      const error = ((1 / (1 + Math.exp(-odds)) - answers[i]) * shares[i]) / totals[answers[i]];
      for (let c = 0; c < row.length; c++) slope[c] += error * row[c];
    });
    for (let c = 0; c < weights.length; c++) {
      step[c] = 0.9 * step[c] - 0.3 * slope[c];
      weights[c] += step[c];
    }
    if (Math.hypot(...slope) < 1e-6) break;
  }
  const plain = names.map((_, c) => weights[c + 1] / spreads[c]);
  const bias = plain.reduce((sum, weight, c) => sum - weight * centres[c], weights[0]);
  const rounded = (value: number) => Number(value.toFixed(2));
  return Object.fromEntries([
    ['bias', rounded(bias)],
    ...names.map((name, c) => [name, rounded(plain[c])]),
  ]);
}

export function fitWeights(examples: readonly Example[]): SiteWeights {
  const fitAll = (tests: (typeof MEASURES)[Evidence]) =>
    Object.fromEntries(
      TESTED_SITES.map((site, k) => {
        const left = examples.filter(
          ({ worn }) => !TESTED_SITES.slice(0, k).some((one) => one === worn.site),
        );
        return [site, fitTest(left, site, tests[site])];
      }),
    ) as SiteWeights[Evidence];
  return Object.fromEntries(
    Object.entries(MEASURES).map(([evidence, tests]) => [evidence, fitAll(tests)]),
  ) as SiteWeights;
}
