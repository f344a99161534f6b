export type * from './analysis.js';
export { type AnalysisOptions, analyzeRecording } from './analyze-recording.js';
export { type ChooseOptions, type ChosenEvents, chooseEvents } from './choose-events.js';
export type { MuscleOptions } from './muscle-activity.js';
export { type PhaseDuration, phaseDurations } from './phase-durations.js';
export { type PooledAnalyses, poolAnalyses } from './pool.js';
export type { DecisionScores } from './scores.js';
