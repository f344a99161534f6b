import { mean, standardDeviation } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Stride } from './find-strides.js';

const PARAMETERS = [
  'strideS',
  'stepS',
  'stanceS',
  'swingS',
  'doubleSupportS',
  'stepsPerMinute',
  'lengthM',
  'speedMps',
] as const;

/** A number of a `Stride` that can be averaged. */
export type StrideParameter = (typeof PARAMETERS)[number];

/** One parameter over several strides. */
export interface Spread {
  readonly count: number;
  readonly mean: number;
  /** The sample standard deviation; absent for a single stride. */
  readonly deviation?: number;
  /** The coefficient of variation: `deviation` as a percentage of `mean`. */
  readonly variationPercent?: number;
}

/** One parameter over both legs and over each. */
export interface ParameterSummary extends Spread {
  readonly left?: Spread;
  readonly right?: Spread;
  /** Right less left, as a percentage of their mean: 0 is symmetric. */
  readonly asymmetryPercent?: number;
}

/** What `summariseStrides` returns. */
export interface StrideSummary {
  /** How many strides are averaged. */
  readonly used: number;
  /** How many irregular ones are left out. */
  readonly leftOut: number;
  /** A parameter that no stride has is absent. */
  readonly parameters: Partial<Record<StrideParameter, ParameterSummary>>;
  /** What is missing, and why. */
  readonly warnings: string[];
}

function spreadOf(strides: readonly Stride[], name: StrideParameter): Spread | undefined {
  const values = strides.flatMap((stride) => stride[name] ?? []);
  if (values.length === 0) return undefined;
  const spread = { count: values.length, mean: mean(values) };
  if (values.length === 1) return spread;
  const deviation = standardDeviation(values, { ddof: 1 });
  return { ...spread, deviation, variationPercent: (100 * deviation) / spread.mean };
}

function explain(used: readonly Stride[], parameters: StrideSummary['parameters']): string[] {
  if (used.length === 0)
    return [
      'there is no regular stride: one needs two heel strikes of the same leg, with no pause or gap between',
    ];
  const warnings: string[] = [];
  if (used.length === 1) warnings.push('variability needs at least two strides');
  if (!parameters.stanceS) warnings.push('stance, swing and double support need toe offs');
  if (!parameters.stepS)
    warnings.push('step time, double support and symmetry need the events of both legs');
  else if (parameters.strideS?.asymmetryPercent === undefined)
    warnings.push('symmetry needs a whole stride of each leg');
  if (parameters.stanceS && parameters.stepS && !parameters.doubleSupportS) {
    warnings.push('there is no double support: in no stride are both feet on the ground twice');
  }
  return warnings;
}

/**
 * Mean, variability and symmetry of each parameter. Irregular strides are left out unless kept.
 *
 * @example
 * ```ts
 * const { parameters } = summariseStrides(findStrides(detectEvents(recording)));
 * parameters.stepsPerMinute?.mean;
 * ```
 */
export function summariseStrides(
  strides: readonly Stride[],
  options: { keepIrregular?: boolean } = {},
): StrideSummary {
  warnOfMisspeltOptions('summariseStrides', options, ['keepIrregular']);
  const { keepIrregular = false } = options;
  const used = strides.filter((stride) => keepIrregular || !stride.irregular);
  const legs = ['left', 'right'].map((side) => used.filter((stride) => stride.side === side));
  const parameters: StrideSummary['parameters'] = {};
  for (const name of PARAMETERS) {
    const both = spreadOf(used, name);
    if (!both) continue;
    const [left, right] = legs.map((own) => spreadOf(own, name));
    const asymmetryPercent =
      left && right && (200 * (right.mean - left.mean)) / (right.mean + left.mean);
    parameters[name] = { ...both, left, right, asymmetryPercent };
  }
  return {
    used: used.length,
    leftOut: strides.length - used.length,
    parameters,
    warnings: explain(used, parameters),
  };
}
