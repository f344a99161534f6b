import { Ring } from '../ring.js';
import type { ImuSite, Mark } from '../types.js';
import { MOVING_RATE, STILL_RATE } from './rates.js';
import { Swing } from './swing.js';
import { toeOffIndex } from './toe-off.js';

const MIN_SWING_DEG = 8;
/** From rest a swing must go further, or it is fidgeting. */
const MIN_FIRST_SWING_DEG = { shank: 15, foot: 10 };
/** A leg is at rest if its stance is longer, or rolls it back less, than this. */
const MAX_STANCE_S = 2.5;
const MIN_STANCE_DEG = 10;
const MIN_STANCE_S = 0.2;
/** The push-off's trough lies within this time before the swing. */
const PUSH_OFF_S = 0.3;
/** On stairs the loaded leg straightens, which turns it forward too, but early and slowly. */
const STRAIGHTENING_S = 0.55;
const STRAIGHTENING_RATE = 100;
const STRAIGHTENING_SHARE = 0.6;
/** A foot that leaves the ground again as early as that pushes off at least this fast. */
const BRISK_PUSH_OFF_RATE = 130;
/** A push-off is clear if it is this fast or, in a slow walk, this share of the last swing. */
const CLEAR_PUSH_OFF_RATE = 80;
const CLEAR_PUSH_OFF_SHARE = 0.3;
/** It must also have gained this share of that rate, after a roll this far. */
const CLEAR_DIP_SHARE = 0.75;
const CLEAR_PUSH_OFF_DEG = 15;
const SLOW_STANCE_S = 0.7;
/** It is announced once it has slowed to this share. */
const ANNOUNCE_SHARE = 0.4;
/** An announced toe off belongs to a swing that begins within this time. */
const ANNOUNCEMENT_S = 0.5;
const HISTORY_S = 2;

/**
 * Follows one leg through stance and swing, from its sagittal rate. When `eager`, a clear push-off
 * gives its toe off at once, at the risk that no swing follows.
 */
export class SwingTracker {
  private readonly rates: Ring;
  private swing?: Swing;
  private strike = -Infinity;
  private lastSwingPeak = 0;
  private clearRate = CLEAR_PUSH_OFF_RATE;
  private stanceDeg = 0;

  // The present forward rotation, which may turn out to be a swing.
  private lobeStart = -1;
  private lobePeak = 0;
  private lobeDeg = 0;

  // The present backward rotation, which may turn out to be a push-off.
  private crest = -Infinity;
  private trough = Infinity;
  private rolledDeg = 0;
  private announced = -Infinity;

  constructor(
    private readonly site: ImuSite,
    private readonly rateHz: number,
    private readonly eager: boolean,
  ) {
    this.rates = new Ring(HISTORY_S * rateHz);
  }

  step(rate: number, jolt: number, marks: Mark[]): void {
    const now = this.rates.count;
    this.rates.add(rate);
    if (this.swing) {
      const index = this.swing.step(jolt);
      if (index !== undefined) this.land(index, this.swing.peak, marks);
      return;
    }
    if (now - this.strike >= MIN_STANCE_S * this.rateHz) this.watchPushOff(now, rate, marks);
    this.watchLobe(now, rate, marks);
  }

  /** Adds an event that the end of the signal left unconfirmed. */
  finish(marks: Mark[]): void {
    const index = this.swing?.finish();
    if (index !== undefined) marks.push({ type: 'heel_strike', index });
    const { count } = this.rates;
    const walks = count - Math.max(0, this.strike) < MAX_STANCE_S * this.rateHz;
    if (!this.swing && walks && count - this.announced < PUSH_OFF_S * this.rateHz) {
      marks.push({ type: 'toe_off', index: this.announced });
    }
  }

  private watchLobe(now: number, rate: number, marks: Mark[]): void {
    const { rateHz } = this;
    if (rate <= STILL_RATE) {
      this.lobeStart = -1;
      this.stanceDeg -= rate / rateHz;
      return;
    }
    if (this.lobeStart < 0) {
      this.lobeStart = now;
      this.lobePeak = this.lobeDeg = 0;
    }
    this.lobePeak = Math.max(this.lobePeak, rate);
    this.lobeDeg += rate / rateHz;
    const { lobeStart, lobePeak } = this;
    const stanceS = (lobeStart - this.strike) / rateHz;
    if (stanceS < MIN_STANCE_S || (now - lobeStart) / rateHz > HISTORY_S - PUSH_OFF_S) return;
    const fromRest = stanceS > MAX_STANCE_S || this.stanceDeg < MIN_STANCE_DEG;
    const minDeg = fromRest ? MIN_FIRST_SWING_DEG[this.site] : MIN_SWING_DEG;
    // A signal that begins within a swing shows only part of its angle.
    if (lobePeak < MOVING_RATE || (this.lobeDeg < minDeg && lobeStart > 0)) return;
    const straightening = Math.min(STRAIGHTENING_RATE, STRAIGHTENING_SHARE * this.lastSwingPeak);
    if (stanceS < STRAIGHTENING_S && (lobePeak < straightening || this.isHeelDrop())) return;

    const index = this.toeOffBefore(lobeStart, false);
    this.swing = new Swing(this.site, this.rates, rateHz, index ?? -Infinity, lobePeak);
    const isKnown = this.eager && lobeStart - this.announced < ANNOUNCEMENT_S * rateHz;
    if (index !== undefined && !isKnown) marks.push({ type: 'toe_off', index });
  }

  /** Since the leg was last still or, as a slow stance may pause, since its heel strike. */
  private hasRolled(now: number): boolean {
    const stanceS = (now - this.strike) / this.rateHz;
    const isSlow = stanceS > SLOW_STANCE_S && stanceS < MAX_STANCE_S;
    return Math.max(this.rolledDeg, isSlow ? this.stanceDeg : 0) > CLEAR_PUSH_OFF_DEG;
  }

  /** After a landing on the toes the heel comes down, which no push-off precedes. */
  private isHeelDrop(): boolean {
    if (this.site !== 'foot') return false;
    const first = Math.ceil(Math.max(this.strike, this.lobeStart - PUSH_OFF_S * this.rateHz));
    for (let i = first; i < this.lobeStart; i++)
      if (this.rates.at(i) < -BRISK_PUSH_OFF_RATE) return false;
    return true;
  }

  private watchPushOff(now: number, rate: number, marks: Mark[]): void {
    this.rolledDeg -= rate / this.rateHz;
    this.trough = Math.min(this.trough, rate);
    if (this.trough < -this.clearRate && rate >= ANNOUNCE_SHARE * this.trough) {
      const isClear =
        this.crest - this.trough > CLEAR_DIP_SHARE * this.clearRate && this.hasRolled(now);
      const isNew = now - this.announced > ANNOUNCEMENT_S * this.rateHz;
      const index = isClear && isNew ? this.toeOffBefore(now, true) : undefined;
      this.announced = index ?? this.announced;
      if (index !== undefined && this.eager) marks.push({ type: 'toe_off', index });
      this.crest = this.trough = rate;
    }
    if (rate > this.crest || rate > -STILL_RATE) this.crest = this.trough = rate;
    if (rate > -STILL_RATE) this.rolledDeg = 0;
  }

  private toeOffBefore(last: number, isEarly: boolean): number | undefined {
    const { rateHz } = this;
    const loaded = this.strike + 0.5 * MIN_STANCE_S * rateHz;
    const first = Math.ceil(Math.max(0, last - PUSH_OFF_S * rateHz, loaded));
    return toeOffIndex(this.site, this.rates, rateHz, { first, last, isEarly });
  }

  private land(index: number, swingPeak: number, marks: Mark[]): void {
    marks.push({ type: 'heel_strike', index });
    this.swing = undefined;
    this.strike = index;
    this.lastSwingPeak = swingPeak;
    this.clearRate = Math.max(
      MOVING_RATE,
      Math.min(CLEAR_PUSH_OFF_RATE, CLEAR_PUSH_OFF_SHARE * swingPeak),
    );
    this.lobeStart = -1;
    this.crest = this.announced = -Infinity;
    this.rolledDeg = this.stanceDeg = 0;
  }
}
