import {
  argMax,
  type EvenBlock,
  evenBlocks,
  type GaitEvent,
  mean,
  quantile,
  type Recording,
} from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { butterworth, filtfilt, movingAverage } from '@gait/dsp';
import { slope } from '../cycles/leg-angle.js';
import { findMarkers, type Marker } from './markers.js';

/** What `markerEvents` found. */
export interface MarkerEvents {
  readonly events: GaitEvent[];
  /** The markers that were read. Empty if no leg has a heel and a toe marker, or the pelvis none. */
  readonly markers: string[];
}

const LOW_PASS_HZ = 10;
const MIN_BLOCK_S = 0.4;
/** The foot's heading is averaged over about a stride. */
const HEADING_S = 1;
/** A swing carries the foot forward past the pelvis by at least this share of the pelvis's height. */
const MIN_SWING_SHARE = 0.12;
/** A foot is on the ground below these shares of the walking speed, after Bruening and Ridge (2014). */
const SPEED_SHARES = { heel_strike: 0.78, toe_off: 0.66 };
/** A slower foot, in heights of the pelvis a second, belongs to no walk. */
const MIN_SPEED = 0.08;

/**
 * Heel strikes and toe offs from heel, toe and pelvis markers, over ground or on a treadmill and in
 * any axes. Offline. A heel lands as its forward speed falls, and a toe leaves as its own rises.
 *
 * @example
 * ```ts
 * const { events, markers } = markerEvents(recording);
 * markers; // => []
 * ```
 */
export function markerEvents(recording: Recording): MarkerEvents {
  const all = findMarkers(recording);
  const used = new Set<string>();
  const events = (['right', 'left'] as const).flatMap((side) => {
    const [heel, toe] = ['heel', 'toe'].map((place) =>
      bestSeen(all.filter((marker) => marker.place === place && marker.side === side)),
    );
    const pelvis = bestSeen(all.filter(({ place }) => place === 'pelvis'));
    if (!heel || !toe || !pelvis) return [];
    for (const { name } of [heel, toe, pelvis]) used.add(name);
    return evenBlocks([...heel.axes, ...toe.axes, ...pelvis.axes], { maxGapS: MAX_BRIDGED_GAP_S })
      .filter(({ signals, rateHz }) => signals[0].length > MIN_BLOCK_S * rateHz)
      .flatMap(blockEvents)
      .map((event) => ({ ...event, side }));
  });
  return { events: events.sort((a, b) => a.timeS - b.timeS), markers: [...used] };
}

/** The first marker, unless another was seen far more. */
function bestSeen(markers: readonly Marker[]): Marker | undefined {
  const counts = markers.map(({ axes }) => axes[0].samples.filter(Number.isFinite).length);
  return markers.find((_, m) => counts[m] >= 0.8 * Math.max(...counts));
}

function blockEvents({ signals, startS, rateHz }: EvenBlock): GaitEvent[] {
  const filter = butterworth({ order: 2, lowPassHz: Math.min(LOW_PASS_HZ, rateHz / 3), rateHz });
  const smooth = signals.map((signal) => filtfilt(signal, filter));
  const [heel, toe, pelvis] = [0, 3, 6].map((first) => smooth.slice(first, first + 3));
  const heights = pelvis.map((axis, a) => Math.abs(mean(axis) - mean(heel[a])));
  const up = argMax(heights);
  const [u, v] = [0, 1, 2].filter((axis) => axis !== up);
  const [headingU, headingV] = [u, v].map((a) =>
    movingAverage(
      toe[a].map((value, i) => value - heel[a][i]),
      { rateHz, windowS: HEADING_S, centred: true },
    ),
  );
  // Against the pelvis, a foot on the ground moves back at the walking speed, on a belt too.
  const [heelSpeeds, toeSpeeds] = [heel, toe].map((marker) => {
    const [speedsU, speedsV] = [u, v].map((a) =>
      slope(
        marker[a].map((value, i) => (value - pelvis[a][i]) / heights[up]),
        rateHz,
      ),
    );
    return speedsU.map(
      (speed, i) =>
        (speed * headingU[i] + speedsV[i] * headingV[i]) / Math.hypot(headingU[i], headingV[i]),
    );
  });
  const timed = (type: GaitEvent['type'], speeds: Float64Array) =>
    swingEdges(speeds, type, rateHz).map((index) => ({ timeS: startS + index / rateHz, type }));
  return [...timed('heel_strike', heelSpeeds), ...timed('toe_off', toeSpeeds)];
}

/** Where each swing ends or begins, as a fractional index. */
function swingEdges(speeds: Float64Array, type: GaitEvent['type'], rateHz: number): number[] {
  const step = type === 'heel_strike' ? 1 : -1;
  const edges: number[] = [];
  for (let first = 0, last = 0; first < speeds.length; first = ++last) {
    if (!(speeds[first] > 0)) continue;
    while (speeds[last + 1] > 0) last++;
    const travel = (mean(speeds.subarray(first, last + 1)) * (last + 1 - first)) / rateHz;
    if (travel < MIN_SWING_SHARE) continue;
    let edge = step > 0 ? last : first;
    const near = speeds.subarray(Math.max(0, edge - Math.round(rateHz)), edge + Math.round(rateHz));
    const backward = near.filter((speed) => speed < 0);
    const walking = -quantile(backward, 0.5);
    if (!(walking > MIN_SPEED)) continue;
    const level = (SPEED_SHARES[type] - 1) * walking;
    const limit = edge + step * 0.25 * rateHz;
    while (speeds[edge + step] > level && step * (limit - edge) > 0) edge += step;
    const [inside, outside] = [speeds[edge], speeds[edge + step]];
    if (outside <= level) edges.push(edge + (step * (inside - level)) / (inside - outside));
  }
  return edges;
}
