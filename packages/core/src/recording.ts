import { type ChannelName, parseChannelName, type Side } from './channel-name.js';
import { warnOfMisspeltOptions } from './internal/options.js';

/** When a series was sampled. Times count from the recording's first sample. */
export interface Clock {
  readonly rateHz: number;
  /** Each sample's time, never falling. Absent when sample `i` lies at `i / rateHz`. */
  readonly timesS?: Float64Array;
}

/** One measured signal, as it was recorded. NaN marks a missing value. */
export interface Channel extends Clock {
  /** `side_site_kind_axis` where the parts are known. */
  readonly name: string;
  /** What earlier releases' readers called it, if that or its unit differs. Their models and sidecars use this. */
  readonly formerName?: string;
  /** What the file says of it besides its name. */
  readonly description?: string;
  /** Whether the file lists it as a force plate's vertical force. */
  readonly isPlateForce?: boolean;
  /** Empty when not known. */
  readonly unit: string;
  readonly samples: Float64Array;
}

/** A column of text, one value for each sample; empty where not known. */
export interface LabelColumn extends Clock {
  readonly name: string;
  readonly values: readonly string[];
}

/** A mark that a file carries, in the file's own words. */
export interface Annotation {
  readonly timeS: number;
  readonly label: string;
}

/** Everything that one file holds. Each channel keeps its own rate. */
export interface Recording {
  readonly channels: readonly Channel[];
  readonly labels: readonly LabelColumn[];
  readonly annotations: readonly Annotation[];
  /** What the reader noticed: gaps, clipping, repeated times. */
  readonly warnings: readonly string[];
  /** True when no person was measured. Whatever is made from it says so. */
  readonly simulated: boolean;
}

/** A foot meeting or leaving the ground. */
export interface GaitEvent {
  readonly timeS: number;
  readonly type: 'heel_strike' | 'toe_off';
  /** Absent when the sensor's name gives no side. */
  readonly side?: Side;
}

/** One row of a dataset's `recordings.csv`, with its recording. A dataset is a list of these. */
export interface DatasetEntry {
  readonly file: string;
  readonly subject: string;
  /** The dataset that it came from, where several are combined. */
  readonly dataset?: string;
  /** The row's other columns, such as `speed`. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly recording: Recording;
  /** From `events.csv`. These are answers, never a detector's or a model's input. */
  readonly referenceEvents: readonly GaitEvent[];
}

/**
 * A recording of `channels`, with nothing else unless given.
 *
 * @example
 * ```ts
 * const samples = Float64Array.of(0, 12.5, 30);
 * createRecording([{ name: 'right_shank_gyro_y', unit: 'deg/s', rateHz: 100, samples }]);
 * ```
 */
export function createRecording(
  channels: readonly Channel[],
  rest: Partial<Omit<Recording, 'channels'>> = {},
): Recording {
  warnOfMisspeltOptions('createRecording', rest, [
    'labels',
    'annotations',
    'warnings',
    'simulated',
  ]);
  const { labels = [], annotations = [], warnings = [], simulated = false } = rest;
  return { channels, labels, annotations, warnings, simulated };
}

/**
 * The channels whose names have all the given parts.
 *
 * @example
 * ```ts
 * const [x, y, z] = findChannels(recording, { side: 'right', site: 'shank', kind: 'gyro' });
 * ```
 */
export function findChannels(recording: Recording, parts: ChannelName): Channel[] {
  const wanted = Object.entries(parts).filter(([, value]) => value !== undefined);
  return recording.channels.filter((channel) => {
    const name = parseChannelName(channel.name);
    return wanted.every(([part, value]) => name[part as keyof ChannelName] === value);
  });
}
