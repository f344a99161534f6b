// What the types do not guard: option names, and one package's result as the next one's input.
import * as classify from '@gait/classify';
import * as core from '@gait/core';
import * as dsp from '@gait/dsp';
import * as dtw from '@gait/dtw';
import * as emg from '@gait/emg';
import * as nn from '@gait/nn';
import * as wavelet from '@gait/wavelet';
import { beforeEach, describe, expect, test, vi } from 'vitest';

const warn = vi.spyOn(console, 'warn').mockReturnValue();
beforeEach(() => void warn.mockClear());

const wave = (step) => Float64Array.from({ length: 400 }, (_, i) => Math.sin(i * step));
const x = wave(0.7);

describe('option names', () => {
  test.each([
    ['conditionEmg', 'causal', () => emg.conditionEmg(x, { rateHz: 1000, live: true })],
    ['rmsEnvelope', 'causal', () => emg.rmsEnvelope(x, { rateHz: 1000, centred: false })],
    ['movingMedian', 'causal', () => dsp.movingMedian(x, { windowSamples: 3, live: true })],
    ['denoise', 'level', () => dsp.denoise(x, { levels: 2 })],
    ['dwt', 'mode', () => wavelet.dwt(x, { wavelet: 'haar', mdoe: 'zero' })],
    ['dtwDistance', 'radius', () => dtw.dtwDistance(x, x, { radus: 2 })],
    ['scoreByGroup', 'labels', () => classify.scoreByGroup([1], [1], { groups: [1], lables: [] })],
    ['gru', 'units', () => nn.gru({ channels: 1, samples: 4, classes: 2, unit: 3 })],
    ['variance', 'ddof', () => core.variance(x, { dof: 1 })],
  ])('%s warns once, and suggests %s', (caller, name, call) => {
    call();
    call();
    expect(warn.mock.calls).toEqual([[expect.stringMatching(`^${caller}: .* mean "${name}"`)]]);
  });

  test('one honest object serves several functions in silence', () => {
    const shared = { rateHz: 1000, windowS: 0.05, stepS: 0.02, window: 'hann', causal: true };
    const options = { ...shared, order: 2, lowPassHz: 6, features: 'rms', minGapS: 0.1 };
    for (const run of [
      ...[emg.conditionEmg, emg.rmsEnvelope, emg.rectifiedEnvelope, emg.slidingWindows],
      ...[emg.extractFeatures, emg.detectOnsets, dsp.movingAverage, dsp.welch, dsp.spectrum],
    ]) {
      run(x, options);
    }
    for (const create of [dsp.butterworth, dsp.createMovingAverage, emg.createConditioner]) {
      create(options);
    }
    expect(warn).not.toHaveBeenCalled();
  });

  test.each([
    [{ causal: true }, [0, 0, 1, 1, 1]],
    [{ causal: false }, [0, 1, 1, 1, 0]],
    [{ centered: true }, [0, 1, 1, 1, 0]],
    [{ centered: false }, [0, 0, 1, 1, 1]],
  ])('movingAverage obeys %o', (options, expected) => {
    const means = dsp.movingAverage([0, 0, 3, 0, 0], { windowSamples: 3, ...options });
    expect([...means]).toEqual(expected);
    expect(warn).not.toHaveBeenCalled();
  });

  test('a window that cannot be as asked gives a warning', () => {
    dsp.movingAverage(x, { windowSamples: 3, causal: true, centred: true });
    dsp.createMovingAverage({ windowSamples: 3, centered: true });
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringContaining('causal true has no effect'),
      expect.stringContaining('never centred'),
    ]);
  });
});

describe('several channels', () => {
  const arrays = [x, wave(0.4), wave(0.9)];
  const channels = arrays.map((samples, c) => ({ name: `m${c}`, unit: '', rateHz: 1000, samples }));
  const rateHz = 1000;

  test.each(
    Object.entries({
      conditionEmg: (s) => emg.conditionEmg(s, { rateHz }),
      createConditioner: (s) => emg.createConditioner({ rateHz }).push(s),
      slidingWindows: (s) => emg.slidingWindows(s, { rateHz, windowS: 0.2, stepS: 0.1 }),
      extractFeatures: (s) => emg.extractFeatures(s, { features: 'hudgins' }),
      mapChannels: (s) => dsp.mapChannels(s, (signal) => signal.subarray(5)),
      alignToGravity: (s) => dsp.alignToGravity(s, { restingAcc: s }),
      estimateOrientation: (s) =>
        dsp.estimateOrientation({ acc: s, gyro: s }, { rateHz, gyroUnit: 'rad/s' }),
      dtwDistance: (s) => dtw.dtwDistance(s, [[0], [1], [2]]),
      stackSignals: core.stackSignals,
      unstackSignals: core.unstackSignals,
      sliceSignals: (s) => core.sliceSignals(s, 3, 9),
    }),
  )('%s takes each form alike', (_, run) => {
    const expected = run(core.stackSignals(arrays));
    expect(run(arrays.map((samples) => [...samples]))).toEqual(expected);
    expect(run(channels)).toEqual(expected);
  });

  test("a recording's channels bring their rate", () => {
    expect(emg.conditionEmg(channels).signals.shape).toEqual([3, 400]);
    for (const run of [emg.conditionEmg, emg.rmsEnvelope, emg.checkEmgQuality]) {
      expect(run(channels)).toEqual(run(arrays, { rateHz }));
    }
  });

  test('warpOnto feeds mapChannels', () => {
    const warped = dtw.warpOnto(
      [
        [0, 5],
        [1, 7],
      ],
      [
        [0, 0, 5],
        [1, 1, 7],
      ],
    );
    const doubled = dsp.mapChannels(warped, (signal) => signal.map((value) => 2 * value));
    expect([doubled.shape, [...doubled.data]]).toEqual([
      [2, 3],
      [0, 0, 10, 2, 2, 14],
    ]);
  });

  test.each([
    ['must be the rate of channel 0', () => emg.conditionEmg(channels, { rateHz: 2000 })],
    ['channel 1 is at 100 Hz', () => emg.conditionEmg([channels[0], { rateHz: 100, samples: x }])],
    ['channel 1 has 1 samples', () => dsp.mapChannels([x, [1]], dsp.detrend)],
    ['channel 0 must be an array', () => emg.conditionEmg([{}, {}], { rateHz })],
    ['channel 0 must be an array', () => core.stackSignals([1, 2])],
    ['rateHz undefined', () => emg.conditionEmg(arrays)],
  ])('refuses: %s', (message, call) => expect(call).toThrow(message));
});

describe('stored forms', () => {
  const rows = [[0], [1], [9], [10]];
  const labels = ['low', 'low', 'high', 'high'];

  test('a stringified classifier or transform loads', () => {
    const text = JSON.stringify(classify.fitClassifier(rows, labels, { kind: 'lda' }));
    expect(classify.loadClassifier(text).predict([[2], [8]])).toEqual(['low', 'high']);
    const scaler = JSON.stringify(classify.fitTransform(rows, { steps: [{ kind: 'min-max' }] }));
    expect(classify.loadTransform(scaler).apply([[5]])).toEqual([Float64Array.of(0.5)]);
  });

  test('a network loads under either name', () => {
    const model = nn.createModel(nn.gru({ channels: 1, samples: 4, classes: 2 }));
    for (const load of [nn.loadNetwork, nn.loadModel]) {
      expect(load(JSON.stringify(model)).predict([1, 2, 3, 4])).toEqual(
        model.predict([1, 2, 3, 4]),
      );
    }
  });

  test.each([
    ['bootstrap', { kind: 'forest', bootstrap: 'no' }],
    ['steps', { kind: 'lda', steps: 'pca' }],
    ['whiten', { kind: 'lda', steps: [{ kind: 'pca', whiten: 1 }] }],
  ])('a bad %s is named', (name, spec) => {
    expect(() => classify.fitClassifier(rows, labels, spec)).toThrow(`fitClassifier: ${name}`);
  });
});
