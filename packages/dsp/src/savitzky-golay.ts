import { checkInteger, checkPositive } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { slideWeights } from './fir-kernel.js';
import { countWindow, type WindowLength } from './moving-window.js';
import { finiteSamples } from './samples.js';

/** A centred window, and the polynomial to fit in it. */
export type SavitzkyGolayOptions = WindowLength & {
  /** Default 2. */
  readonly degree?: number;
  /** Which derivative of the fit to return, per second; it needs `rateHz`. Default 0. */
  readonly derivative?: number;
  readonly rateHz?: number;
};

const OPTIONS = ['windowS', 'rateHz', 'windowSamples', 'degree', 'derivative'] as const;

/**
 * Smooths or differentiates by fitting a polynomial around each sample. Offline: the window is
 * centred. The ends follow the first and last fits, as in SciPy's `savgol_filter`.
 */
export function savitzkyGolay(
  signal: ArrayLike<number>,
  options: SavitzkyGolayOptions,
): Float64Array {
  const caller = 'savitzkyGolay';
  warnOfMisspeltOptions(caller, options, OPTIONS);
  const { degree = 2, derivative = 0, rateHz } = options;
  const width = countWindow(caller, options, true);
  checkInteger(caller, 'degree', degree, 0);
  checkInteger(caller, 'derivative', derivative, 0);
  if (degree >= width || derivative > degree) {
    throw new RangeError(
      `${caller}: degree ${degree} must be below the window's ${width} samples, and at least derivative ${derivative}`,
    );
  }
  if (derivative > 0) checkPositive(caller, 'rateHz', rateHz as number);
  const samples = finiteSamples(caller, 'signal', signal, width);
  const half = (width - 1) / 2;
  const lastStart = samples.length - width;
  const scale = (rateHz ?? 1) ** derivative;

  const result = new Float64Array(samples.length);
  const weights = new Float64Array(width);
  for (const derivatives of orthonormalPolynomials(width, degree, derivative)) {
    const [values] = derivatives;
    const wanted = derivatives[derivative].map((value) => value * scale);
    let firstFit = 0;
    let lastFit = 0;
    for (let k = 0; k < width; k++) {
      weights[k] += wanted[half] * values[k];
      firstFit += values[k] * samples[k];
      lastFit += values[k] * samples[lastStart + k];
    }
    for (let k = 0; k < half; k++) {
      result[k] += firstFit * wanted[k];
      result[lastStart + half + 1 + k] += lastFit * wanted[half + 1 + k];
    }
  }
  slideWeights(samples, weights, lastStart + 1, result, half);
  return result;
}

/**
 * Gram's polynomials over the window, as [degree][derivative][sample]. Their recurrence stays
 * accurate at widths and degrees where the normal equations do not.
 */
function orthonormalPolynomials(width: number, degree: number, derivative: number) {
  const link = (n: number) => (n / 2) * Math.sqrt((width * width - n * n) / (4 * n * n - 1));
  const constant = Array.from({ length: derivative + 1 }, () => new Float64Array(width));
  constant[0].fill(1 / Math.sqrt(width));
  const polynomials = [constant];
  for (let n = 1; n <= degree; n++) {
    const last = polynomials[n - 1];
    polynomials[n] = last.map((values, order) =>
      values.map((value, k) => {
        const raised = (k - (width - 1) / 2) * value + (order > 0 ? order * last[order - 1][k] : 0);
        return (raised - (n > 1 ? link(n - 1) * polynomials[n - 2][order][k] : 0)) / link(n);
      }),
    );
  }
  return polynomials;
}
