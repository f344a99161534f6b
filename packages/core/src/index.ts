export {
  type ChannelName,
  formatChannelName,
  parseChannelName,
  type SensorKind,
  type Side,
} from './channel-name.js';
export { checkChoice, checkFinite, checkInteger, checkPositive, checkRange } from './checks.js';
export { type ChannelInfo, replayChannels, type SampleChunk, type StreamLayout } from './chunks.js';
export { indexAt, labelAt, lastTimeS, timeAt } from './clock.js';
export { type ErrorCode, errorMessage, InputError } from './errors.js';
export { type EvenBlock, evenBlocks } from './even-blocks.js';
export type { ChannelLike, SignalsLike } from './internal/channels.js';
export { type OptionMention, rewordOptions } from './option-mentions.js';
export { createRandom, type Random } from './random.js';
export {
  type Annotation,
  type Channel,
  type Clock,
  createRecording,
  type DatasetEntry,
  findChannels,
  type GaitEvent,
  type LabelColumn,
  type Recording,
} from './recording.js';
export { type Signals, sliceSignals, stackSignals, unstackSignals } from './signals.js';
export { argMax, mean, median, quantile, standardDeviation, variance } from './statistics.js';
export { openStored, type StoredHeader } from './stored.js';
export type { Stream } from './stream.js';
export { convertChannel, GRAVITY, normaliseUnit, quantityOf, unitFactor } from './units.js';
