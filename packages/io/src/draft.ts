import { type Annotation, timeAt } from '@gait/core';
import type { FittedClock } from './clock.js';

export interface DraftChannel {
  readonly nameInFile: string;
  /** The words to recognise, where the format knows better ones than `nameInFile`. */
  readonly spelling?: string;
  /** See core's `Channel`. */
  readonly formerName?: string;
  readonly description?: string;
  readonly isPlateForce?: boolean;
  readonly unit: string;
  readonly samples: Float64Array;
  readonly clock: FittedClock;
}

export interface DraftLabel {
  readonly nameInFile: string;
  readonly values: readonly string[];
  readonly clock: FittedClock;
}

/** The channels and labels of a table, or of a part of it. */
export interface Series {
  readonly channels: readonly DraftChannel[];
  readonly labels: readonly DraftLabel[];
}

/** What a format's reader found, with the file's own names and on the file's own clock. */
export interface Draft {
  readonly format: string;
  readonly channels: readonly DraftChannel[];
  readonly labels?: readonly DraftLabel[];
  readonly annotations?: readonly Annotation[];
  readonly simulated?: boolean;
  /** Its forces may be a model's results, and its blanks mean that markers were not seen. */
  readonly isMotionCapture?: boolean;
  /** The first sample on a second clock that other files may share, such as Unix time. */
  readonly sharedStartS?: number;
}

export interface NamedChannel extends DraftChannel {
  readonly name: string;
  /** Worked out from other channels. */
  readonly isDerived?: boolean;
}

/** A draft whose channels and labels have our names. */
export interface NamedDraft extends Draft {
  readonly channels: readonly NamedChannel[];
  readonly labels: readonly (DraftLabel & { readonly name: string })[];
}

/** The times of a draft's first and last samples. */
export function spanOf(channels: readonly DraftChannel[]): { startS: number; endS: number } {
  let [startS, endS] = [Infinity, -Infinity];
  for (const { clock, samples } of channels) {
    startS = Math.min(startS, clock.startS);
    endS = Math.max(endS, clock.startS + timeAt(clock, samples.length - 1));
  }
  return { startS, endS };
}

/** The same series, later by `shiftS`. Those that shared a clock still do. */
export function shifted<Series extends { readonly clock: FittedClock }>(
  series: readonly Series[],
  shiftS: number,
): Series[] {
  const clocks = new Map(
    series.map(({ clock }) => [clock, { ...clock, startS: clock.startS + shiftS }]),
  );
  return series.map((one) => ({ ...one, clock: clocks.get(one.clock) }));
}
