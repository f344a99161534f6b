export {
  /** @deprecated Import it from `@gait/analysis`. */
  type Analysis,
  /** @deprecated Import it from `@gait/analysis`. */
  type AnalysisOptions,
  /** @deprecated Import it from `@gait/analysis`. */
  analyzeRecording,
  /** @deprecated Import it from `@gait/analysis`. */
  type ChannelCheck,
  /** @deprecated Import it from `@gait/analysis`. */
  type LabelledStride,
  /** @deprecated Import it from `@gait/analysis`. */
  type LegSignal,
  /** @deprecated Import it from `@gait/analysis`. */
  type MeanCycle,
  /** @deprecated Import it from `@gait/analysis`. */
  type ModelDecision,
  /** @deprecated Import it from `@gait/analysis`. */
  type PhaseSet,
} from '@gait/analysis';
export { summarizeAnalysis } from './headlines.js';
export type * from './page/blocks.js';
export { renderReport } from './page/render-report.js';
export { type AnalysisPageOptions, renderAnalysis } from './render-analysis.js';
