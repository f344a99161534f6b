/** As much of an `ndarray` of shape [channels, samples] as this package reads. */
export interface ChannelGrid {
  readonly shape: readonly number[];
  get(channel: number, sample: number): number;
}

/** Several channels of one length: an array of arrays or of objects with `samples`, or an `ndarray` of shape [channels, samples]. */
export type Channels =
  readonly (ArrayLike<number> | { readonly samples: ArrayLike<number> })[] | ChannelGrid;

/** One channel as a plain array, or several. */
export type Series = ArrayLike<number> | Channels;

/** A result shaped like `Input`: a plain array for a plain array, else an array of channels. */
export type SeriesLike<Input> = Input extends ArrayLike<number> ? Float64Array : Float64Array[];

/** Channel `c` of sample `i` is `values[i * width + c]`. */
export interface Frames {
  readonly values: Float64Array;
  readonly width: number;
  readonly length: number;
  /** Whether it was given as a plain array. */
  readonly plain: boolean;
}

export function check(holds: boolean, caller: string, problem: string): void {
  if (!holds) throw new RangeError(`${caller}: ${problem}`);
}

/** Infinity passes: it means no limit. */
export function checkCount(caller: string, name: string, value: number, min: number): void {
  const holds = value >= min && Math.floor(value) === value;
  check(holds, caller, `${name} ${value} must be a whole number of at least ${min}`);
}

export function checkMaxDistance(caller: string, value: number): void {
  check(value >= 0, caller, `maxDistance ${value} must be at least 0`);
}

/** A checked copy of `series`, which must have as many channels as `like`. */
export function toFrames(caller: string, name: string, series: Series, like?: Frames): Frames {
  const frames = toChunk(caller, name, series, like);
  check(frames.length > 0, caller, `${name} must not be empty`);
  return frames;
}

/** Like `toFrames`, but it may have no samples. */
export function toChunk(caller: string, name: string, series: Series, like?: Frames): Frames {
  const grid = series as ChannelGrid;
  const list = series as readonly (ArrayLike<number> & { samples?: ArrayLike<number> })[];
  const channelAt = (c: number) => list?.[c]?.samples ?? list?.[c];
  const shape = grid?.shape;
  const plain = !shape && typeof channelAt(0)?.length !== 'number';
  const [width, length] = shape ?? (plain ? [1, list?.length] : [list.length, channelAt(0).length]);
  if (!(width > 0 && length >= 0) || shape?.length > 2) {
    throw new TypeError(`${caller}: ${name} must be an array, or of shape [channels, samples]`);
  }
  check(
    !like || width === like.width,
    caller,
    `${name} has ${width} channels, and must have ${like?.width}; give channels, not rows`,
  );
  const values = new Float64Array(width * length);
  for (let c = 0; c < width; c++) {
    const channel = shape ? undefined : plain ? (series as ArrayLike<number>) : channelAt(c);
    if (!shape && channel?.length !== length) {
      check(false, caller, `${name}[${c}] has ${channel?.length} samples, and must have ${length}`);
    }
    for (let i = 0; i < length; i++) {
      const value = channel ? channel[i] : grid.get(c, i);
      if (!Number.isFinite(value)) {
        const place = `${name}${plain ? '' : `[${c}]`}[${i}]`;
        check(false, caller, `${place} is ${value}; every value must be finite`);
      }
      values[i * width + c] = value;
    }
  }
  return { values, width, length, plain };
}

export function fromFrames<Input>({ values, width, length, plain }: Frames): SeriesLike<Input> {
  const channel = (c: number) => new Float64Array(length).map((_, i) => values[i * width + c]);
  return (
    plain ? values : Array.from({ length: width }, (_, c) => channel(c))
  ) as SeriesLike<Input>;
}

/** The squared Euclidean distance between sample `i` of `a` and sample `j` of `b`. */
export function cost(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  width: number,
): number {
  let sum = 0;
  for (let c = 0; c < width; c++) {
    const difference = a[i * width + c] - b[j * width + c];
    sum += difference * difference;
  }
  return sum;
}
