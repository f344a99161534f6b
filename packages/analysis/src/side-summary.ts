import { mean, type Side } from '@gait/core';
import { summariseStrides } from '@gait/segment';
import type { LabelledStride } from './analysis.js';

/** One leg's means over its straight, steady strides. What they cannot give is absent. */
export interface SideSummary {
  readonly side?: Side;
  readonly strideCount: number;
  readonly steadyCount: number;
  readonly mode?: string;
  readonly stepsPerMinute?: number;
  readonly speedMps?: number;
  readonly lengthM?: number;
  readonly lengthMethod?: LabelledStride['lengthMethod'];
  readonly strideS?: number;
  readonly stepS?: number;
  /** Of the stride. */
  readonly stancePercent?: number;
  readonly doubleSupportPercent?: number;
  /** Coefficients of variation. */
  readonly strideVariationPercent?: number;
  readonly lengthVariationPercent?: number;
  /** Right less left over their mean, and so the same for both legs. */
  readonly stepAsymmetryPercent?: number;
  readonly stanceAsymmetryPercent?: number;
  readonly swingAsymmetryPercent?: number;
}

/**
 * Cadence, speed, stance, double support, variability and symmetry for each leg that has strides.
 *
 * @example
 * ```ts
 * summariseSides(analyzeRecording(recording).strides)[0].side; // => 'right'
 * ```
 */
export function summariseSides(strides: readonly LabelledStride[]): SideSummary[] {
  const both = summariseStrides(strides.filter(({ steady }) => steady)).parameters;
  return (['left', 'right', undefined] as const).flatMap((side) => {
    const all = strides.filter((stride) => stride.side === side);
    if (all.length === 0) return [];
    const own = all.filter(({ steady }) => steady);
    const { stepsPerMinute, speedMps, lengthM, strideS, stepS } = summariseStrides(own).parameters;
    const percentOf = (name: 'stanceS' | 'doubleSupportS') => {
      const shares = own
        .map((stride) => (stride[name] ?? NaN) / stride.strideS)
        .filter(Number.isFinite);
      return shares.length > 0 ? 100 * mean(shares) : undefined;
    };
    return {
      side,
      strideCount: all.length,
      steadyCount: own.length,
      mode: own.find(({ mode }) => mode)?.mode,
      stepsPerMinute: stepsPerMinute?.mean,
      speedMps: speedMps?.mean,
      lengthM: lengthM?.mean,
      lengthMethod: own.find(({ lengthMethod }) => lengthMethod)?.lengthMethod,
      strideS: strideS?.mean,
      stepS: stepS?.mean,
      stancePercent: percentOf('stanceS'),
      doubleSupportPercent: percentOf('doubleSupportS'),
      strideVariationPercent: strideS?.variationPercent,
      lengthVariationPercent: lengthM?.variationPercent,
      stepAsymmetryPercent: both.stepS?.asymmetryPercent,
      stanceAsymmetryPercent: both.stanceS?.asymmetryPercent,
      swingAsymmetryPercent: both.swingS?.asymmetryPercent,
    };
  });
}
