import { InputError, sliceSignals, stackSignals } from '@gait/core';
import { expect, test } from 'vitest';
import { expectClose } from '../../../test/support.js';
import { createModel, loadModel, multiscaleCnn, secbamDenseNet } from '../src/index.js';
import { fixture, floats, modelWith, NAMED, SMALL, WINDOW, wave } from './support.js';

const model = createModel(SMALL);
const regression = (input, ...layers) => ({ input, layers, task: 'regression' });

test.each(Object.keys(NAMED))('%s answers the same alone, in a batch and reloaded', (name) => {
  const original = createModel(NAMED[name](WINDOW));
  const inputs = Array.from({ length: 70 }, (_, row) => wave(48, row));
  const alone = inputs.map((input) => original.predict(input));
  expect(original.predictBatch(inputs)).toEqual(alone);
  const lazy = { count: 70, fill: (index, input) => input.set(inputs[index]) };
  expect(loadModel(JSON.stringify(original)).predictBatch(lazy)).toEqual(alone);
});

test('the saved form is the network and little-endian floats, [inputs, units] then biases', () => {
  const weights = Buffer.from(Float32Array.of(1, 2, 3, 4, 10, 20).buffer).toString('base64');
  const dense = modelWith(regression([2], { type: 'dense', units: 2 }), weights);
  expect([...dense.predict([1, 100])]).toEqual([311, 422]);
  expect(dense.toJSON().weights).toBe(weights);
  expect(() => dense.predict([3e38, 3e38])).toThrow('predict: the input overflows the network');
});

test('the multi-scale CNN has the weights of its description, and takes other kernels', () => {
  const sizes = { channels: 9, samples: 200, classes: 4 };
  const convolutions = 3 * 16 + 3 * 16 * 32 + 2 * 9 * 32 * 32;
  const rest = 2 * (16 + 3 * 32 + 100) + 9 * 50 * 32 * 100 + 101 * 4;
  expect(createModel(multiscaleCnn(sizes)).parameterCount).toBe(convolutions + rest);
  const square = createModel(multiscaleCnn({ ...sizes, kernels: [3, 3, 3, 3] }));
  expect(square.parameterCount).toBe(convolutions + rest + 6 * 16 + 6 * 16 * 32);
});

test('a DenseNet takes a window of one channel, and can average before classifying', () => {
  const network = secbamDenseNet({ channels: 1, samples: 8, classes: 2, head: 'average' });
  // 16 channels and two layers of 8 make 32, which are halved and grow to 32 again.
  expect(createModel(network).features([wave(8)])[0]).toHaveLength(32);
});

test('a view of signals is read as its values are, and no inputs give no answers', () => {
  const channels = [0, 1, 2].map((phase) => wave(30, phase));
  const values = channels.flatMap((channel) => [...channel.subarray(5, 21)]);
  expect(model.predict(sliceSignals(stackSignals(channels), 5, 21))).toEqual(model.predict(values));
  expect(model.predictBatch([])).toEqual([]);
});

test('an input of the wrong shape or with a NaN is named, and the model still works', () => {
  const before = model.predict(wave(48));
  expect(() => model.predict(wave(47))).toThrow(
    'predict: the input has 47 values, and the network takes [3, 16], which is 48 values',
  );
  const transposed = stackSignals(Array.from({ length: 16 }, () => wave(3)));
  expect(() => model.predict(transposed)).toThrow('has the shape [16, 3]');
  expect(() => model.predictBatch([wave(48), wave(48).fill(NaN, 20)])).toThrow(
    'predictBatch: input 1 has NaN at index 20',
  );
  expect(model.predict(wave(48))).toEqual(before);
});

test('a model keeps its answers while hundreds of others come and go', () => {
  const { network, after, x, predictions } = fixture('training').find((c) => c.network);
  const kept = modelWith(network, after);
  for (let seed = 0; seed < 300; seed++) {
    createModel(SMALL, { seed }).predict(wave(48));
    expectClose(kept.predict(floats(x).subarray(0, 5)), floats(predictions).subarray(0, 3), 1e-4);
  }
});

const conv = { type: 'conv', filters: 2, kernel: 3 };
const tied = (units) => ({ type: 'dense', units, shared: 'a' });
test.each([
  [regression([], conv), 'input [] must be [features]'],
  [regression([4], { type: 'lstm' }), 'layers[0]: type "lstm" must be one of'],
  [regression([2, 8], { ...conv, strides: 2 }), 'conv has no option "strides"'],
  [regression([4], conv), 'layers[0] (conv): its input [4] must be [channels, samples]'],
  [regression([2, 8], { ...conv, kernel: [3, 3] }), 'kernel [3,3] must be one number'],
  [regression([2, 2], { ...conv, padding: 'valid' }), 'spanning 3 must fit in its input of 2'],
  [regression([2, 8], { ...conv, padding: 'causal', stride: 4 }), 'at least its stride 4'],
  [regression([2, 3], { type: 'maxPool', size: 4 }), 'size 4 must fit in its input [2, 3]'],
  [regression([2, 8], conv), 'the output [2, 8] must be flat'],
  [regression([4], { type: 'dropout', rate: 1 }), 'rate 1 must be at least 0 and below 1'],
  [regression([3, 8], { type: 'add', branches: [[], [conv]] }), 'give [3, 8], [2, 8]'],
  [regression([3, 8], { type: 'multiply', branches: [[], [conv]] }), 'there must be two'],
  [
    regression([3], { type: 'concat', branches: [[], [tied(0)]] }),
    'branches[1][0] (dense): units 0',
  ],
  [regression([3], tied(2), tied(3)), 'the shared weight "a" has 6 values on the input [3]'],
  [{ ...regression([3], tied(1)), task: 'classification' }, 'the number of classes 1 must be'],
])('faulty network %# is refused with its place and the rule', (network, message) => {
  expect(() => createModel(network)).toThrow(message);
});

const saved = model.toJSON();
test.each([
  [JSON.stringify(saved).slice(0, 100), 'truncated'],
  [{ ...saved, format: 'other' }, 'expected the format "gait-nn-model"'],
  [{ ...saved, version: 2 }, 'update the gait packages'],
  [{ ...saved, network: null }, 'the saved network is damaged'],
  [{ ...saved, weights: saved.weights.slice(16) }, 'holds 228 values where the network has 231'],
  [{ ...saved, weights: '?' }, 'weights is not base64'],
  [{ ...saved, weights: `////////${saved.weights.slice(8)}` }, 'not finite'],
])('damaged model %# is refused', (damaged, message) => {
  expect(() => loadModel(damaged)).toThrow(InputError);
  expect(() => loadModel(damaged)).toThrow(message);
});
