// What the benchmarks need to fit the tests of a sensor's site. Nothing here is promised to stay.
export { identifyWith } from '../identify/identify-sensors.js';
export type { Measures } from '../identify/measures.js';
export { readMovement } from '../identify/movement.js';
export { SURE } from '../identify/place.js';
export { type Evidence, type SiteWeights, TESTED_SITES } from '../identify/site.js';
export { SITE_WEIGHTS } from '../identify/site-weights.js';
