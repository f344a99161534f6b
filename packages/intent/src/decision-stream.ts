import {
  type ChannelInfo,
  checkPositive,
  type SampleChunk,
  type Stream,
  type StreamLayout,
  unitFactor,
} from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { type Decision, UNKNOWN } from './decision.js';
import { deadChannelReason } from './flat-limits.js';
import { locateChannels } from './inputs.js';
import type { Decider } from './method.js';

/** After a longer loss the history starts anew, and is too short to decide on for this long. */
const RECOVERY_S = 0.2;
const UNKNOWN_EVERY_S = 0.02;

/** Beyond the range of any worn sensor. The last keeps a value in another unit from overflowing a network. */
const LARGEST = { 'deg/s': 8000, g: 400, other: 1e12 };

function largestPossible({ unit }: ChannelInfo): number {
  const inUnit = (known: 'deg/s' | 'g') => LARGEST[known] * (unitFactor(known, unit) ?? Infinity);
  return Math.min(inUnit('deg/s'), inUnit('g'), LARGEST.other);
}

export interface StreamedModel {
  readonly channels: readonly ChannelInfo[];
  readonly flatLimitsS: readonly number[];
  /** While this holds for a channel, a repeat of its value does not count. */
  readonly isResting?: (channel: number, values: Float64Array) => boolean;
  createDecider(rateHz: number): Decider;
}

/** Converts units and watches the signal's health, so that a decider sees only sound samples. */
export function createDecisionStream(
  model: StreamedModel,
  layout: StreamLayout,
): Stream<SampleChunk, Decision[]> {
  checkPositive('createStream', 'rateHz', layout.rateHz);
  const sources = locateChannels(model.channels, layout.channels);
  let step = createStep(model, layout.rateHz);
  const values = new Float64Array(sources.length);

  return {
    push(chunk) {
      checkChunk(chunk, layout);
      const decisions: Decision[] = [];
      for (let i = 0; i < chunk.timesS.length; i++) {
        for (let c = 0; c < values.length; c++) {
          // Number() would turn a null, as JSON writes NaN, into a believable zero.
          values[c] = (chunk.signals[sources[c].index][i] ?? NaN) * sources[c].factor;
        }
        const decision = step(chunk.timesS[i], values);
        if (decision) decisions.push(decision);
      }
      return decisions;
    },
    reset() {
      step = createStep(model, layout.rateHz);
    },
  };
}

function checkChunk({ timesS, signals }: SampleChunk, { channels }: StreamLayout): void {
  if (signals.length !== channels.length) {
    throw new RangeError(
      `push: the chunk has ${signals.length} signals, and must have one for each of ${channels.length} channels`,
    );
  }
  const uneven = signals.findIndex((signal) => signal.length !== timesS.length);
  if (uneven >= 0) {
    throw new RangeError(
      `push: ${channels[uneven].name} has ${signals[uneven].length} samples, and must have one for each of ${timesS.length} times`,
    );
  }
  for (let i = 0; i < timesS.length; i++) {
    if (!Number.isFinite(timesS[i]))
      throw new RangeError(`push: timesS[${i}] is ${timesS[i]}; every time must be finite`);
  }
}

function createStep(model: StreamedModel, rateHz: number): Decider['push'] {
  const findFault = createFaultFinder(model);
  const longestStepS = MAX_BRIDGED_GAP_S + 1.5 / rateHz;
  let decider = model.createDecider(rateHz);
  let lastSoundS: number | undefined;
  let lastUnknownS = -Infinity;
  let recovery = { untilS: -Infinity, reason: '' };
  let lastFault: string | undefined;

  function unknown(timeS: number, reason: string): Decision | undefined {
    if (Math.abs(timeS - lastUnknownS) < UNKNOWN_EVERY_S - 1e-9) return undefined;
    lastUnknownS = timeS;
    return { timeS, label: UNKNOWN, confidence: 0, reason };
  }

  return (timeS, values) => {
    const fault = findFault(timeS, values);
    if (fault) {
      lastFault = fault;
      return unknown(timeS, fault);
    }
    const stepS = timeS - (lastSoundS ?? timeS - 1 / rateHz);
    if (stepS === 0) return undefined;
    if (stepS < 0 || stepS > longestStepS) {
      const cause = stepS < 0 ? 'the clock ran backwards' : `a dropout of ${stepS.toFixed(2)} s`;
      recovery = { untilS: timeS + RECOVERY_S, reason: `recovering: ${lastFault ?? cause}` };
      decider = model.createDecider(rateHz);
    }
    lastFault = undefined;
    lastSoundS = timeS;
    const decision = decider.push(timeS, values);
    return timeS < recovery.untilS ? unknown(timeS, recovery.reason) : decision;
  };
}

function createFaultFinder({ channels, flatLimitsS, isResting }: StreamedModel) {
  const previous = new Float64Array(channels.length).fill(NaN);
  const changedAtS = new Float64Array(channels.length);
  const limits = channels.map(largestPossible);
  let previousS = 0;
  return (timeS: number, values: Float64Array): string | undefined => {
    let fault: string | undefined;
    for (let c = 0; c < values.length; c++) {
      if (values[c] !== previous[c] || timeS < changedAtS[c]) changedAtS[c] = timeS;
      else if (isResting?.(c, values)) changedAtS[c] += timeS - previousS;
      previous[c] = values[c];
      if (!Number.isFinite(values[c])) fault ??= `${channels[c].name} has no value`;
      else if (Math.abs(values[c]) > limits[c])
        fault ??= `${channels[c].name} has a value that no sensor gives`;
      else if (timeS - changedAtS[c] > flatLimitsS[c])
        fault ??= deadChannelReason(channels[c].name);
    }
    previousS = timeS;
    return fault;
  };
}
