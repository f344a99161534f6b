import type { ImuSetup } from '../imu/calibrate.js';
import { CorruptionGuard } from './corrupt.js';
import { DEAD_S } from './dead-axes.js';
import { corruptWarning, deadWarning } from './warnings.js';

/** An accelerometer that is missing for longer than this no longer holds the gyroscope up. */
const WAIT_S = 0.04;

/** Causal: keeps an IMU's corrupt samples and dead accelerometer axes from its detector. */
export class LiveGuard {
  private readonly guards: CorruptionGuard[];
  private readonly corrupt: { count: number; firstS: number }[];
  private readonly deadFromS: (number | undefined)[];
  /** Each channel's latest sound value, and when it last changed. */
  private readonly held: Float64Array;
  private readonly changedS: Float64Array;
  private readonly presentS: Float64Array;
  private previousS = 0;

  constructor(
    private readonly setup: Pick<ImuSetup, 'gyroAxes' | 'gyroUnit' | 'accUnit'>,
    private readonly names: readonly string[],
  ) {
    const { gyroAxes, gyroUnit, accUnit } = setup;
    this.guards = names.map((_, c) =>
      c < gyroAxes
        ? new CorruptionGuard('gyro', gyroUnit.unit)
        : new CorruptionGuard('acc', accUnit),
    );
    this.corrupt = names.map(() => ({ count: 0, firstS: 0 }));
    this.deadFromS = names.map(() => undefined);
    this.held = new Float64Array(names.length);
    this.changedS = new Float64Array(names.length).fill(NaN);
    this.presentS = new Float64Array(names.length).fill(-Infinity);
  }

  /** Makes a corrupt value NaN, and gives an axis that has long been missing its last value. */
  mend(values: Float64Array, timeS: number): void {
    const { guards, held, changedS, presentS } = this;
    for (let c = 0; c < values.length; c++) {
      if (!Number.isFinite(values[c])) {
        if (c >= this.setup.gyroAxes && timeS - presentS[c] > WAIT_S) values[c] = held[c];
        continue;
      }
      const proved = guards[c].step(values[c]);
      if (guards[c].refused > 0) {
        values[c] = NaN;
        continue;
      }
      if (proved > 0) {
        if (this.corrupt[c].count === 0) this.corrupt[c].firstS = this.previousS;
        this.corrupt[c].count += proved;
      }
      if (values[c] !== held[c]) changedS[c] = timeS;
      held[c] = values[c];
      presentS[c] = timeS;
    }
    this.previousS = timeS;
  }

  /** At an event the leg has just swung, which every working axis has felt. */
  checkAxes(timeS: number): void {
    for (let c = this.setup.gyroAxes; c < this.names.length; c++) {
      const changedS = this.changedS[c];
      if (!(timeS - changedS < DEAD_S)) this.deadFromS[c] ??= changedS || 0;
    }
  }

  warnings(): string[] {
    return this.names.flatMap((name, c) => {
      const [{ count, firstS }, deadFromS] = [this.corrupt[c], this.deadFromS[c]];
      return [
        ...(count > 0 ? [corruptWarning(name, count, firstS)] : []),
        ...(deadFromS === undefined ? [] : [deadWarning(name, deadFromS)]),
      ];
    });
  }
}
