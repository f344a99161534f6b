import { type EvenBlock, normaliseUnit } from '@gait/core';
import type { ImuSetup } from '../imu/calibrate.js';
import { coarsen } from '../imu/sagittal.js';
import { toMotion } from '../motion/read-imu.js';
import { added, direction, norm, scaled, type Vector } from '../motion/vector.js';
import { Ring } from '../ring.js';
import { MAX_DELAY_S, type Mark, type ProximalSite, type SensorStream } from '../types.js';
import { viewLowerBack } from './lower-back.js';
import { viewThigh } from './thigh.js';
import type { View } from './view.js';

// One core looks at a window of a few seconds. Offline the windows overlap and each is judged at its
// middle; live the window ends at the newest sample.

/** An IMU on a thigh or the lower back. Its gyroscope channels, three or none, come first. */
export interface ProximalSetup extends Pick<ImuSetup, 'gyroAxes' | 'gyroUnit' | 'accUnit'> {
  readonly site: ProximalSite;
  /** The caller's axis of a thigh, of length 1. */
  readonly axis?: Vector;
}

const VIEWS = { thigh: viewThigh, lower_back: viewLowerBack };
/** Faster signals are averaged down to about this rate. */
const WORKING_RATE_HZ = 100;
const OFFLINE_HOP_S = 8;
const OFFLINE_MARGIN_S = 4;
const LIVE_HOP_S = 0.05;
const LIVE_WINDOW_S = 6;
const MIN_WINDOW_S = 1;
/** The mounting is judged over about this much walking, so that a sensor may slip. */
const MOUNTING_MEMORY_S = 15;
/** An event this soon after one of its type is that one again, seen from another window. */
const SAME_EVENT_S = { thigh: 0.4, lower_back: 0.22 };

/** The state that passes from window to window. */
class Windows {
  readonly step: number;
  readonly rateHz: number;
  unit?: string;
  private readonly last = { heel_strike: -Infinity, toe_off: -Infinity };

  constructor(
    private readonly setup: ProximalSetup,
    rawHz: number,
  ) {
    this.step = Math.max(1, Math.round(rawHz / WORKING_RATE_HZ));
    this.rateHz = rawHz / this.step;
  }

  view(signals: readonly Float64Array[]): View {
    const { gyroAxes, gyroUnit, site } = this.setup;
    const motion = toMotion(signals, gyroUnit.unit, this.rateHz);
    const view = VIEWS[site](motion);
    if (gyroAxes > 0 && norm(view.evidence) > 0) this.unit = normaliseUnit(motion.unit);
    return view;
  }

  /** Adds to `marks` those of a window at `start` that are new and lie between `from` and `to`. */
  take(found: readonly Mark[], start: number, from: number, to: number, marks: Mark[]): void {
    const { last, step } = this;
    for (const mark of found) {
      const index = start + mark.index;
      const isNew = index - last[mark.type] > SAME_EVENT_S[this.setup.site] * this.rateHz;
      if (index < from || index >= to || !isNew) continue;
      last[mark.type] = index;
      marks.push({ ...mark, index: index * step + (step - 1) / 2 });
    }
  }

  restart(): void {
    this.last.heel_strike = this.last.toe_off = -Infinity;
  }
}

/** Older evidence fades only while there is new, so the mounting is kept through a rest. */
function remember(memory: Vector, evidence: Vector, hopS: number): Vector {
  if (norm(evidence) === 0) return memory;
  return added(evidence, memory, Math.exp(-hopS / MOUNTING_MEMORY_S));
}

/** The events of each block, the site's axis, and the unit that the gyroscope was read in. */
export function findProximalMarks(blocks: readonly EvenBlock[], setup: ProximalSetup) {
  const windows = new Windows(setup, blocks[0].rateHz);
  const [hop, margin, least] = [OFFLINE_HOP_S, OFFLINE_MARGIN_S, MIN_WINDOW_S].map((durationS) =>
    Math.round(durationS * windows.rateHz),
  );
  const parts = blocks.flatMap((block, b) => {
    const signals = block.signals.map((signal) =>
      windows.step > 1 ? coarsen(signal, windows.step) : signal,
    );
    const count = signals[0].length < least ? 0 : Math.ceil(signals[0].length / hop);
    return Array.from({ length: count }, (_, w) => {
      const start = Math.max(0, w * hop - margin);
      const own = signals.map((signal) => signal.subarray(start, (w + 1) * hop + margin));
      // Each view is worked out twice, since hours of them would fill the memory.
      return { b, start, from: w * hop, own, evidence: windows.view(own).evidence };
    });
  });
  const later: Vector[] = [];
  let memory: Vector = [0, 0, 0];
  for (let p = parts.length - 1; p >= 0; p--)
    later[p] = memory = remember(memory, parts[p].evidence, OFFLINE_HOP_S);

  const marks = blocks.map((): Mark[] => []);
  let total: Vector = [0, 0, 0];
  memory = total;
  parts.forEach(({ b, start, from, own, evidence }, p) => {
    if (from === 0) windows.restart();
    memory = remember(memory, evidence, OFFLINE_HOP_S);
    total = added(total, evidence);
    if (norm(evidence) === 0) return;
    const axis = setup.axis ?? direction(added(added(memory, later[p]), scaled(evidence, -1)));
    // Reaching back catches an event that two windows each place in the other.
    windows.take(windows.view(own).marks(axis, false), start, from - least, from + hop, marks[b]);
  });
  const axis = norm(total) > 0 ? (setup.axis ?? direction(total)) : undefined;
  return { marks, axis, unit: windows.unit };
}

/** Finds the events of a thigh or the lower back without looking ahead. */
export class LiveProximal implements SensorStream {
  private readonly windows: Windows;
  private readonly history: Ring[];
  private readonly sums: Float64Array;
  private summed = 0;
  private memory: Vector = [0, 0, 0];

  constructor(
    private readonly setup: ProximalSetup,
    rateHz: number,
  ) {
    this.windows = new Windows(setup, rateHz);
    this.sums = new Float64Array(setup.gyroAxes + 3);
    this.history = Array.from(this.sums, () => new Ring(LIVE_WINDOW_S * this.windows.rateHz));
  }

  restart(): void {
    for (const ring of this.history) ring.count = 0;
    this.sums.fill(0);
    this.summed = 0;
    this.windows.restart();
  }

  describe() {
    const axis = norm(this.memory) > 0 ? (this.setup.axis ?? direction(this.memory)) : undefined;
    return { axis, unit: this.windows.unit };
  }

  step(values: Float64Array, marks: Mark[]): void {
    const { sums, history, windows } = this;
    const { rateHz, step } = windows;
    for (let c = 0; c < sums.length; c++) sums[c] += values[c];
    if (++this.summed < step) return;
    for (let c = 0; c < sums.length; c++) history[c].add(sums[c] / step);
    sums.fill(0);
    this.summed = 0;

    const { count } = history[0];
    const hop = Math.ceil(LIVE_HOP_S * rateHz);
    if (count % hop !== 0 || count < MIN_WINDOW_S * rateHz) return;
    const signals = history.map((ring) => ring.latest(Math.round(LIVE_WINDOW_S * rateHz)));
    const view = windows.view(signals);
    this.memory = remember(this.memory, view.evidence, hop / rateHz);
    const { axis } = this.describe();
    if (!axis || norm(view.evidence) === 0) return;
    const start = count - signals[0].length;
    windows.take(view.marks(axis, true), start, count - MAX_DELAY_S * rateHz, count, marks);
  }
}
