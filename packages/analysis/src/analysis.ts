import type { Channel, GaitEvent, Side } from '@gait/core';
import type { EmgForm, MuscleProblem } from '@gait/emg';
import type {
  Cycle,
  EventMatch,
  EventSensor,
  JointAngle,
  PhaseSpan,
  Stride,
  StrideSummary,
  Turn,
} from '@gait/segment';

/** A stretch over which one label stands. */
export interface LabelSpan {
  readonly startS: number;
  readonly endS: number;
  readonly label: string;
}

/** One answer of a model. */
export interface ModelDecision {
  readonly timeS: number;
  /** A class, or the position in the cycle from 0 to 100. */
  readonly label: string | number;
  readonly confidence: number;
  /** Where its step or excerpt began. */
  readonly startS?: number;
  /** What it is scored against; absent where it is not scored. */
  readonly truth?: string | number;
  /** Why the model could not decide. */
  readonly reason?: string;
}

/** A stride, with the label or decision that covers most of it. */
export interface LabelledStride extends Stride {
  readonly label?: string;
  /** From the decisions of a model of modes, or else the recording's own `mode` column. */
  readonly mode?: string;
  /** Regular, straight, in the recording's commonest mode, and neither the first nor the last of a walk. */
  readonly steady?: boolean;
}

/** A point of the walked path, seen from above. x is the first direction, and y lies to its left. */
export interface PathPoint {
  readonly timeS: number;
  readonly xM: number;
  readonly yM: number;
}

/** A joint's angle in degrees, from 0 to 100% of its leg's cycle. */
export interface JointCycle extends Pick<JointAngle, 'joint' | 'side' | 'zero'> {
  readonly count: number;
  readonly mean: Float64Array;
  /** The sample standard deviation; NaN for a single stride. */
  readonly deviation: Float64Array;
}

/** A signal worth drawing, such as a leg's angular velocity in the sagittal plane. */
export interface LegSignal {
  readonly channel: Channel;
  readonly side?: Side;
}

/** A signal from 0 to 100% of the cycle, over one leg's regular strides. */
export interface MeanCycle {
  readonly name: string;
  readonly unit: string;
  /** One for each label that has strides of its own, or one for all strides. */
  readonly groups: readonly {
    readonly label?: string;
    readonly count: number;
    readonly mean: Float64Array;
    /** The sample standard deviation; NaN for a single stride. */
    readonly deviation: Float64Array;
  }[];
  /** The mean position of toe off, where it is known. */
  readonly toeOffPercent?: number;
}

/** A burst of one stride. It may begin before the stride or end after it. An end that was not recorded is absent. */
export interface StrideBurst {
  /** An index into its muscle's `strides`. */
  readonly stride: number;
  readonly onsetS?: number;
  readonly offsetS?: number;
  readonly onsetPercent?: number;
  readonly offsetPercent?: number;
}

/** One sEMG channel over its leg's cycle. */
export interface MuscleActivity {
  readonly name: string;
  readonly nameInFile: string;
  /** As `findMuscles` gives it. */
  readonly muscle?: string;
  readonly side?: Side;
  readonly form: EmgForm;
  /** The channel's own, `% peak` or `% MVC`. */
  readonly unit: string;
  readonly strides: readonly Cycle[];
  /** How many of them are regular, and so in the mean. */
  readonly averaged: number;
  /** Whether the strides come from an angle, the muscles or the other leg. */
  readonly estimated: boolean;
  /** The envelope from 0 to 100% of the cycle; NaN with no stride. */
  readonly mean: Float64Array;
  /** The sample standard deviation; NaN for a single stride. */
  readonly deviation: Float64Array;
  /** Where the mean peaks. Absent for a channel that is flat or only noise. */
  readonly peakPercent?: number;
  readonly toeOffPercent?: number;
  readonly bursts: readonly StrideBurst[];
  /** Where the muscle is active in at least half of the regular strides. */
  readonly usualBursts: readonly { readonly fromPercent: number; readonly toPercent: number }[];
  readonly problems: readonly MuscleProblem[];
}

/** The indices of `coContraction` for two opposing muscles, by channel name, as means over their strides. */
export interface MusclePair {
  readonly side?: Side;
  readonly first: string;
  readonly second: string;
  readonly averaged: number;
  readonly overlap: number;
  readonly intensity: number;
}

/** Phases by one definition. */
export interface PhaseSet {
  readonly method: 'contact' | 'clinical' | 'stance' | 'landmark';
  readonly phases: readonly PhaseSpan[];
}

/** The state of one channel. */
export interface ChannelCheck {
  readonly name: string;
  readonly unit: string;
  readonly rateHz: number;
  readonly min: number;
  readonly max: number;
  /** Empty for a sound channel. */
  readonly problems: readonly string[];
}

/** Where events came from. With `plates`, markers may give those that no plate felt. */
export type EventOrigin = 'given' | 'marks' | 'sensors' | 'plates' | 'markers';

/** What one recording shows. What its channels do not allow is empty, and `notes` says why. */
export interface Analysis {
  readonly name: string;
  readonly durationS: number;
  readonly simulated: boolean;
  /** Those that the events come from. */
  readonly sensors: readonly EventSensor[];
  readonly events: readonly GaitEvent[];
  /** Absent where nothing gives events. */
  readonly eventOrigin?: EventOrigin;
  readonly referenceEvents: readonly GaitEvent[];
  /** Absent without a reference, or without a sensor to judge by it. */
  readonly eventMatch?: EventMatch;
  readonly bouts: readonly { readonly startS: number; readonly endS: number }[];
  /** The events, the reference events, or an estimate: from a thigh's or hip's `angle`, the `knee`'s, or the `muscles`. */
  readonly stridesFrom: 'events' | 'reference' | 'angle' | 'knee' | 'muscles';
  /** That in words; or why there are no strides. */
  readonly strideSource: string;
  readonly strides: readonly LabelledStride[];
  readonly strideSummary: StrideSummary;
  readonly turns?: readonly Turn[];
  /** Empty without stride lengths. */
  readonly path?: readonly PathPoint[];
  readonly jointCycles?: readonly JointCycle[];
  readonly phaseSets: readonly PhaseSet[];
  readonly signals: readonly LegSignal[];
  readonly cycles: readonly MeanCycle[];
  /** Each muscle's rectified and smoothed sEMG. */
  readonly envelopes: readonly LegSignal[];
  /** In each channel's own unit, and for each label. */
  readonly muscleCycles: readonly MeanCycle[];
  readonly muscles: readonly MuscleActivity[];
  readonly musclePairs: readonly MusclePair[];
  /** The recording's label columns as runs. */
  readonly labels: readonly { readonly name: string; readonly spans: readonly LabelSpan[] }[];
  /** The name of the column to draw. */
  readonly labelColumn?: string;
  /** Absent without a model. */
  readonly decisions?: readonly ModelDecision[];
  readonly channels: readonly ChannelCheck[];
  /** What may make a result wrong. */
  readonly warnings: readonly string[];
  /** What is missing, and why. */
  readonly notes: readonly string[];
}
