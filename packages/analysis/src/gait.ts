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
  type EventMatch,
  type EventSensor,
  findAngleCycles,
  findBouts,
  findStrides,
  type Identification,
  identifySensors,
  landmarkPhases,
  type MeasureOptions,
  matchEvents,
  measureStrides,
  type Stride,
  summariseStrides,
} from '@gait/segment';
import type { Analysis, LegSignal, PhaseSet } from './analysis.js';
import { backSignal } from './back-signal.js';
import { type ChooseOptions, chooseEvents } from './choose-events.js';
import { joinBlocks } from './join-blocks.js';
import { looseHipAngles } from './joint-cycles.js';
import type { Muscle } from './muscles.js';
import { otherStrides } from './other-strides.js';

/** A detector has too little signal to go on this close to either end of a recording. */
export const EDGE_S = 0.6;
export const TOLERANCE_S = 0.15;
const SIDES = ['right', 'left'] as const;

type Gait = Pick<
  Analysis,
  | 'sensors'
  | 'events'
  | 'eventOrigin'
  | 'eventMatch'
  | 'bouts'
  | 'stridesFrom'
  | 'strideSource'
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

type GaitOptions = ChooseOptions & Pick<MeasureOptions, 'heightM'>;

/** The measured strides, from the best source that the recording has. */
export function chooseStrides(
  given: Recording,
  reference: readonly GaitEvent[],
  { heightM, ...options }: GaitOptions,
  muscles: readonly Muscle[],
) {
  const refusals: string[] = [];
  const choose = () => chooseEvents(given, options);
  const { sensor, site, unit } = options;
  // A sensor that was asked for and is not there is an error, not a finding.
  const isAsked = Boolean(sensor);
  const detection = isAsked
    ? choose()
    : ifPossible(choose, (reason) => refusals.push(reason.replace(/\. The channels are:.*/s, '')));
  const recording = detection?.recording ?? given;
  const notes = [...(detection?.notes ?? [])];
  const identified = identifySensors(recording, { sensor, site, unit });
  // The detector tells the same guesses, where it was used.
  const guesses = detection?.origin === 'sensors' ? [] : identified.warnings;
  const warnings = [...guesses, ...(detection?.warnings ?? [])];
  const angles = legAngles(identified, notes);
  const untold = (reason: string) =>
    guesses.reduce((rest, guess) => `${rest}. `.replace(`${guess}. `, '').slice(0, -2), reason) ||
    [];

  let stridesFrom: Gait['stridesFrom'] = 'events';
  let strides: Stride[] = detection ? findStrides(detection) : [];
  const sensorNames = detection?.sensors.map(({ name }) => name).join(', ');
  let strideSource = notes.join('; ') || `the events come from ${sensorNames}`;
  let estimateSignals: LegSignal[] = [];
  // An IMU that shows no stride says that nobody walks. A dead switch or a lone plate does not.
  const isSettled =
    strides.length > 0 || isAsked || detection?.sensors.some(({ kind }) => kind === 'imu');
  if (isSettled) {
    const measured = measureStrides(recording, strides, { sensor, site, unit, heightM });
    strides = measured.strides;
    const hasLengths = strides.some(({ lengthM }) => lengthM !== undefined);
    if (hasLengths) warnings.push(...measured.warnings);
    else if (detection?.origin === 'sensors') notes.push(...measured.warnings);
  } else {
    const other = otherStrides(recording, reference, angles, muscles);
    if (other) {
      ({ stridesFrom, strides, note: strideSource, signals: estimateSignals = [] } = other);
      warnings.push(...(other.warnings ?? []));
      notes.push(other.note);
    } else notes.push(...refusals.flatMap(untold), ...angles.flatMap((angle) => angle.warnings));
  }
  const found = { detection, recording, identified, angles, isSettled, estimateSignals };
  return { stridesFrom, strideSource, strides, warnings, notes, found };
}

/** Events, strides and phases. */
export function analyzeGait(
  given: Recording,
  reference: readonly GaitEvent[],
  options: GaitOptions,
  muscles: readonly Muscle[],
): Gait {
  const { stridesFrom, strideSource, strides, warnings, notes, found } = chooseStrides(
    given,
    reference,
    options,
    muscles,
  );
  const { detection, recording, identified, angles, isSettled, estimateSignals } = found;
  const strideSummary = summariseStrides(strides);
  if (stridesFrom === 'events' ? detection : stridesFrom === 'reference')
    notes.push(...strideSummary.warnings);

  const sensors = detection?.sensors ?? [];
  const angleSignals = angles.map(({ angle, side }) => ({ channel: angle, side }));
  return {
    sensors,
    events: detection?.events ?? [],
    eventOrigin: detection?.origin,
    eventMatch: detection && matchReference(detection, reference, lastTimeS(recording)),
    bouts: findBouts(isSettled && detection ? detection : strides.flatMap(edgesOf)).map(
      ({ startS, endS }) => ({
        startS,
        endS,
      }),
    ),
    stridesFrom,
    strideSource: strides.length > 0 ? strideSource : 'no stride was found; give `events`',
    strides,
    strideSummary,
    phaseSets: findPhases(identified.recording, strides, angles[0], notes),
    signals: [
      ...sensors.flatMap((own) => sensorSignal(recording, own)),
      ...angleSignals,
      ...estimateSignals,
    ],
    warnings,
    notes,
  };
}

function edgesOf({ startS, endS, side }: Stride): GaitEvent[] {
  return [startS, endS].map((timeS) => ({ timeS, side, type: 'heel_strike' }));
}

/** Thighs and hips only: a shank already shows as the sensor of the events. */
function legAngles({ recording, sensors }: Identification, notes: string[]): AngleCycles[] {
  const idle = sensors.filter(
    ({ site, activity, channels }) =>
      site === 'thigh' && channels.length === 6 && ['pedalling', 'still'].includes(activity),
  );
  for (const { name } of idle)
    notes.push(`${name} does not walk, so its movements are not taken for strides`);
  const named = recording.channels.filter(
    ({ name }) => isUpperLeg(name) && !idle.some(({ channels }) => channels.includes(name)),
  );
  const channels = [...named, ...looseHipAngles(recording.channels)];
  const find = (sensor?: string) =>
    ifPossible(() => [findAngleCycles({ ...recording, channels }, { sensor })]) ?? [];
  const sided = SIDES.flatMap((side) => find(side));
  return sided.length > 0 ? sided : find();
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
  const sides = sensors.flatMap(({ site, side }) => (site === 'lower_back' ? SIDES : [side]));
  const isBack = sensors.some(({ site }) => site === 'lower_back');
  const matches = sides.flatMap((side) => {
    const truth = reference.filter(
      (event) =>
        (!side || !event.side || event.side === side) && !(isBack && event.type === 'toe_off'),
    );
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
  if (sensor.site === 'lower_back') return [backSignal(name, own.slice(-3))];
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
