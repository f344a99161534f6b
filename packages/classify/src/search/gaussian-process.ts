import { mean, type Random, standardDeviation } from '@gait/core';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { normalCdf } from '../metrics/distributions.js';
import type { Axis } from './space.js';

/** A place from 0 to 1 on each axis. */
export type Point = readonly number[];

const SETTINGS_TRIED = 60;
const LENGTHS = [0.05, 5] as const;
const NOISES = [1e-6, 0.5] as const;

/** The Matérn 5/2 correlation, with a length for each axis. */
function correlate(axes: readonly Axis[], lengths: readonly number[], a: Point, b: Point): number {
  let square = 0;
  for (let d = 0; d < axes.length; d++) {
    const gap = (axes[d].ordered ? a[d] - b[d] : Number(a[d] !== b[d])) / lengths[d];
    square += 5 * gap * gap;
  }
  const distance = Math.sqrt(square);
  return (1 + distance + square / 3) * Math.exp(-distance);
}

/** Solves `lower * x = values` in place. It runs for every candidate, so it works on plain arrays. */
function substitute(lower: readonly number[][], values: number[]): number[] {
  for (let i = 0; i < values.length; i++) {
    for (let j = 0; j < i; j++) values[i] -= lower[i][j] * values[j];
    values[i] /= lower[i][i];
  }
  return values;
}

const dot = (a: readonly number[], b: readonly number[]) =>
  a.reduce((sum, v, i) => sum + v * b[i], 0);

/** Fits a Gaussian process to the scores, and gives the improvement it expects at a point. */
export function modelImprovement(
  axes: readonly Axis[],
  points: readonly Point[],
  scores: readonly number[],
  random: Random,
): (point: Point) => number {
  const centre = mean(scores);
  const spread = standardDeviation(scores);
  if (!(spread > 0)) {
    // Nothing is known yet, so the farther from every trial the better.
    const lengths = axes.map(() => 1);
    return (point) =>
      1 - Math.max(...points.map((known) => correlate(axes, lengths, point, known)));
  }
  const targets = scores.map((score) => (score - centre) / spread);

  function condition(lengths: readonly number[], noise: number) {
    const covariance = points.map((a, i) =>
      points.map((b, j) => correlate(axes, lengths, a, b) + (i === j ? noise : 0)),
    );
    const lower = new CholeskyDecomposition(
      new Matrix(covariance),
    ).lowerTriangularMatrix.to2DArray();
    const whitened = substitute(lower, [...targets]);
    const variance = dot(whitened, whitened) / points.length;
    const logDeterminant = lower.reduce((sum, row, i) => sum + 2 * Math.log(row[i]), 0);
    // A weak prior keeps a few trials from declaring an axis irrelevant.
    const prior = lengths.reduce((sum, length) => sum + Math.log(length / 0.5) ** 2, 0);
    const misfit = points.length * Math.log(variance) + logDeterminant + prior;
    return { lengths, noise, lower, whitened, variance, misfit };
  }

  const vary = (value: number, deviation: number, [min, max]: readonly [number, number]) =>
    Math.min(max, Math.max(min, value * Math.exp(random.normal(0, deviation))));
  let fit = condition(
    axes.map(() => 0.5),
    1e-3,
  );
  for (let i = 0; i < SETTINGS_TRIED; i++) {
    const next = condition(
      fit.lengths.map((length) => vary(length, 0.4, LENGTHS)),
      vary(fit.noise, 1.5, NOISES),
    );
    if (next.misfit < fit.misfit) fit = next;
  }

  function predict(point: Point) {
    const links = substitute(
      fit.lower,
      points.map((known) => correlate(axes, fit.lengths, point, known)),
    );
    const deviation = Math.sqrt(fit.variance * Math.max(1e-12, 1 - dot(links, links)));
    return { expected: dot(links, fit.whitened), deviation };
  }

  // The best fitted score, not the best observed, which may owe its lead to noise.
  const best = Math.max(...points.map((point) => predict(point).expected));
  return (point) => {
    const { expected, deviation } = predict(point);
    const z = (expected - best) / deviation;
    return deviation * (z * normalCdf(z) + Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI));
  };
}
