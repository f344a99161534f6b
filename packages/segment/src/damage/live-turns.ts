import type { Calibration, ImuSetup } from '../imu/calibrate.js';
import {
  areAlike,
  isFeeble,
  isTipped,
  MOUNTING_S,
  type Mounting,
  readMounting,
} from '../imu/mounting.js';
import type { Ring } from '../ring.js';

/** The mounting is read this often while it holds, and this often once it is in doubt. */
const REPEAT_S = 0.9;
const DOUBTING_REPEAT_S = 0.2;
/** A mounting counts once its readings' clarity times their time sums to this. */
const MIN_EVIDENCE_S = { usual: 0.5, feeble: 4 };
/** The usual vigour follows each reading by this share. */
const VIGOUR_PULL = 0.1;

/** Causal: notices that a sensor was turned on the leg. */
export class TurnWatch {
  private known?: Mounting;
  private rival?: Mounting;
  private evidenceS = 0;
  private vigour = 0;
  private nextAt = 0;

  constructor(
    private readonly setup: ImuSetup,
    private readonly rateHz: number,
  ) {}

  /** Takes the coarse signals after each new sample. True if the latest of them show a new mounting. */
  step(signals: readonly Ring[], scale: Calibration): boolean {
    const { rateHz, known } = this;
    const { count } = signals[0];
    const width = Math.round(MOUNTING_S * rateHz);
    if (count < this.nextAt || count < width || this.setup.axis) return false;
    const window = signals.map((ring) => ring.latest(width));
    const mounting = readMounting(window, rateHz, scale, this.setup);
    const holds = mounting && known && areAlike(known, mounting);
    this.nextAt = count + (holds ? REPEAT_S : DOUBTING_REPEAT_S) * rateHz;
    if (!mounting) return false;
    if (holds || !this.rival || !areAlike(this.rival, mounting)) this.evidenceS = 0;
    this.rival = holds ? undefined : mounting;
    if (holds) {
      this.vigour += VIGOUR_PULL * (mounting.vigour - this.vigour);
      return false;
    }
    this.evidenceS += mounting.clarity * DOUBTING_REPEAT_S;
    const isDoubtful =
      known && !isTipped(known, mounting) && isFeeble(mounting.vigour, this.vigour);
    if (this.evidenceS < MIN_EVIDENCE_S[isDoubtful ? 'feeble' : 'usual']) return false;
    // What was known came from shuffling, if this is so much livelier.
    const wasSure =
      known !== undefined && (isTipped(known, mounting) || !isFeeble(this.vigour, mounting.vigour));
    this.vigour = mounting.vigour;
    this.known = mounting;
    return wasSure;
  }
}
