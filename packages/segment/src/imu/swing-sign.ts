import type { ImuSite } from '../types.js';
import { dot } from './sagittal.js';

/**
 * Six measures of a stride's shape, each of which changes sign with the signal. The weights are a
 * logistic regression on the people of docs/accuracy/events.md who are not held out.
 */
const WEIGHTS = {
  shank: { peak: 4.3, dwell: 7, leaving: 9.6, snap: -5.7, rise: 1.1, rough: 11.6 },
  foot: { peak: 1.8, dwell: 0, leaving: 21, snap: 7.4, rise: 0.1, rough: 19 },
};

const WINDOW_S = 2.4;
/** In units of the window's root mean square. */
const SPIKE = 2.5;
const QUIET = 0.3;
/** No window outvotes several others. */
const MAX_ODDS = 6;
/** A window votes if it turns this far each way, counting rates above the second figure. */
const MIN_TURN_DEG = 5;
const TURNING_RATE = 20;
const FULL_VOTE_RATE = 100;

function logOdds(rates: Float64Array, typical: number, rateHz: number, site: ImuSite): number {
  const { peak, dwell, leaving, snap, rise, rough } = WEIGHTS[site];
  const shape = new Float64Array(rates.length);
  const brief = Math.max(1, Math.round(0.04 * rateHz));
  const long = Math.round(0.16 * rateHz);
  const isQuiet = (i: number) => i >= 0 && Math.abs(shape[i]) < QUIET;
  const cube = (value: number) => value * value * value;
  let sum = 0;
  for (let i = 0; i < shape.length; i++) {
    const value = Math.max(-SPIKE, Math.min(SPIKE, rates[i] / typical));
    shape[i] = value;
    // The swing is the faster and shorter part of a stride.
    sum += peak * cube(value) - dwell * (1 - 2 / (Math.exp(6 * value) + 1));
    // Contact shakes the leg while it turns backward.
    if (i > 0) sum -= rough * value * Math.abs(value - shape[i - 1]) * 0.02 * rateHz;
    // A leg leaves its rest by turning backward, and goes from that straight into the swing.
    if (isQuiet(i - long) && isQuiet(i - long - brief) && isQuiet(i - long - 2 * brief))
      sum -= leaving * value;
    if (i >= brief) sum += snap * cube(value - shape[i - brief]);
    if (i >= long) sum += rise * cube(value - shape[i - long]);
  }
  return Math.max(-MAX_ODDS, Math.min(MAX_ODDS, sum / shape.length));
}

/** The lesser of the angles turned forward and backward. */
export function turnBothWaysDeg(rates: Float64Array, rateHz: number): number {
  let forward = 0;
  let backward = 0;
  for (let i = 0; i < rates.length; i++) {
    const rate = rates[i];
    if (rate > TURNING_RATE) forward += rate;
    else if (rate < -TURNING_RATE) backward -= rate;
  }
  return Math.min(forward, backward) / rateHz;
}

/**
 * Near 1 if the leg swings forward where `rates`, in deg/s, are positive, and near -1 if where they
 * are negative. 0 if it never turns both ways.
 */
export function swingSign(rates: Float64Array, rateHz: number, site: ImuSite): number {
  const width = Math.min(rates.length, Math.round(WINDOW_S * rateHz));
  let votes = 0;
  let voters = 0;
  for (let end = rates.length; end > width / 2; end -= Math.ceil(width / 2)) {
    const start = Math.max(0, end - width);
    const window = rates.subarray(start, start + width);
    if (turnBothWaysDeg(window, rateHz) < MIN_TURN_DEG) continue;
    const typical = Math.sqrt(dot(window, window) / width);
    const weight = Math.min(typical, FULL_VOTE_RATE);
    votes += weight * logOdds(window, typical, rateHz, site);
    voters += weight;
  }
  return voters > 0 ? votes / (voters * MAX_ODDS) : 0;
}
