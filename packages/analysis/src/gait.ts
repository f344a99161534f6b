import {
  type Channel,
  convertChannel,
  evenBlocks,
  type GaitEvent,
  InputError,
  lastTimeS,
  type Recording,
  unitFactor,
} from '@gait/core';
import { isUpperLeg, MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import {
  type AngleCycles,
  clinicalPhases,
  contactPhases,
  type Detection,
  detectEvents,
  type EventMatch,
  type EventSensor,
  findAngleCycles,
  findBouts,
  findStrides,
  landmarkPhases,
  matchEvents,
  measureStrides,
  type Stride,
  summariseStrides,
} from '@gait/segment';
import type { Analysis, LegSignal, PhaseSet } from './analysis.js';
import { joinBlocks } from './join-blocks.js';

/** A detector has too little signal to go on this close to either end of a recording. */
export const EDGE_S = 0.6;
export const TOLERANCE_S = 0.15;
const SIDES = ['right', 'left'] as const;

type Gait = Pick<
  Analysis,
  | 'sensors'
  | 'events'
  | 'eventMatch'
  | 'bouts'
  | 'stridesFrom'
  | 'strides'
  | 'strideSummary'
  | 'phaseSets'
  | 'signals'
  | 'warnings'
  | 'notes'
>;

/** The result of `work`, or undefined if the recording lacks what it needs. */
function ifPossible<Result>(
  work: () => Result,
  onRefusal?: (reason: string) => void,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onRefusal?.(error.message.replace(/^\w+: /, ''));
    return undefined;
  }
}

/** Events, strides and phases, from the best source that the recording has. */
export function analyzeGait(
  recording: Recording,
  reference: readonly GaitEvent[],
  sensor?: string | readonly string[],
): Gait {
  const notes: string[] = [];
  const detect = () => detectEvents(recording, { sensor });
  // A sensor that was asked for and is not there is an error, not a finding.
  const detection = sensor
    ? detect()
    : ifPossible(detect, (reason) => notes.push(reason.replace(/\. The channels are:.*/s, '')));
  const warnings = [...(detection?.warnings ?? [])];
  const angles = legAngles(recording);

  let stridesFrom: Gait['stridesFrom'] = 'events';
  let strides: Stride[] = findStrides(detection ?? reference);
  if (detection) {
    const measured = measureStrides(recording, strides);
    strides = measured.strides;
    const hasLengths = strides.some(({ lengthM }) => lengthM !== undefined);
    (hasLengths ? warnings : notes).push(...measured.warnings);
  } else if (angles.length > 0) {
    stridesFrom = 'angle';
    strides = angles.flatMap(angleStrides).sort((a, b) => a.startS - b.startS);
    warnings.push(...angles.flatMap((angle) => angle.warnings));
    notes.push(
      `strides run between peaks of flexion of ${angles.map((a) => a.sensor).join(' and ')}, which give no stance or swing`,
    );
  } else if (reference.length > 0) {
    stridesFrom = 'reference';
    notes.push('strides come from the reference events');
  }
  const strideSummary = summariseStrides(strides);
  if (detection || stridesFrom === 'reference') notes.push(...strideSummary.warnings);

  const sensors = detection?.sensors ?? [];
  const angleSignals = angles.map(({ angle, side }) => ({ channel: angle, side }));
  return {
    sensors,
    events: detection?.events ?? [],
    eventMatch: detection && matchReference(detection, reference, lastTimeS(recording)),
    bouts: findBouts(detection ?? strides.flatMap(edgesOf)).map(({ startS, endS }) => ({
      startS,
      endS,
    })),
    stridesFrom,
    strides,
    strideSummary,
    phaseSets: findPhases(recording, strides, angles[0], notes),
    signals: [...sensors.flatMap((own) => sensorSignal(recording, own)), ...angleSignals],
    warnings,
    notes,
  };
}

function edgesOf({ startS, endS, side }: Stride): GaitEvent[] {
  return [startS, endS].map((timeS) => ({ timeS, side, type: 'heel_strike' }));
}

/** Thighs and hips only: a shank already shows as the sensor of the events. */
function legAngles(recording: Recording): AngleCycles[] {
  const channels = recording.channels.filter(({ name }) => isUpperLeg(name));
  const find = (sensor?: string) =>
    ifPossible(() => [findAngleCycles({ ...recording, channels }, { sensor })]) ?? [];
  const sided = SIDES.flatMap((side) => find(side));
  return sided.length > 0 ? sided : find();
}

function angleStrides({ cycles, side }: AngleCycles): Stride[] {
  return cycles.map((cycle) => {
    const strideS = cycle.endS - cycle.startS;
    return { ...cycle, side, strideS, stepsPerMinute: 120 / strideS };
  });
}

function findPhases(
  recording: Recording,
  strides: readonly Stride[],
  angle: AngleCycles | undefined,
  notes: string[],
): PhaseSet[] {
  if (strides.length === 0) return [];
  const contact = ifPossible(() => contactPhases(recording));
  const clinical = clinicalPhases(strides);
  notes.push(...(contact?.warnings ?? []));
  if (strides.some(({ toeOffS }) => toeOffS !== undefined)) notes.push(...clinical.warnings);
  const stance = strides.flatMap(({ side, startS, toeOffS, endS, irregular }) =>
    toeOffS === undefined || irregular
      ? []
      : [
          { phase: 'stance', side, startS, endS: toeOffS },
          { phase: 'swing', side, startS: toeOffS, endS },
        ],
  );
  const landmarks = angle && ifPossible(() => landmarkPhases(recording, { sensor: angle.sensor }));
  const sets: PhaseSet[] = [
    clinical.phases.length > 0
      ? { method: 'clinical', phases: clinical.phases }
      : { method: 'stance', phases: stance },
    { method: 'contact', phases: contact?.phases ?? [] },
    { method: 'landmark', phases: landmarks?.phases ?? [] },
  ];
  return sets.filter(({ phases }) => phases.length > 0);
}

/** Judges each leg only where, and in the kinds of event that, the reference covers it. */
function matchReference(
  { events, sensors }: Detection,
  reference: readonly GaitEvent[],
  durationS: number,
): EventMatch | undefined {
  const matches = sensors.flatMap(({ side }) => {
    const truth = reference.filter((event) => !side || !event.side || event.side === side);
    if (truth.length === 0) return [];
    const types = new Set(truth.map(({ type }) => type));
    const found = events.filter((event) => event.side === side && types.has(event.type));
    return matchEvents(found, truth, {
      toleranceS: TOLERANCE_S,
      startS: Math.max(EDGE_S, truth[0].timeS - TOLERANCE_S),
      endS: Math.min(durationS - EDGE_S, truth[truth.length - 1].timeS + TOLERANCE_S),
    });
  });
  if (matches.length === 0) return undefined;
  return {
    pairs: matches.flatMap(({ pairs }) => pairs),
    missed: matches.flatMap(({ missed }) => missed),
    extra: matches.flatMap(({ extra }) => extra),
  };
}

/** What the detector saw: the gyroscope about the axis of the swing, or the foot's total load. */
function sensorSignal(recording: Recording, sensor: EventSensor): LegSignal[] {
  const { name, kind, side, axis } = sensor;
  const own = sensor.channels.flatMap(
    (wanted): Channel | [] => recording.channels.find((channel) => channel.name === wanted) ?? [],
  );
  if (kind === 'imu' && !axis) return [{ channel: own[0], side }];
  const weights = axis ?? own.map(() => 1);
  const blocks = evenBlocks(own.slice(0, weights.length), { maxGapS: MAX_BRIDGED_GAP_S });
  const channel: Channel = {
    name: kind === 'imu' ? `${name} sagittal angular velocity` : `${name} in all`,
    unit: sensor.unit ?? own[0].unit,
    ...joinBlocks(blocks, ({ signals }) =>
      signals[0].map((_, i) => weights.reduce((sum, weight, c) => sum + weight * signals[c][i], 0)),
    ),
  };
  const converts = unitFactor(channel.unit, 'deg/s') !== undefined;
  return [{ channel: converts ? convertChannel(channel, 'deg/s') : channel, side }];
}
