export { type Examples, examplesFrom, type Input } from './examples.js';
export {
  createModel,
  loadModel,
  loadNetwork,
  type Model,
  type SavedModel,
  type SavedNetwork,
  type TrainedNetwork,
} from './model.js';
export type * from './network.js';
export {
  type Cnn1dOptions,
  cnn1d,
  type MultiscaleCnnOptions,
  multiscaleCnn,
  type VggOptions,
  vgg,
} from './networks/convolutional.js';
export { type DenseNetOptions, denseNet, secbamDenseNet } from './networks/densenet.js';
export type { WindowOptions } from './networks/parts.js';
export { gru, type RecurrentOptions, rnn } from './networks/recurrent.js';
export { exportOnnx } from './onnx/export-onnx.js';
export type {
  Checkpoint,
  EpochRecord,
  Schedule,
  TrainingProgress,
  TrainOptions,
} from './training/options.js';
export { type TrainingResult, train } from './training/train.js';
export { DivergenceError } from './training/trainer.js';
