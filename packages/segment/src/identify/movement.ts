import { type Channel, mean, median, quantile, standardDeviation, unitFactor } from '@gait/core';
import { MAX_UPRIGHT } from '../imu/mounting.js';
import { type Axes, centred, sizes } from '../series.js';
import { type Measures, measureWindow } from './measures.js';
import { movingSpans, sampleWindow } from './windows.js';

/** What a sensor does, as far as its signal shows. */
export type Activity = 'walking' | 'pedalling' | 'irregular' | 'still' | 'too short';

export interface Movement {
  readonly activity: Activity;
  /** The gyroscope's unit by its signal; absent for counts and volts, and if it does not walk. */
  readonly unit?: 'deg/s' | 'rad/s';
  /** The medians over the windows of walking. */
  readonly measures?: Measures;
  /** How many those are. */
  readonly windows?: number;
}

/** In deg/s and g: a slow walker's trunk turns and is shaken more than this, and sway less. */
const MIN_WALKING_RATE = 10;
const MIN_WALKING_SHAKE_G = 0.04;
const MIN_REPETITION = 0.4;
/** A few windows of fidgeting repeat by chance. */
const MIN_WALKING_SHARE = 0.2;
/** Where sway could give the same numbers, walking must repeat this well, or for this long. */
const CLEAR = { shakeG: 0.1, repetition: 0.7, share: 0.6, windows: 3 };
/** A crank turns the leg back just as it turned it forward, in nearly a sine, and lifts it. */
const PEDALLING = { halfStride: -0.85, wobble: 0.2, bounce: -5.3 };

/** No leg keeps up more rad/s than this, nor more than the second without being shaken by the third, in g. */
const RAD_S = { max: 17, calm: 6, shakeG: 0.2 };
const MAX_DEG_S = 1200;

const meanSize = (axes: Axes) => Math.hypot(...axes.map((axis) => mean(axis)));

function findUnit(stated: string, peak: number, shakeG: number | undefined): Movement['unit'] {
  const toDegS = unitFactor(stated, 'deg/s');
  if ((stated && !toDegS) || peak > MAX_DEG_S) return undefined;
  if (toDegS && toDegS > 1) return peak < 2 * RAD_S.max ? 'rad/s' : 'deg/s';
  const isCalm = shakeG !== undefined && shakeG < RAD_S.shakeG;
  if (toDegS) return peak < RAD_S.calm * 2 && shakeG !== undefined && !isCalm ? 'rad/s' : 'deg/s';
  return peak > (isCalm ? RAD_S.calm : RAD_S.max) ? 'deg/s' : 'rad/s';
}

function medians(all: readonly Measures[]): Measures {
  const names = new Set(all.flatMap((one) => Object.keys(one) as (keyof Measures)[]));
  const entries = [...names].flatMap((name) => {
    const values = all.map((one) => one[name] ?? NaN).filter(Number.isFinite);
    return values.length > 0 ? [[name, median(values)]] : [];
  });
  return Object.fromEntries(entries);
}

/**
 * Whether an IMU walks, and how. `acc` is empty, or three axes that hold gravity. `given` is the
 * caller's unit of the gyroscope, and `inCounts` says that it has none that can be found.
 */
export function readMovement(
  gyro: readonly Channel[],
  acc: readonly Channel[],
  { given, inCounts }: { given?: Movement['unit']; inCounts?: boolean } = {},
): Movement {
  const toG = acc.length > 0 ? unitFactor(acc[0].unit, 'g') : undefined;
  const windows = movingSpans(gyro).flatMap((span) => {
    const rates = sampleWindow(gyro, span);
    if (!rates) return [];
    const raw = acc.length > 0 ? sampleWindow(acc, span) : undefined;
    const factor = raw && (toG ?? 1 / meanSize(raw));
    const inG = factor ? raw.map((axis) => axis.map((value) => value * factor)) : undefined;
    const peak = quantile(sizes(rates.map(centred)), 0.95);
    return [{ rates, inG, peak, shakeG: inG && standardDeviation(sizes(inG)) }];
  });
  if (windows.length === 0) return { activity: 'too short' };

  const shaken = windows.filter(
    ({ shakeG }) => !(shakeG !== undefined && shakeG < MIN_WALKING_SHAKE_G),
  );
  if (shaken.length === 0) return { activity: 'still' };
  const peak = median(shaken.map((window) => window.peak));
  const shakes = shaken.flatMap(({ shakeG }) => shakeG ?? []);
  const shakeG = shakes.length > 0 ? median(shakes) : undefined;
  // Counts and volts rest far from zero.
  const hasOffset = median(shaken.map(({ rates }) => meanSize(rates))) > 2 * peak;
  const isScaled = gyro[0].unit !== '' || !(inCounts || hasOffset);
  const unit = given ?? (isScaled ? findUnit(gyro[0].unit, peak, shakeG) : undefined);
  const factor = unitFactor(unit ?? '', 'deg/s');
  const moving = shaken.filter((window) => window.peak * (factor ?? Infinity) > MIN_WALKING_RATE);
  if (moving.length === 0) return { activity: 'still' };

  const walking = moving
    .map(({ rates, inG }) => {
      const scaled = rates.map((axis) =>
        factor ? axis.map((value) => value * factor) : centred(axis),
      );
      return measureWindow(scaled, inG, factor !== undefined);
    })
    .filter(({ repetition }) => repetition > MIN_REPETITION);
  const share = walking.length / moving.length;
  if (share < MIN_WALKING_SHARE) return { activity: 'irregular' };
  const measures = medians(walking);
  const isGuess = !given && unitFactor(gyro[0].unit, unit ?? 'deg/s') !== 1 && unit !== 'deg/s';
  const maySway = shakeG === undefined ? isGuess : shakeG < CLEAR.shakeG;
  const lasts = share >= CLEAR.share && walking.length >= CLEAR.windows;
  if (maySway && !lasts && measures.repetition < CLEAR.repetition) return { activity: 'irregular' };
  const pedals =
    measures.halfStride < PEDALLING.halfStride &&
    measures.wobble < PEDALLING.wobble &&
    (measures.bounce ?? 0) > PEDALLING.bounce &&
    (measures.upright ?? 0) < MAX_UPRIGHT;
  return { activity: pedals ? 'pedalling' : 'walking', unit, measures, windows: walking.length };
}
