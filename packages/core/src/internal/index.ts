// What the gait packages share. Nothing here is promised to stay.
export { MAX_BRIDGED_GAP_S } from './gaps.js';
export { checkOptionNames, warnOfMisspeltOptions } from './options.js';
