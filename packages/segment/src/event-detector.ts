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
import { checkChunk, EvenFeed } from './even-feed.js';
import { LiveImu } from './imu/live.js';
import { MOUNTING_S } from './imu/mounting.js';
import { LiveProximal } from './proximal/detector.js';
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

export function checkEventRate(caller: string, name: string, rateHz: number): void {
  if (rateHz >= MIN_RATE_HZ) return;
  throw new InputError(
    `${caller}: ${name} is sampled at ${rateHz} Hz, and gait events need at least ${MIN_RATE_HZ} Hz; check the rate and the unit of the time column`,
  );
}

/** One sensor's events, from chunks as they come. */
export class SensorFeed {
  private readonly stream: SensorStream;
  private readonly guard?: LiveGuard;
  private turnedS?: number;
  private readonly marks: Mark[] = [];
  private readonly values: Float64Array;
  private readonly times: Ring;
  private readonly feed: EvenFeed;

  constructor(
    private readonly source: Source,
    rateHz: number,
    maxGapS: number,
  ) {
    const { imu, proximal, contact, indices, sensor } = source;
    if (contact) this.stream = new FootContact(contact, rateHz);
    else {
      this.stream = imu ? new LiveImu(imu, rateHz) : new LiveProximal(proximal, rateHz);
      this.guard = new LiveGuard(imu ?? proximal, sensor.channels);
    }
    this.values = new Float64Array(indices.length);
    this.times = new Ring(2 * MAX_DELAY_S * rateHz);
    this.feed = new EvenFeed(indices.length, rateHz, maxGapS, {
      restart: () => {
        this.stream.restart();
        this.times.count = 0;
      },
      step: (values, timeS) => {
        this.times.add(timeS);
        this.stream.step(values, this.marks);
      },
    });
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
      if (!this.feed.take(values, timesS[i])) continue;
      if (this.stream.turns) this.turnedS ??= timesS[i] - MOUNTING_S;
      if (marks.length === 0) continue;
      this.guard?.checkAxes(timesS[i]);
      for (const { type, index, side = this.source.sensor.side } of marks.splice(0)) {
        const timeS = Math.min(timesS[i], this.times.between(index));
        events.push({ timeS, type, side, knownAtS: timesS[i] });
      }
    }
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
      checkChunk(caller, chunk, channels.length);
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
