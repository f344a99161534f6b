import type { NdArray } from 'ndarray';

/** One of several channels: its samples, or a recording's `Channel`. */
export type ChannelLike =
  ArrayLike<number> | { readonly samples: ArrayLike<number>; readonly rateHz?: number };

/** Several channels: an `ndarray` of shape [channels, samples], or an array of arrays or of `Channel`s. */
export type SignalsLike = NdArray<Float64Array> | readonly ChannelLike[];

/** Rates that were measured from time stamps differ a little from the nominal one. */
const RATE_TOLERANCE = 0.01;

export function samplesOf(channel: ChannelLike): ArrayLike<number> {
  return (channel as { samples?: ArrayLike<number> })?.samples ?? (channel as ArrayLike<number>);
}

/** The rate that `Channel`s share with each other, and with `rateHz` if that is given. */
export function sharedRateHz(
  caller: string,
  channels: readonly ChannelLike[],
  rateHz?: number,
): number | undefined {
  let shared = rateHz;
  for (let c = 0; c < channels.length; c++) {
    const own = (channels[c] as { rateHz?: number })?.rateHz;
    shared ??= own;
    if (own && shared && Math.abs(own / shared - 1) > RATE_TOLERANCE) {
      throw new RangeError(
        rateHz === undefined
          ? `${caller}: channel ${c} is at ${own} Hz, and must be at ${shared} Hz like those before it; pick channels of one rate with findChannels, or resample`
          : `${caller}: rateHz ${rateHz} must be the rate of channel ${c}, which is ${own} Hz`,
      );
    }
  }
  return shared;
}

/** Each channel's samples, checked to be of one rate and length. An array's are not copied. */
export function listChannels(caller: string, signals: SignalsLike): ArrayLike<number>[] {
  if (Array.isArray(signals)) {
    sharedRateHz(caller, signals);
    const length = samplesOf(signals[0])?.length;
    return signals.map((channel, c) => {
      const samples = samplesOf(channel);
      if (typeof samples?.length !== 'number') {
        throw new TypeError(`${caller}: channel ${c} must be an array of samples or a Channel`);
      }
      if (samples.length !== length) {
        throw new RangeError(
          `${caller}: channel ${c} has ${samples.length} samples, and must have ${length} like channel 0`,
        );
      }
      return samples;
    });
  }
  const grid = signals as NdArray<Float64Array>;
  if (!grid?.shape) {
    throw new TypeError(`${caller}: signals must be an array of channels, or an ndarray`);
  }
  if (grid.shape.length !== 2) {
    throw new RangeError(`${caller}: shape [${grid.shape}] must be [channels, samples]`);
  }
  const [count, length] = grid.shape;
  const isView = grid.stride[1] === 1 && grid.data instanceof Float64Array;
  return Array.from({ length: count }, (_, channel) => {
    const start = grid.offset + channel * grid.stride[0];
    return isView
      ? grid.data.subarray(start, start + length)
      : Float64Array.from({ length }, (_, i) => grid.get(channel, i));
  });
}

/** `listChannels` as doubles: views where that is possible, so never write to them. */
export function readChannels(caller: string, signals: SignalsLike): Float64Array[] {
  return listChannels(caller, signals).map((samples) => {
    if (samples instanceof Float64Array) return samples;
    // Plain conversion would turn a null into 0 and hide the dropout.
    return new Float64Array(
      Array.isArray(samples)
        ? samples.map((value) => (typeof value === 'number' ? value : NaN))
        : samples,
    );
  });
}
