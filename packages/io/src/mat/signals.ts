import { InputError } from '@gait/core';
import { rateAbsent } from '../clock.js';
import type { DraftChannel } from '../draft.js';
import { checkLimit } from '../limits.js';
import type { Reading } from '../options.js';
import { counted, listed, quoted, shown } from '../wording.js';
import { signalFinder } from './finder.js';
import { namedChannels, type Signal } from './naming.js';
import { isWithin, scopeOf, scopesOf, withoutCell } from './paths.js';
import { isNamedTime, isTimeVector } from './timing.js';
import type { NumericVariable, Variable } from './variables.js';

/** Shorter arrays beside far longer ones are results and settings, not signals. */
const MIN_SAMPLES = 32;

/** Finds the arrays that are signals, and for each a time vector or a rate in the nearest struct. */
export function matChannels(variables: readonly Variable[], reading: Reading): DraftChannel[] {
  const { variable: wanted, warnings } = reading;
  const chosen = variables.filter(({ path }) => !wanted || isWithin(path, wanted));
  if (wanted && chosen.length === 0) {
    throw new InputError(
      `there is no variable ${quoted(wanted)}; the file holds ${listed(
        variables.map(({ path }) => path),
        12,
      )}`,
    );
  }
  const scopes = scopesOf(variables);
  const unsupported = listed(
    chosen.flatMap((one) => ('unsupported' in one ? [`${one.path} is ${one.unsupported}`] : [])),
    3,
  );
  const times = new Set(variables.filter((one) => 'values' in one && isTimeVector(one, reading)));
  const isSetting = ({ path }: Variable) => /\.signals(\(\d+\))?\.dimensions$/.test(path);
  const arrays = chosen.filter(
    (one): one is NumericVariable =>
      'values' in one && one.values.length > 1 && !times.has(one) && !isSetting(one),
  );
  if (arrays.length === 0) {
    throw new InputError(
      `the MAT file holds no numeric array that can be read${unsupported && `: ${unsupported}, which is not supported`}; in MATLAB, save the samples as a plain matrix (in Simulink, choose the format Array)`,
    );
  }
  if (unsupported) warnings.push(`not supported, so left out: ${unsupported}`);
  checkLimit(reading.limits, 'channels', arrays.length);

  const lengthOf = ({ shape }: NumericVariable) =>
    shape.reduce((most, size) => Math.max(most, size), 1);
  const longest = arrays.reduce((most, array) => Math.max(most, lengthOf(array)), 0);
  const candidates = arrays
    .filter((array) => array.shape.filter((size) => size > 1).length <= 2)
    .filter((array) => lengthOf(array) >= Math.min(MIN_SAMPLES, longest / 10));
  const { signalOf, spent } = signalFinder(scopes, times, reading);
  // A matrix of times comes last, so that the samples it serves have claimed it.
  const signals = keepSignals(
    candidates
      .toSorted((a, b) => Number(isNamedTime(a.path)) - Number(isNamedTime(b.path)))
      .flatMap((array) => (spent.has(array) ? [] : (signalOf(array) ?? []))),
  );
  if (signals.length === 0) {
    const sizes = arrays.map(({ path, shape }) => `${path} (${shape.join(' x ')})`);
    if (candidates.length === 0)
      throw new InputError(
        `no array is a vector or a matrix: ${listed(sizes)}; reshape one in MATLAB`,
      );
    throw rateAbsent(`no time vector or Fs stands beside ${listed(sizes, 3)}`);
  }
  const kept = new Set(signals.map(({ path }) => path));
  const skipped = arrays.filter((array) => !kept.has(array.path) && !spent.has(array));
  if (skipped.length > 0) {
    warnings.push(
      `left out ${counted(skipped.length, 'array')} without a signal's length or clock, such as ${skipped[0].path}; \`variable\` reads one`,
    );
  }
  checkLimit(
    reading.limits,
    'channels',
    signals.reduce((sum, { traces }) => sum + traces.length, 0),
  );
  noteSharedRate(signals, warnings);
  return namedChannels(onOneClock(signals, warnings), scopes);
}

const clockOf = ({ traces }: Signal) => traces[0].clock;
const durationOf = ({ traces: [{ samples, clock }] }: Signal) =>
  clock.timesS?.at(-1) ?? samples.length / clock.rateHz;

/** A rate further up applies to an array only if that makes it last as long as a certain signal. */
function keepSignals(timed: readonly Signal[]): Signal[] {
  const durations = [...new Set(timed.filter((signal) => signal.hasOwnClock).map(durationOf))];
  const fits = (signal: Signal) =>
    durations.some((durationS) => Math.abs(durationOf(signal) / durationS - 1) < 0.2);
  return timed.filter((signal) => signal.hasOwnClock || durations.length === 0 || fits(signal));
}

/** One `Fs` beside arrays of very different lengths may be meant for only some of them. */
function noteSharedRate(signals: readonly Signal[], warnings: string[]): void {
  const firsts = new Map<string, Signal>();
  for (const signal of signals) {
    const { rateHz } = clockOf(signal);
    const key = `${rateHz} ${scopeOf(signal.path)}`;
    const first = firsts.get(key) ?? signal;
    firsts.set(key, first);
    const isTrial = withoutCell(first.path) === withoutCell(signal.path);
    if (isTrial || Math.abs(Math.log(durationOf(signal) / durationOf(first))) < 0.2) continue;
    warnings.push(
      `at ${shown(rateHz)} Hz, ${first.path} lasts ${shown(durationOf(first))} s and ${signal.path} ${shown(durationOf(signal))} s; if one has another rate, read it with \`variable: NAME, timeColumn: "none", rateHz: HZ\``,
    );
    return;
  }
}

/** Arrays that do not overlap in time are separate trials, so each counts from its own start. */
function onOneClock(signals: Signal[], warnings: string[]): Signal[] {
  const firstEndS = signals.reduce(
    (least, signal) => Math.min(least, clockOf(signal).startS + durationOf(signal)),
    Infinity,
  );
  const later = signals.find((signal) => clockOf(signal).startS > firstEndS);
  if (!later) return signals;
  warnings.push(
    `the file holds separate trials, and each counts from its own start; choose one, as in \`variable: ${JSON.stringify(scopeOf(later.path) || later.path)}\``,
  );
  return signals.map((signal) => ({
    ...signal,
    traces: signal.traces.map((trace) => ({ ...trace, clock: { ...trace.clock, startS: 0 } })),
  }));
}
