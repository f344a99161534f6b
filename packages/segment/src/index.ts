export { createJointAngleStream, type JointAngleStream } from './angles/angle-stream.js';
export { type JointAngle, type JointAngleOptions, jointAngles } from './angles/joint-angles.js';
export type { JointName } from './angles/joints.js';
export { decodeSwitches, type SwitchOptions } from './contact/decode-switches.js';
export type { ContactOptions } from './contact/switch.js';
export {
  type AngleCycleOptions,
  type AngleCycles,
  findAngleCycles,
} from './cycles/angle-cycles.js';
export { findKneeCycles, type KneeCycles } from './cycles/knee-cycles.js';
export type { AngleOptions } from './cycles/leg-angle.js';
export {
  type Cycle,
  type NormalisedCycle,
  type NormalisedCycles,
  type NormaliseOptions,
  normaliseCycles,
} from './cycles/normalise-cycles.js';
export { type Detection, detectEvents, type EventOptions } from './detect-events.js';
export { createEventDetector, type EventDetector } from './event-detector.js';
export {
  type Identification,
  type IdentifiedSensor,
  type IdentifyOptions,
  identifySensors,
} from './identify/identify-sensors.js';
export type { Activity } from './identify/movement.js';
export type { WornSite } from './identify/site.js';
export { markedEvents } from './laboratory/marked-events.js';
export { type MarkerEvents, markerEvents } from './laboratory/marker-events.js';
export { type PlateContact, plateContacts } from './laboratory/plate-contacts.js';
export {
  type EventMatch,
  type EventPair,
  type EventScores,
  type MatchOptions,
  matchEvents,
  scoreEvents,
} from './match-events.js';
export { clinicalPhases, EIGHT_PHASES, type EightPhase } from './phases/clinical.js';
export {
  type ContactPhase,
  type ContactPhaseOptions,
  contactPhases,
} from './phases/contact-phases.js';
export {
  type Landmark,
  type LandmarkCycle,
  type LandmarkPhases,
  landmarkPhases,
} from './phases/landmarks.js';
export { labelPhases, type PhaseSpan } from './phases/phase-spans.js';
export type { SensorOptions } from './sensors.js';
export { type Bout, type BoutOptions, findBouts } from './strides/find-bouts.js';
export {
  findStrides,
  findSwings,
  type Stride,
  type StrideOptions,
} from './strides/find-strides.js';
export type { Irregularity } from './strides/irregular.js';
export { type MeasureOptions, measureStrides } from './strides/measure-strides.js';
export {
  type ParameterSummary,
  type Spread,
  type StrideParameter,
  type StrideSummary,
  summariseStrides,
} from './strides/summarise.js';
export {
  findTemplateStrides,
  learnStrideTemplate,
  loadStrideTemplate,
  type StrideTemplate,
  type TemplateMatch,
} from './strides/template.js';
export { findTurns, type Turn, type TurnOptions, type Turns } from './turns/find-turns.js';
export type {
  DetectedEvent,
  EventSensor,
  Events,
  ImuSite,
  LegSpan,
  LiveEvent,
  ProximalSite,
  Span,
} from './types.js';
