import { normaliseUnit, quantityOf, unitFactor } from '@gait/core';
import type { Reading } from '../options.js';
import { timeUnitOf } from '../text/heading.js';
import { shown } from '../wording.js';
import {
  isWithin,
  leafOf,
  numbersIn,
  type Scopes,
  textsIn,
  withoutCell,
  wordsIn,
} from './paths.js';
import type { NumericVariable } from './variables.js';

const RATE = 'sampl(?:e|ing)_?(?:rate|freq(?:uency)?)|fsamp(?:le)?|srate|fs|sf|sr';
/** These may also be a filter's cut-off or a cadence, so they come last. */
const VAGUE_RATE = 'rate|freq(?:uency)?';
const PERIOD = /^(dt|ts|isi|sampl(e|ing)_?(time|period|interval))$/i;
const SETTINGS_STRUCTS = ['header', 'hdr', 'info', 'meta', 'params', 'settings', 'config'];
/** Longer steps are more likely those of strides than of samples. */
const LONGEST_STEP_S = 0.1;
const MIN_TIMES_IN_A_ROW = 8;

const rises = (values: Float64Array) =>
  values.every((value, i) => i === 0 || value >= values[i - 1]);
const meanStep = (values: Float64Array) =>
  (values[values.length - 1] - values[0]) / (values.length - 1);

export function unitOfTimes(path: string): string {
  return normaliseUnit(wordsIn(path).find((word) => quantityOf(word) === 'time') ?? '');
}

export const isNamedTime = (path: string) =>
  timeUnitOf({ name: withoutCell(leafOf(path)), unit: '' }) !== undefined;

/** A name such as `t_emg` or `timeVec` counts only if the values look like times of samples. */
export function isTimeVector(
  { path, shape, values }: NumericVariable,
  { timeColumn }: Reading,
): boolean {
  if (!shape.includes(values.length) || !(meanStep(values) > 0)) return false;
  if (timeColumn && timeColumn !== 'none') return isWithin(path, timeColumn);
  return (
    isNamedTime(path) ||
    (wordsIn(path).some((word) => /^(t|time(stamp)?s?|tvec|timevec(tor)?)$/.test(word)) &&
      meanStep(values) * (unitFactor(unitOfTimes(path), 's') ?? 1) <= LONGEST_STEP_S &&
      rises(values))
  );
}

/** Of several time vectors that fit an array, the one that shares most words with its name. */
export function closestByName(
  path: string,
  times: readonly NumericVariable[],
): NumericVariable | undefined {
  const words = wordsIn(path);
  const shared = (time: NumericVariable) =>
    wordsIn(time.path).filter((word) => words.includes(word)).length +
    Number(isNamedTime(time.path)) / 2;
  return times.toSorted((a, b) => shared(b) - shared(a))[0];
}

/** Simulink's times start at 0 and may step unevenly; other times step evenly, by under a second. */
export function looksLikeTime(values: Float64Array): boolean {
  const step = meanStep(values);
  const isEven = () =>
    values.every((value, i) => Math.abs(value - values[0] - i * step) <= step / 2);
  return (
    values.length >= MIN_TIMES_IN_A_ROW &&
    rises(values) &&
    step > 0 &&
    step < 1 &&
    (values[0] === 0 || isEven())
  );
}

/** Finds the rate of an array among the numbers of one struct, or of its struct of settings. */
export function ratesIn(scopes: Scopes, scope: string, warnings: string[]) {
  const settingsOf = (child?: string) =>
    numbersIn(scopes, [scope, child].filter(Boolean).join('.')).filter(
      ({ values }) => values.length === 1 && values[0] > 0 && values[0] < Infinity,
    );
  const settings = [undefined, ...SETTINGS_STRUCTS].flatMap(settingsOf);
  const named = (pattern: string) => {
    const rate = new RegExp(`^(?:(?:${pattern})_?(.*?)|(.*?)_?(?:${pattern}))(?:_?hz)?$`, 'i');
    return settings.flatMap(({ path, values }) => {
      const parts = rate.exec(leafOf(path));
      return parts ? [{ owner: (parts[1] ?? parts[2]).toLowerCase(), rateHz: values[0] }] : [];
    });
  };
  const rates = [
    ...['Fs', 'fs']
      .flatMap(settingsOf)
      .map(({ path, values }) => ({ owner: leafOf(path).toLowerCase(), rateHz: values[0] })),
    ...named(RATE),
    ...named(VAGUE_RATE),
  ];
  const period = settings.find(({ path }) => PERIOD.test(leafOf(path)));
  const [periodUnit = 's'] = textsIn(scopes, scope, /^isi_units$/);
  const periodS = period ? period.values[0] * (unitFactor(periodUnit, 's') ?? NaN) : NaN;

  return (path: string): number | undefined => {
    const name = withoutCell(leafOf(path)).toLowerCase();
    const words = [...wordsIn(withoutCell(path)), /acc|gyr|mag|quat/.test(name) && 'imu'];
    const rate =
      rates.find(({ owner }) => owner === name) ??
      rates.find(({ owner }) => words.includes(owner)) ??
      rates.find(({ owner }) => !owner);
    if (rate || !period || !(periodS <= LONGEST_STEP_S)) return rate?.rateHz;
    warnings.push(`${period.path} is read as the step between samples, ${shown(periodS)} s`);
    return Number((1 / periodS).toPrecision(12));
  };
}

/** A vector named as a rate, with one for each channel of a matrix, as EMGworks writes. */
export function channelRates(near: readonly NumericVariable[], channels: number) {
  const rate = new RegExp(`^(${RATE})$`, 'i');
  return near.find(
    ({ path, values }) =>
      rate.test(leafOf(path)) &&
      channels > 1 &&
      values.length === channels &&
      values.every((value) => value > 0 && value < Infinity),
  );
}
