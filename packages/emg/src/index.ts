export {
  type Burst,
  type BurstEvent,
  type BurstOptions,
  createBurstDetector,
  findBursts,
} from './bursts.js';
export type { EmgInput, EmgOutput, RateOptional } from './channels.js';
export { type CoContraction, coContraction } from './co-contraction.js';
export {
  type ConditionOptions,
  conditionEmg,
  createConditioner,
  type EmgBand,
  emgFilter,
} from './condition.js';
export type { EmgStream } from './emg-stream.js';
export {
  createRectifiedEnvelope,
  createRmsEnvelope,
  type RectifiedEnvelopeOptions,
  type RmsEnvelopeOptions,
  rectifiedEnvelope,
  rmsEnvelope,
} from './envelope.js';
export { EMG_FEATURES, type EmgFeature, type FeatureOptions } from './features/catalogue.js';
export { extractFeatures, featureNames } from './features/extract.js';
export { checkMuscle, type MuscleCheck, type MuscleProblem } from './muscles/check-muscle.js';
export { findMuscles, type MuscleChannel } from './muscles/find-muscles.js';
export {
  findMuscleCycles,
  type MuscleCycles,
  type MuscleEnvelope,
} from './muscles/muscle-cycles.js';
export type { EmgForm } from './muscles/signal-profile.js';
export { timingFit } from './muscles/usual-timing.js';
export { maximalContraction, meanCyclePeak, normaliseEmg } from './normalise.js';
export { detectOnsets, type OnsetOptions, type Onsets, teagerKaiser } from './onsets.js';
export {
  checkEmgQuality,
  type EmgProblem,
  type EmgQuality,
  type QualityOptions,
} from './quality.js';
export type { Span } from './span.js';
export {
  createSlidingWindows,
  type EmgWindow,
  slidingWindows,
  type WindowOptions,
  type WindowStream,
} from './windows.js';
