import { checkRange } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { LevelFollower, type Levels } from './levels.js';

/** How pressure, force or a switch is turned into contact. */
export interface ContactOptions {
  /** Contact is a load above this share of the channel's range. Default 0.15, or 0.04 for a force in newtons. */
  readonly threshold?: number;
  /** A shorter contact is a bounce. Default 0.04. */
  readonly minContactS?: number;
  /** A shorter break in contact is not a swing. Default 0.1. */
  readonly minSwingS?: number;
}

export function contactSettings(
  caller: string,
  options: ContactOptions = {},
  inNewtons = false,
): Required<ContactOptions> {
  warnOfMisspeltOptions(caller, options, ['threshold', 'minContactS', 'minSwingS']);
  const { threshold = inNewtons ? 0.04 : 0.15, minContactS = 0.04, minSwingS = 0.1 } = options;
  checkRange(caller, 'threshold', threshold, 0.001, 0.6);
  checkRange(caller, 'minContactS', minContactS, 0, 1);
  checkRange(caller, 'minSwingS', minSwingS, 0, 1);
  return { threshold, minContactS, minSwingS };
}

/** Contact begins this many times above the level at which it ends, so that noise cannot chatter. */
const HYSTERESIS = 1.25;

/** Whether one channel bears load, against a threshold that follows its drift. */
export class LoadSwitch {
  /** Undefined until the channel has shown a step. */
  loaded: boolean | undefined;
  readonly follower: LevelFollower;

  constructor(
    rateHz: number,
    private readonly threshold: number,
    levels?: Levels,
  ) {
    this.follower = new LevelFollower(rateHz, levels);
  }

  step(value: number): void {
    this.follower.step(value);
    const { levels } = this.follower;
    if (!levels) return;
    const share = this.loaded ? this.threshold / HYSTERESIS : this.threshold;
    this.loaded = value > levels.floor + share * levels.range;
  }
}

/** Accepts a change of contact once it has lasted. */
export class Debouncer {
  state: boolean | undefined;
  private contrary = 0;
  private readonly minOn: number;
  private readonly minOff: number;

  constructor(rateHz: number, { minContactS, minSwingS }: Required<ContactOptions>) {
    this.minOn = Math.round(minContactS * rateHz);
    this.minOff = Math.round(minSwingS * rateHz);
  }

  /** When this sample confirms a change, how many samples the new state has lasted; else 0. */
  step(loaded: boolean): number {
    this.state ??= loaded;
    this.contrary = loaded === this.state ? 0 : this.contrary + 1;
    const lasted = this.contrary;
    if (lasted === 0 || lasted < (loaded ? this.minOn : this.minOff)) return 0;
    this.state = loaded;
    this.contrary = 0;
    return lasted;
  }
}
