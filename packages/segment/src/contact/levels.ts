import { Ring } from '../ring.js';

/** A contact channel's values when unloaded and when fully loaded. */
export interface Levels {
  readonly floor: number;
  readonly range: number;
}

/** Levels come from a window that holds a slow stride. */
const WINDOW_S = 3;
const BIN_S = 0.02;
const BINS_PER_UPDATE = 5;
/** A step crosses much of the range within this time; sway while standing takes longer. */
const EDGE_S = 0.12;
const EDGE_SHARE = 0.4;

/** The first step takes off this share of the load or, above a large offset, is this abrupt and clean. */
const FIRST_UNLOADING_SHARE = 0.7;
const FIRST_EDGE_SHARE = 0.7;
const FIRST_CALM_CHANGE_SHARE = 0.015;
/** A dead channel flickers by less than this share of its value. */
const FLICKER_SHARE = 0.005;
/** A window with less of the known range than this shows no step. */
const MIN_RANGE_SHARE = 0.4;

/** The floor is the value at this rank of the window, but no further than the share above its lowest. */
const FLOOR_RANK = 0.25;
const MAX_DIP_SHARE = 0.12;
/** The most that the floor rises in one update. */
const FLOOR_RISE_SHARE = 0.01;
/** In walking, this share of a window's changes is below this share of its range. */
const CALM_TIME_SHARE = 0.45;
const CALM_CHANGE_SHARE = 0.04;
/** Offline, the first levels are those with this share of the widest range. */
const FIRST_RANGE_SHARE = 0.6;

/** Follows a channel's levels as they drift. They stand still while the window shows no step. */
export class LevelFollower {
  /** The range of the latest window, whether or not it shows a step. */
  spread = 0;
  private readonly binSize: number;
  private readonly windowBins: number;
  private readonly edgeBins: number;
  private readonly bins: Ring;
  private sum = 0;
  private count = 0;

  constructor(
    rateHz: number,
    public levels?: Levels,
  ) {
    this.binSize = Math.max(1, Math.round(BIN_S * rateHz));
    this.windowBins = Math.ceil((WINDOW_S * rateHz) / this.binSize);
    this.edgeBins = Math.ceil((EDGE_S * rateHz) / this.binSize);
    this.bins = new Ring(this.windowBins);
  }

  step(value: number): void {
    this.sum += value;
    if (++this.count < this.binSize) return;
    this.bins.add(this.sum / this.count);
    this.sum = this.count = 0;
    if (this.bins.count % BINS_PER_UPDATE === 0) this.update();
  }

  private update(): void {
    const { bins, edgeBins, levels } = this;
    const first = Math.max(0, bins.count - this.windowBins);
    let floor = Infinity;
    let ceiling = -Infinity;
    let edge = 0;
    for (let i = first; i < bins.count; i++) {
      floor = Math.min(floor, bins.at(i));
      ceiling = Math.max(ceiling, bins.at(i));
      edge = Math.max(edge, Math.abs(bins.at(i) - bins.at(Math.max(first, i - edgeBins))));
    }
    const range = ceiling - floor;
    this.spread = range;
    if (!(edge > EDGE_SHARE * range) || range < MIN_RANGE_SHARE * (levels?.range ?? 0)) return;

    if (range < FLICKER_SHARE * Math.abs(ceiling)) return;
    // With no levels to compare with, a shift of weight differs from a step in leaving load behind.
    const isSure = levels !== undefined || range > FIRST_UNLOADING_SHARE * Math.abs(ceiling);
    const calmChange = range * (isSure ? CALM_CHANGE_SHARE : FIRST_CALM_CHANGE_SHARE);
    if (!isSure && edge < FIRST_EDGE_SHARE * range) return;
    // Noise has steep edges too, but never holds still.
    let calm = 0;
    for (let i = first + 1; i < bins.count; i++) {
      if (Math.abs(bins.at(i) - bins.at(i - 1)) < calmChange) calm++;
    }
    if (calm < Math.max(2 * edgeBins, CALM_TIME_SHARE * (bins.count - first))) return;
    // A sensor in a shoe dips below its swing level as the foot rolls, so the lowest value is too low.
    const low = bins.latest(this.windowBins).sort()[Math.floor(FLOOR_RANK * (bins.count - first))];
    floor = Math.min(low, floor + MAX_DIP_SHARE * range);
    // Drift is slow: a floor that jumps is a foot that stayed on the ground.
    if (levels) floor = Math.min(floor, levels.floor + FLOOR_RISE_SHARE * levels.range);
    this.levels = { floor, range: ceiling - floor };
  }
}

/** Offline: the levels at the first real steps of `signal`. Undefined if it shows none. */
export function firstLevels(signal: ArrayLike<number>, rateHz: number): Levels | undefined {
  const follower = new LevelFollower(rateHz);
  const seen: Levels[] = [];
  let widest = 0;
  for (let i = 0; i < signal.length; i++) {
    follower.step(signal[i]);
    const { levels } = follower;
    if (!levels || levels.range <= widest) continue;
    widest = levels.range;
    seen.push(levels);
  }
  return seen.find((levels) => levels.range >= FIRST_RANGE_SHARE * widest);
}
