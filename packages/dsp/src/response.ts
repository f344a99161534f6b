import { checkPositive, checkRange } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { checkFilter, type Filter } from './filter-design.js';
import { finiteSamples } from './samples.js';

/** Options of `frequencyResponse` and `groupDelay`. */
export interface ResponseOptions {
  /** From 0 to half the rate. Default: 512 even steps from 0, as in SciPy. */
  readonly frequenciesHz?: ArrayLike<number>;
}

/** What one causal pass does to a sine. `filtfilt` squares the gain and has no phase. */
export interface FrequencyResponse {
  readonly frequenciesHz: Float64Array;
  /** Output amplitude over input amplitude. */
  readonly gains: Float64Array;
  /** From -π to π. */
  readonly phasesRad: Float64Array;
}

/** How late one causal pass makes each frequency's envelope. */
export interface GroupDelay {
  readonly frequenciesHz: Float64Array;
  readonly delaysS: Float64Array;
}

const DEFAULT_COUNT = 512;

/** A filter's gain and phase. Matches SciPy's `sosfreqz` and `freqz`. */
export function frequencyResponse(
  filter: Filter,
  options: ResponseOptions = {},
): FrequencyResponse {
  warnOfMisspeltOptions('frequencyResponse', options, ['frequenciesHz']);
  const { frequenciesHz, gains, phasesRad } = respond('frequencyResponse', filter, options);
  return { frequenciesHz, gains, phasesRad };
}

/** A filter's group delay. Where a designed filter's gain is 0, it is the limit from either side. */
export function groupDelay(filter: Filter, options: ResponseOptions = {}): GroupDelay {
  warnOfMisspeltOptions('groupDelay', options, ['frequenciesHz']);
  const { frequenciesHz, delaysS } = respond('groupDelay', filter, options);
  return { frequenciesHz, delaysS };
}

function respond(caller: string, filter: Filter, options: ResponseOptions) {
  checkFilter(caller, filter);
  const { rateHz } = filter;
  checkPositive(caller, "the filter's rateHz", rateHz);
  const frequenciesHz = options.frequenciesHz
    ? new Float64Array(finiteSamples(caller, 'frequenciesHz', options.frequenciesHz))
    : new Float64Array(DEFAULT_COUNT).map((_, i) => (i * rateHz) / (2 * DEFAULT_COUNT));
  for (const hz of frequenciesHz) checkRange(caller, 'frequenciesHz', hz, 0, rateHz / 2);
  const stages =
    'taps' in filter
      ? [[filter.taps, [1]]]
      : filter.sections.map((row) => [row.slice(0, 3), row.slice(3)]);

  const gains = new Float64Array(frequenciesHz.length).fill(1);
  const phases = new Float64Array(frequenciesHz.length);
  const delaysS = new Float64Array(frequenciesHz.length);
  frequenciesHz.forEach((hz, i) => {
    for (const stage of stages) {
      const [zeros, poles] = stage.map((terms) => evaluate(terms, (2 * Math.PI * hz) / rateHz));
      gains[i] *= zeros.size / poles.size;
      phases[i] += zeros.phase - poles.phase;
      delaysS[i] += (zeros.delay - poles.delay) / rateHz;
    }
  });
  const phasesRad = phases.map((phase) => Math.atan2(Math.sin(phase), Math.cos(phase)));
  return { frequenciesHz, gains, phasesRad, delaysS };
}

/** A polynomial in 1/z on the unit circle, with its delay in samples. */
function evaluate(terms: readonly number[], angle: number) {
  let re = 0;
  let im = 0;
  let rampRe = 0;
  let rampIm = 0;
  terms.forEach((term, k) => {
    const termRe = term * Math.cos(angle * k);
    const termIm = -term * Math.sin(angle * k);
    re += termRe;
    im += termIm;
    rampRe += k * termRe;
    rampIm += k * termIm;
  });
  // Mirrored terms delay by half their span, which holds at their zeros too, where the ratio is 0/0.
  const last = terms.findLastIndex((term) => term !== 0);
  const isMirrored = [1, -1].some((sign) =>
    terms.every((term, k) => k > last || term === sign * terms[last - k]),
  );
  const delay = isMirrored ? last / 2 : (rampRe * re + rampIm * im) / (re * re + im * im);
  return { size: Math.hypot(re, im), phase: Math.atan2(im, re), delay };
}
