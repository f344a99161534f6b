export type { Calibration } from './calibration.js';
export type { Limits } from './limits.js';
export { missingChannelsMessage } from './missing-channels.js';
export type { FileChannel, FileRecording, ReadOptions } from './options.js';
export { readRecording } from './read-recording.js';
export { parseSidecar } from './sidecar.js';
export { type CsvValue, formatCsv, formatRecordingCsv } from './write/csv.js';
