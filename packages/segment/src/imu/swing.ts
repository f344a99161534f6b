import type { Ring } from '../ring.js';
import type { ImuSite } from '../types.js';
import { crossing, MOVING_RATE, STILL_RATE } from './rates.js';

/** A dip or shock sooner after toe off belongs to the push-off. */
const MIN_SWING_S = 0.2;

/** The shock of contact turns the rate back by this much. */
const REBOUND_RATE = 40;
const SHANK_IMPACT_G = 2;
const SHANK_LONGEST_LANDING_S = 0.14;
const SHANK_CONTACT_LAG_S = 0.014;

const FOOT_IMPACT_G = 1;
/** The impact builds up for this long after first contact. */
const IMPACT_LAG_S = 0.025;
/** After a heel strike the foot slaps down within this time. */
const FOOT_SLAP_S = 0.1;
const SLAP_RATE = 80;
const FOOT_LONGEST_LANDING_S = 0.35;
/** A foot that turns this fast, later than a slap, is pushing off already. */
const PUSH_OFF_RATE = 250;
/** A foot that is this quiet for this long is on the ground. */
const FOOT_SETTLED_G = 0.25;
const FOOT_SETTLED_S = 0.15;
/** A foot that has slowed to this share of its peak, and is then thrown upward, met a stair toe first. */
const HOVER_SHARE = 0.4;
const TOE_LANDING_G = 0.7;
/** In deg/s^2: no muscle turns the foot this abruptly. */
const TOE_LANDING_SLOPE = 4000;
const SLOPE_S = 0.02;

/** One swing, from the moment that it is recognised until contact shows. */
export class Swing {
  /** Where the forward rotation ended. */
  private end?: number;
  /** The lowest rate since the swing slowed. */
  private trough = Infinity;
  private troughAt = 0;
  private stillSince = Infinity;
  private hardestJolt = FOOT_IMPACT_G;
  private hardestAt?: number;

  constructor(
    private readonly site: ImuSite,
    private readonly rates: Ring,
    private readonly rateHz: number,
    private readonly toeOff: number,
    public peak: number,
  ) {}

  /** The heel strike, if the newest sample shows it. */
  step(jolt: number): number | undefined {
    const now = this.rates.count - 1;
    const rate = this.rates.at(now);
    this.peak = Math.max(this.peak, rate);
    if (now - this.toeOff < MIN_SWING_S * this.rateHz) return undefined;
    if (rate <= STILL_RATE) this.end ??= crossing(this.rates, now, STILL_RATE);
    const hasSlowed =
      this.end !== undefined || (this.site === 'foot' && rate < HOVER_SHARE * this.peak);
    if (hasSlowed && rate < this.trough) {
      this.trough = rate;
      this.troughAt = now;
    }
    return this.site === 'shank'
      ? this.shankContact(now, rate, jolt)
      : this.footContact(now, rate, jolt);
  }

  /** The best guess when the signal ends during the landing. */
  finish(): number | undefined {
    return this.site === 'shank' && this.end !== undefined ? this.rates.count - 1 : this.end;
  }

  /** The shank retracts before contact and is shaken after it: contact lies between the two. */
  private shankContact(now: number, rate: number, jolt: number): number | undefined {
    const { end, trough, rateHz } = this;
    if (end === undefined) return undefined;
    let shock: number;
    if (rate > trough + REBOUND_RATE) shock = crossing(this.rates, now, trough + REBOUND_RATE);
    else if (jolt > SHANK_IMPACT_G) shock = now - 0.5;
    // A soft landing shakes nothing, and only stops the retraction from quickening.
    else if (now - end >= SHANK_LONGEST_LANDING_S * rateHz) shock = this.troughAt;
    else return undefined;
    return Math.min(now, (end + shock) / 2 + SHANK_CONTACT_LAG_S * rateHz);
  }

  private footContact(now: number, rate: number, jolt: number): number | undefined {
    const { end, trough, troughAt, rateHz } = this;
    const impact = now - IMPACT_LAG_S * rateHz;
    if (end === undefined && jolt > this.hardestJolt) {
      this.hardestJolt = jolt;
      this.hardestAt = impact;
    }
    if (end !== undefined && this.pushesOff(now, end)) return this.hardestAt ?? end;
    if (end !== undefined && jolt > FOOT_IMPACT_G) return Math.max(end, impact);
    if (trough >= -MOVING_RATE && rate > trough + REBOUND_RATE) {
      const slope = (rate - this.rates.between(now - SLOPE_S * rateHz)) / SLOPE_S;
      if (jolt > TOE_LANDING_G || slope > TOE_LANDING_SLOPE)
        return Math.max(troughAt, impact - IMPACT_LAG_S * rateHz);
      // It was a dip, and the swing goes on.
      if (rate > MOVING_RATE) this.end = undefined;
      if (rate > Math.max(trough + 2 * REBOUND_RATE, HOVER_SHARE * this.peak))
        this.trough = Infinity;
    }
    return this.end === undefined ? undefined : this.softFootContact(now, rate, jolt, this.end);
  }

  /** Down a fast flight of stairs the heel sinks and rises again with no rest between. */
  private pushesOff(now: number, end: number): boolean {
    const slap = FOOT_SLAP_S * this.rateHz;
    if (now - end <= slap || this.rates.at(now) > -PUSH_OFF_RATE) return false;
    return this.rates.between(end + slap / 2) > -SLAP_RATE;
  }

  /** Without an impact, contact shows once the foot stops turning. */
  private softFootContact(
    now: number,
    rate: number,
    jolt: number,
    end: number,
  ): number | undefined {
    const { trough, troughAt, rateHz } = this;
    // With no accelerometer there is no impact to wait for, and a quick slap is proof enough.
    if (jolt === 0 && rate < -2 * SLAP_RATE && now - end < (FOOT_SLAP_S * rateHz) / 2) return end;
    const isQuiet = Math.abs(rate) < MOVING_RATE && jolt < FOOT_SETTLED_G;
    this.stillSince = isQuiet ? Math.min(this.stillSince, now) : Infinity;
    const hasTurned = trough < -MOVING_RATE;
    const hasLanded = hasTurned
      ? rate > trough / 2
      : now - Math.max(end, this.stillSince) > FOOT_SETTLED_S * rateHz;
    if (!hasLanded && now - end < FOOT_LONGEST_LANDING_S * rateHz) return undefined;
    // A foot that keeps pointing down is reaching for a stair, which it meets where that ends.
    return hasTurned && troughAt - end > FOOT_SLAP_S * rateHz ? troughAt : end;
  }
}
