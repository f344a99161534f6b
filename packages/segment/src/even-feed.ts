import type { SampleChunk } from '@gait/core';

/** What takes evenly spaced samples. */
export interface EvenSink {
  /** Before the first sample, and the first after a gap. */
  restart(): void;
  step(values: Float64Array, timeS: number): void;
}

/** The even clock falls back by this share of its lead with each sample, to follow a fast device. */
const CLOCK_PULL = 0.005;

/** Causal: bridges lost samples, and starts afresh after a gap. */
export class EvenFeed {
  private readonly previous: Float64Array;
  private readonly filled: Float64Array;
  private previousS = -Infinity;
  /** Where the last sample would lie on an even clock, so that jitter and packets are not taken for loss. */
  private evenS = -Infinity;

  constructor(
    channelCount: number,
    private readonly rateHz: number,
    private readonly maxGapS: number,
    private readonly sink: EvenSink,
  ) {
    this.previous = new Float64Array(channelCount);
    this.filled = new Float64Array(channelCount);
  }

  /** False for a sample that lacks a value, which counts as lost. */
  take(values: Float64Array, timeS: number): boolean {
    const { previous, filled, rateHz, previousS, sink } = this;
    let sum = timeS;
    for (let c = 0; c < values.length; c++) sum += values[c];
    if (!Number.isFinite(sum)) return false;
    const stepS = timeS - previousS;
    const lateS = Math.min(stepS, timeS - this.evenS);
    if (Math.max(lateS, -stepS) > this.maxGapS + 1.5 / rateHz) {
      sink.restart();
      this.evenS = timeS;
    } else {
      const steps = Math.max(1, Math.round(lateS * rateHz));
      for (let k = 1; k < steps; k++) {
        for (let c = 0; c < values.length; c++)
          filled[c] = previous[c] + ((values[c] - previous[c]) * k) / steps;
        sink.step(filled, previousS + (stepS * k) / steps);
      }
      const aheadS = this.evenS + steps / rateHz - timeS;
      this.evenS = timeS + Math.max(0, aheadS) * (1 - CLOCK_PULL);
    }
    sink.step(values, timeS);
    for (let c = 0; c < values.length; c++) previous[c] = values[c];
    this.previousS = timeS;
    return true;
  }
}

export function checkChunk(
  caller: string,
  { signals, timesS }: SampleChunk,
  channelCount: number,
): void {
  if (signals.length === channelCount && signals.every(({ length }) => length === timesS.length))
    return;
  throw new RangeError(
    `${caller}: a chunk has signals of [${signals.map(({ length }) => length)}] samples, and must have ${channelCount} signals as long as its ${timesS.length} times`,
  );
}
