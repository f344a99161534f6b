import { Ring } from '../ring.js';
import { MAX_DELAY_S, type Mark, type SensorStream } from '../types.js';
import { type Calibration, type ImuSetup, sagittalWeights } from './calibrate.js';
import { JoltMeter } from './jolt.js';
import { LiveCalibration } from './live-calibration.js';
import { dot } from './sagittal.js';
import { SwingTracker } from './swing-tracker.js';

/** An event that a new calibration finds this soon after one already given is not news. */
const SAME_TYPE_SPACING_S = 0.3;
const OTHER_TYPE_SPACING_S = 0.1;
/** More than the longest delay holds. */
const KEPT_MARKS = 16;

/** Whether the tracker's state under one calibration means nothing under the other. */
function differsWidely(a: Calibration, b: Calibration): boolean {
  return dot(a.axis, b.axis) < Math.SQRT1_2 || Math.abs(Math.log2(a.factor / b.factor)) > 1;
}

/** Finds an IMU's events without looking ahead, calibrating itself as the samples arrive. */
export class LiveImu implements SensorStream {
  private readonly calibrator: LiveCalibration;
  private calibration?: Calibration;
  private weights: number[] = [];
  private bias = 0;

  /** What a new calibration runs over again. */
  private readonly gyro: Ring[];
  private readonly jolts: Ring;
  private meter!: JoltMeter;
  private tracker!: SwingTracker;
  private trackerStart = 0;
  private lastMark?: Mark;
  /** The latest events given, and how many turns of the sensor they allow for. */
  private given: Mark[] = [];
  turns = 0;
  private readonly found: Mark[] = [];

  constructor(
    private readonly setup: ImuSetup,
    private readonly rateHz: number,
  ) {
    this.calibrator = new LiveCalibration(setup, rateHz);
    this.gyro = Array.from({ length: setup.gyroAxes }, () => new Ring(MAX_DELAY_S * rateHz));
    this.jolts = new Ring(MAX_DELAY_S * rateHz);
    this.restart();
  }

  restart(): void {
    const { setup, rateHz } = this;
    for (const ring of [...this.gyro, this.jolts]) ring.count = 0;
    this.meter = new JoltMeter(setup.accAxes, rateHz, setup.accUnit);
    this.lastMark = undefined;
    this.given = [];
    this.retrack();
  }

  describe() {
    return { axis: this.calibration?.axis, unit: this.calibration?.unit };
  }

  step(values: Float64Array, marks: Mark[]): void {
    const { gyro, jolts, found, calibration: old } = this;
    const jolt = this.meter.step(values, gyro.length);
    for (let c = 0; c < gyro.length; c++) gyro[c].add(values[c]);
    jolts.add(jolt);
    this.calibrator.step(values, jolt);
    const { current } = this.calibrator;
    if (!current) return;
    if (current !== old) {
      this.calibration = current;
      ({ weights: this.weights, bias: this.bias } = sagittalWeights(current));
    }
    const isTurned = this.calibrator.turns > this.turns;
    this.turns = this.calibrator.turns;
    // What was given since the turn may be wrong, and must not shut out the true events.
    if (isTurned) this.lastMark = undefined;
    if (isTurned || (current !== old && (!old || differsWidely(old, current)))) this.retrack();
    else this.track(jolts.count - 1);

    if (found.length === 0) return;
    for (const mark of found.splice(0)) {
      const index = mark.index + this.trackerStart;
      const spacingS =
        mark.type === this.lastMark?.type ? SAME_TYPE_SPACING_S : OTHER_TYPE_SPACING_S;
      if (this.lastMark && index - this.lastMark.index < spacingS * this.rateHz) continue;
      this.lastMark = { type: mark.type, index };
      const isGiven = (one: Mark) =>
        one.type === mark.type && Math.abs(one.index - index) < OTHER_TYPE_SPACING_S * this.rateHz;
      if (this.given.some(isGiven)) continue;
      this.given = [...this.given.slice(-KEPT_MARKS), this.lastMark];
      marks.push(this.lastMark);
    }
  }

  private retrack(): void {
    const { count } = this.jolts;
    this.tracker = new SwingTracker(this.setup.site, this.rateHz, true);
    this.trackerStart = Math.max(0, count - Math.floor(MAX_DELAY_S * this.rateHz));
    for (let i = this.trackerStart; i < count; i++) this.track(i);
  }

  private track(index: number): void {
    const { gyro, weights } = this;
    let rate = -this.bias;
    for (let c = 0; c < weights.length; c++) rate += weights[c] * gyro[c].at(index);
    this.tracker.step(rate, this.jolts.at(index), this.found);
  }
}
