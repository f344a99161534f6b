// What @gait/report needs to draw an analysis as it was scored. Nothing here is promised to stay.
export { EDGE_S, TOLERANCE_S } from '../gait.js';
export { strideGroups } from '../mean-cycles.js';
export { CYCLE_TOLERANCE, faultTimes, isWrong } from '../scores.js';
export { decidedShares, decisionSpans } from '../spans.js';
