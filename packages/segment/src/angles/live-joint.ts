import { type ChannelInfo, unitFactor } from '@gait/core';
import { dot } from '../imu/sagittal.js';
import { WorldMean } from '../motion/gravity.js';
import { toMotion } from '../motion/read-imu.js';
import { DEG_PER_RAD, type Vector } from '../motion/vector.js';
import { Ring } from '../ring.js';
import type { Joint } from './joints.js';
import { CELL_S, cellRates, MOVING_RATE, pitchOf, pitchRate } from './mounting.js';
import { type Solution, solveJoint } from './solve.js';

const HISTORY_S = 30;
/** It calibrates again whenever its history holds this many times as much movement, and so ever more rarely. */
const GROWTH = 1.4;
/**
 * How long gravity is averaged, and each of the two low-passes that follow the drift. Starting and
 * cornering tilt gravity alike on both sides of a joint, but mislead a lone thigh.
 */
const TIMES = { pair: { gravityS: 1, driftS: 0.5 }, alone: { gravityS: 3, driftS: 0.1 } };
/** Less movement than this can show a thigh's swing backwards. */
const FIRST_S = 3;

/** One joint's angle without looking ahead. It calibrates itself on its history, as the offline form does. */
export class LiveJoint {
  /** Positions among the stream's channels: six for each segment. */
  readonly indices: number[];
  solution?: Solution;
  private readonly history: Ring[];
  private readonly previous: Float64Array;
  private readonly times: (typeof TIMES)['pair'];
  private gravity: WorldMean[] = [];
  private toRadS: number[];
  private movingS = FIRST_S / GROWTH;
  private biasRadS = 0;
  private turned = 0;
  private drift = [0, 0];
  /** How many samples the drift has been followed for. */
  private settled = 0;

  constructor(
    readonly joint: Joint,
    private readonly channels: readonly ChannelInfo[],
    private readonly rateHz: number,
  ) {
    this.times = joint.segments.length > 1 ? TIMES.pair : TIMES.alone;
    this.indices = joint.segments.flatMap(({ gyro, acc }) => [...gyro, ...acc]);
    this.history = this.indices.map(() => new Ring(HISTORY_S * rateHz));
    this.previous = new Float64Array(this.indices.length);
    this.toRadS = joint.segments.map(
      ({ gyro }) => unitFactor(channels[gyro[0]].unit, 'rad/s') ?? 0,
    );
    this.restart();
  }

  /** After a gap. What was learned of the mounting stays. */
  restart(): void {
    for (const ring of this.history) ring.count = 0;
    this.gravity = this.joint.segments.map(() => new WorldMean(this.times.gravityS * this.rateHz));
    this.settled = 0;
  }

  /** Takes one value for each of `indices`, and gives degrees, or NaN until it has calibrated. */
  step(values: Float64Array): number {
    const { history, previous, rateHz, solution, toRadS } = this;
    const { segments } = this.joint;
    if (history[0].count === 0) previous.set(values);
    let anchor = 0;
    for (let s = 0; s < segments.length; s++) {
      const [at, half, mean] = [6 * s, toRadS[s] / (2 * rateHz), this.gravity[s]];
      const x = (previous[at] + values[at]) * half;
      const y = (previous[at + 1] + values[at + 1]) * half;
      const z = (previous[at + 2] + values[at + 2]) * half;
      mean.turn(x, y, z);
      mean.add(values[at + 3], values[at + 4], values[at + 5]);
      if (!solution) continue;
      const frame = solution.frames[s];
      const gravity: Vector = [mean.x, mean.y, mean.z];
      this.turned += segments[s].sign * pitchRate(frame, [x, y, z], gravity);
      anchor += segments[s].sign * pitchOf(frame, gravity);
    }
    previous.set(values);
    for (let c = 0; c < values.length; c++) history[c].add(values[c]);

    if (solution) {
      this.turned -= this.biasRadS / rateHz;
      // The causal mean of gravity lags a biased gyroscope by its memory.
      const gap = anchor - this.biasRadS * this.times.gravityS - solution.zeroRad - this.turned;
      const share = Math.max(1 / (this.times.driftS * rateHz), 1 / ++this.settled);
      this.drift[0] += share * (gap - this.drift[0]);
      this.drift[1] += share * (this.drift[0] - this.drift[1]);
    }
    if (history[0].count % Math.round(CELL_S * rateHz) === 0) this.calibrate();
    return this.solution ? (this.turned + this.drift[1]) * DEG_PER_RAD : NaN;
  }

  private calibrate(): void {
    if (this.movingS * GROWTH > HISTORY_S) return;
    const { joint, channels, rateHz } = this;
    const latest = (s: number) =>
      toMotion(
        this.history
          .slice(6 * s, 6 * s + 6)
          .map((ring) => ring.latest(Math.round(HISTORY_S * rateHz))),
        channels[joint.segments[s].gyro[0]].unit,
        rateHz,
      );
    const movingS = CELL_S * cellRates(latest(0)).rates.filter((rate) => rate > MOVING_RATE).length;
    if (movingS < this.movingS * GROWTH) return;
    const stretch = joint.segments.map((_, s) => latest(s));
    const solved = solveJoint(
      joint,
      [stretch],
      joint.segments.map(({ acc }) => channels[acc[0]].unit),
    );
    if (!solved) return;
    const { angles, ...solution } = solved;
    // Later calibrations only move the anchor, so that the angle does not jump, unless a sign was wrong.
    const agrees = this.solution?.frames.every(
      ({ right }, s) => dot(right, solution.frames[s].right) > 0,
    );
    if (!agrees) {
      this.turned = angles[0][angles[0].length - 1] / DEG_PER_RAD;
      this.drift = [0, 0];
      this.settled = Infinity;
    }
    this.solution = solution;
    this.movingS = movingS;
    this.toRadS = stretch.map(({ unit }) => unitFactor(unit, 'rad/s') ?? 1);
    this.biasRadS = solution.biasRadS;
  }
}
