import { checkFinite, checkInteger, checkPositive, type Stream } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { designPolyphase, runPolyphase } from './polyphase.js';
import { checkArray, checkSamples, finiteSamples } from './samples.js';

/** Options of `resample` and `createResampler`. */
export interface ResampleOptions {
  readonly fromHz: number;
  readonly toHz: number;
  /**
   * How far the filter reaches each way, in samples of the lower rate. Default 10, as in SciPy.
   * Fewer give a stream less delay and a softer cut at half the lower rate.
   */
  readonly lobes?: number;
  /**
   * Default true: the end samples repeat and a constant stays exactly constant. False gives SciPy's
   * `resample_poly`, whose ends sag toward 0.
   */
  readonly keepLevel?: boolean;
}

/** A causal change of rate. Output `n` lies `n / toHz` after the first input. */
export interface Resampler extends Stream<ArrayLike<number>, Float64Array> {
  /** The longest that an output waits, past its own time, for the input it needs. */
  readonly delayS: number;
  /** The outputs that this chunk completes. A chunk with NaN throws and leaves the state as it was. */
  push(chunk: ArrayLike<number>): Float64Array;
  /**
   * `push` without allocating: writes to the start of `out` and returns the count.
   * `Math.ceil(chunk.length * toHz / fromHz) + 1` values are always room enough.
   */
  pushInto(chunk: ArrayLike<number>, out: Float64Array): number;
  /** Ends the signal: returns the outputs still waiting, and resets. */
  flush(): Float64Array;
}

const BLOCK = 4096;

const OPTIONS = ['fromHz', 'toHz', 'lobes', 'keepLevel'] as const;

/**
 * Changes the rate by any ratio, filtering out what would alias. Offline: each output depends on
 * later samples, and none is shifted in time. Gives `ceil(length * toHz / fromHz)` samples.
 *
 * @example
 * ```ts
 * resample(signal, { fromHz: 100, toHz: 50 }).length; // => 1000
 * ```
 */
export function resample(signal: ArrayLike<number>, options: ResampleOptions): Float64Array {
  warnOfMisspeltOptions('resample', options, OPTIONS);
  const core = createCore('resample', options);
  const samples = finiteSamples('resample', 'signal', signal);
  const result = new Float64Array(core.countBefore(samples.length));
  core.finish(result, core.feed(samples, result));
  return result;
}

/** The streaming form of `resample`: the same values, each as soon as its inputs have arrived. */
export function createResampler(options: ResampleOptions): Resampler {
  warnOfMisspeltOptions('createResampler', options, OPTIONS);
  const core = createCore('createResampler', options);
  let copy = new Float64Array(0);
  const pushInto = (chunk: ArrayLike<number>, out: Float64Array) => {
    checkArray('createResampler', 'chunk', chunk);
    const count = core.countReady(chunk.length);
    if (!(out instanceof Float64Array && out.length >= count) || out === chunk) {
      throw new RangeError(
        `createResampler: out, of length ${out?.length}, must be a separate Float64Array of at least ${count}`,
      );
    }
    if (!ArrayBuffer.isView(chunk)) checkFinite('createResampler', 'chunk', chunk);
    if (copy.length < chunk.length) copy = new Float64Array(chunk.length);
    copy.set(chunk);
    checkSamples('createResampler', 'chunk', copy, chunk.length);
    return core.feed(copy, out, chunk.length);
  };
  return {
    delayS: core.reach / options.fromHz,
    pushInto,
    push(chunk) {
      checkArray('createResampler', 'chunk', chunk);
      const out = new Float64Array(core.countReady(chunk.length));
      pushInto(chunk, out);
      return out;
    },
    flush() {
      const out = new Float64Array(core.countReady(core.reach));
      core.finish(out, 0);
      return out;
    },
    reset: core.reset,
  };
}

function createCore(caller: string, options: ResampleOptions) {
  const { fromHz, toHz, lobes = 10, keepLevel = true } = options;
  checkPositive(caller, 'fromHz', fromHz);
  checkPositive(caller, 'toHz', toHz);
  checkInteger(caller, 'lobes', lobes);
  const polyphase = designPolyphase(fromHz / toHz, lobes, keepLevel);
  const { reach, phases, step } = polyphase;
  const kept = 2 * reach;
  // Inputs that waiting outputs still need, then new ones up to `filled`.
  const line = new Float64Array(2 * kept + BLOCK);
  let filled = kept;
  let received = 0;
  let emitted = 0;

  /** How many outputs lie before input `index`, rounded just as `runPolyphase` places them. */
  function countBefore(index: number): number {
    const position = Math.max(0, index) * phases;
    const count = Math.ceil(position / step);
    if (count * step < position) return count + 1;
    return (count - 1) * step >= position ? count - 1 : count;
  }
  function feed(samples: Float64Array, out: Float64Array, length = samples.length): number {
    if (received === 0 && length > 0) {
      for (let i = 0; i < kept; i++) line[i] = keepLevel ? samples[0] : 0;
    }
    const before = emitted;
    for (let done = 0; done < length; ) {
      if (filled === line.length) {
        line.copyWithin(0, filled - kept);
        filled = kept;
      }
      const count = Math.min(line.length - filled, length - done);
      for (let i = 0, at = filled; i < count; i++) line[at + i] = samples[done + i];
      done += count;
      filled += count;
      received += count;
      const end = countBefore(received - reach);
      runPolyphase(polyphase, line, received - filled, emitted, end, out, emitted - before);
      emitted = end;
    }
    return emitted - before;
  }
  function reset(): void {
    filled = kept;
    received = 0;
    emitted = 0;
  }
  return {
    reach,
    countBefore,
    feed,
    reset,
    countReady: (added: number) => countBefore(received + added - reach) - emitted,
    finish(out: Float64Array, at: number): void {
      feed(new Float64Array(reach).fill(keepLevel ? line[filled - 1] : 0), out.subarray(at));
      reset();
    },
  };
}
