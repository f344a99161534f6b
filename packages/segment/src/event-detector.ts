import {
  checkPositive,
  InputError,
  type SampleChunk,
  type Stream,
  type StreamLayout,
} from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { FootContact } from './contact/foot-contact.js';
import { LiveGuard } from './damage/live-guard.js';
import { turnedWarning } from './damage/warnings.js';
import { LiveImu } from './imu/live.js';
import { MOUNTING_S } from './imu/mounting.js';
import { Ring } from './ring.js';
import {
  chooseSources,
  maxGapOf,
  SENSOR_OPTIONS,
  type SensorOptions,
  type Source,
} from './sensors.js';
import {
  type EventSensor,
  type LiveEvent,
  MAX_DELAY_S,
  type Mark,
  type SensorStream,
} from './types.js';

/** Finds events in a stream. `push` returns them in the order in which they became known. */
export interface EventDetector extends Stream<SampleChunk, LiveEvent[]> {
  /** The sensors in use. An IMU has no `axis` until it has calibrated itself. */
  sensors(): EventSensor[];
  /** The damage that the signals have shown so far: corrupt samples, dead axes, a sensor turned over. */
  warnings(): string[];
}

/** Below this a swing has too few samples to be recognised. */
const MIN_RATE_HZ = 15;

/** The even clock falls back by this share of its lead with each sample, to follow a fast device. */
const CLOCK_PULL = 0.005;

export function checkEventRate(caller: string, name: string, rateHz: number): void {
  if (rateHz >= MIN_RATE_HZ) return;
  throw new InputError(
    `${caller}: ${name} is sampled at ${rateHz} Hz, and gait events need at least ${MIN_RATE_HZ} Hz; check the rate and the unit of the time column`,
  );
}

/** Feeds one sensor evenly: bridges lost samples, and starts afresh after a gap. */
export class SensorFeed {
  private readonly stream: SensorStream;
  private readonly guard?: LiveGuard;
  private turnedS?: number;
  private readonly marks: Mark[] = [];
  private readonly values: Float64Array;
  private readonly previous: Float64Array;
  private readonly filled: Float64Array;
  private readonly times: Ring;
  private previousS = -Infinity;
  /** Where the last sample would lie on an even clock, so that jitter and packets are not taken for loss. */
  private evenS = -Infinity;

  constructor(
    private readonly source: Source,
    private readonly rateHz: number,
    private readonly maxGapS: number,
  ) {
    this.stream = source.imu
      ? new LiveImu(source.imu, rateHz)
      : new FootContact(source.contact, rateHz);
    this.guard = source.imu && new LiveGuard(source.imu, source.sensor.channels);
    this.values = new Float64Array(source.indices.length);
    this.previous = this.values.slice();
    this.filled = this.values.slice();
    this.times = new Ring(2 * MAX_DELAY_S * rateHz);
  }

  describe(): EventSensor {
    return { ...this.source.sensor, ...this.stream.describe() };
  }

  warnings(): string[] {
    const { guard, turnedS, source } = this;
    const turned = turnedS === undefined ? [] : [turnedWarning(source.sensor.name, turnedS)];
    return [...(guard?.warnings() ?? []), ...turned];
  }

  push({ timesS, signals }: SampleChunk, events: LiveEvent[]): void {
    const { values, marks } = this;
    const own = this.source.indices.map((index) => signals[index]);
    for (let i = 0; i < timesS.length; i++) {
      for (let c = 0; c < own.length; c++) values[c] = own[c][i];
      this.guard?.mend(values, timesS[i]);
      let sum = 0;
      for (let c = 0; c < own.length; c++) sum += values[c];
      if (!Number.isFinite(sum + timesS[i])) continue;
      this.take(timesS[i]);
      if (this.stream.turns) this.turnedS ??= timesS[i] - MOUNTING_S;
      if (marks.length === 0) continue;
      this.guard?.checkAxes(timesS[i]);
      const { side } = this.source.sensor;
      for (const { type, index } of marks.splice(0)) {
        const timeS = Math.min(timesS[i], this.times.between(index));
        events.push({ timeS, type, side, knownAtS: timesS[i] });
      }
    }
  }

  private take(timeS: number): void {
    const { values, previous, filled, rateHz, previousS } = this;
    const stepS = timeS - previousS;
    const lateS = Math.min(stepS, timeS - this.evenS);
    if (Math.max(lateS, -stepS) > this.maxGapS + 1.5 / rateHz) {
      this.stream.restart();
      this.times.count = 0;
      this.evenS = timeS;
    } else {
      const steps = Math.max(1, Math.round(lateS * rateHz));
      for (let k = 1; k < steps; k++) {
        for (let c = 0; c < values.length; c++)
          filled[c] = previous[c] + ((values[c] - previous[c]) * k) / steps;
        this.times.add(previousS + (stepS * k) / steps);
        this.stream.step(filled, this.marks);
      }
      const aheadS = this.evenS + steps / rateHz - timeS;
      this.evenS = timeS + Math.max(0, aheadS) * (1 - CLOCK_PULL);
    }
    this.times.add(timeS);
    this.stream.step(values, this.marks);
    for (let c = 0; c < values.length; c++) previous[c] = values[c];
    this.previousS = timeS;
  }
}

/**
 * A causal detector of heel strike and toe off, with bounded memory. An IMU calibrates itself on its
 * first second of walking, whose events come late; with `axis` and `unit` given, none does.
 *
 * @example
 * ```ts
 * import { replayChannels } from '@gait/core';
 *
 * const device = replayChannels(recording.channels);
 * const detector = createEventDetector(device);
 * for (const chunk of device.chunks) for (const event of detector.push(chunk)) console.log(event);
 * ```
 */
export function createEventDetector(
  layout: StreamLayout,
  options: SensorOptions = {},
): EventDetector {
  warnOfMisspeltOptions('createEventDetector', options, SENSOR_OPTIONS);
  const caller = 'createEventDetector';
  const { channels, rateHz } = layout;
  checkPositive(caller, 'rateHz', rateHz);
  checkEventRate(caller, 'the stream', rateHz);
  const maxGapS = maxGapOf(caller, options);
  const legs = chooseSources(caller, channels, options);
  const createFeeds = () => legs.map(([best]) => new SensorFeed(best, rateHz, maxGapS));
  let feeds = createFeeds();
  return {
    push(chunk) {
      const { signals, timesS } = chunk;
      if (
        signals.length !== channels.length ||
        signals.some(({ length }) => length !== timesS.length)
      ) {
        throw new RangeError(
          `${caller}: a chunk has signals of [${signals.map(({ length }) => length)}] samples, and must have ${channels.length} signals as long as its ${timesS.length} times`,
        );
      }
      const events: LiveEvent[] = [];
      for (const feed of feeds) feed.push(chunk, events);
      return events.sort((a, b) => a.knownAtS - b.knownAtS);
    },
    reset() {
      feeds = createFeeds();
    },
    sensors: () => feeds.map((feed) => feed.describe()),
    warnings: () => feeds.flatMap((feed) => feed.warnings()),
  };
}
