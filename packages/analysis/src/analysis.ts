import type { Channel, GaitEvent, Side } from '@gait/core';
import type { EventMatch, EventSensor, PhaseSpan, Stride, StrideSummary } from '@gait/segment';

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
  readonly strides: readonly LabelledStride[];
  readonly strideSummary: StrideSummary;
  readonly phaseSets: readonly PhaseSet[];
  readonly signals: readonly LegSignal[];
  readonly cycles: readonly MeanCycle[];
  /** Each muscle's rectified and smoothed sEMG. */
  readonly envelopes: readonly LegSignal[];
  readonly muscleCycles: readonly MeanCycle[];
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
