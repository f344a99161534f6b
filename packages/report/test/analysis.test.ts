import { analyzeRecording } from '@gait/analysis';
import { createRecording, labelAt } from '@gait/core';
import { simulateWalk } from '@gait/sim';
import { describe, expect, test } from 'vitest';
import { analyzeRecording as reExported, renderAnalysis, summarizeAnalysis } from '../src/index.js';

const stand = { mode: 'standing', durationS: 2 };
const level = { mode: 'level_walk', durationS: 8 };
const walkWith = (sensors, route = [stand, level, stand]) =>
  simulateWalk({ route, sensors, emgRateHz: 1000 });
const shank = walkWith(['right_shank']);

test('analyzeRecording can still be imported from here', () => {
  expect(reExported).toBe(analyzeRecording);
});

describe('recordings with nothing to find', () => {
  const channel = (name, values, rateHz = 100) => ({
    name,
    unit: '',
    rateHz,
    samples: Float64Array.from(values),
  });
  test.each([
    [
      'standing',
      walkWith(['right_shank', 'right_thigh', 'right_pressure'], [stand]).recording.channels,
    ],
    ['no channel', []],
    ['no sample', [channel('right_shank_gyro_y', []), channel('calf_emg', [], 1000)]],
    ['one sample', [channel('right_thigh_gyro_y', [1]), channel('calf_emg', [1], 1000)]],
    ['only NaN', [channel('right_foot_gyro_y', [NaN, NaN]), channel('calf_emg', [NaN, NaN], 1000)]],
    [
      'a slow logger',
      [channel('right_shank_gyro_y', [1, 2, 3], 1), channel('calf_emg', [1, 2, 3], 1)],
    ],
    ['an unknown channel', [channel('temperature', [36, 37, 36])]],
  ])('%s gives no strides, a reason and a page', async (_, channels) => {
    const analysis = analyzeRecording(createRecording(channels));
    expect(analysis.strides).toEqual([]);
    expect(analysis.notes.length).toBeGreaterThan(0);
    expect(await renderAnalysis(analysis)).not.toMatch(/NaN[,"<]|undefined/);
  });
});

describe('scores', () => {
  const summaryOf = (pairs) => {
    const decisions = pairs.map(([label, truth], i) => ({
      timeS: i + 1,
      label,
      truth,
      confidence: 1,
    }));
    return summarizeAnalysis(analyzeRecording(shank.recording, { decisions }));
  };

  test('only decisions with a truth are scored', () => {
    const summary = summaryOf([['a', 'a'], ['a', 'b'], ['b', 'b'], ['b', 'b'], ['a']]);
    expect(summary).toMatch(/Decisions right +75\.0% +1 wrong of 4 scored/);
    expect(summary).toMatch(/^SIMULATED/);
  });

  test('the position in the cycle is scored the short way round', () => {
    // Errors of 1 and 7 have a root mean square of 5.
    expect(
      summaryOf([
        [99.5, 0.5],
        [50, 57],
      ]),
    ).toMatch(/Cycle error +5\.0%/);
  });
});

describe('size', () => {
  test('an hour stays under 3 MB, and the stretch with the only error is drawn', async () => {
    const short = walkWith(['right_shank'], [level]);
    const [source] = short.recording.channels.filter(({ name }) => name.endsWith('gyro_y'));
    const samples = Float64Array.from(
      { length: 360_000 },
      (_, i) => source.samples[i % source.samples.length],
    );
    const decisions = Array.from({ length: 3600 }, (_, timeS) => ({
      timeS,
      truth: 'a',
      label: timeS === 1910 ? 'b' : 'a',
      confidence: 1,
    }));
    const html = await renderAnalysis(
      analyzeRecording(createRecording([{ ...source, samples }]), { decisions }),
    );
    expect(html.length).toBeLessThan(3e6);
    expect(html).toContain('>1910 s<');
  });

  test('a dataset of 300 lists every recording, the worst first, in under 6 MB', async () => {
    const mode = shank.recording.labels[0];
    const decisions = [{ timeS: 5, label: 'standing', truth: labelAt(mode, 5), confidence: 1 }];
    const sound = analyzeRecording(shank.recording);
    const analyses = Array.from({ length: 300 }, (_, i) => ({
      ...sound,
      name: `walk${i}`,
      ...(i === 250 && { decisions }),
    }));
    const html = await renderAnalysis(analyses);
    expect(html.length).toBeLessThan(6e6);
    const [agreement, comparison, ...others] = html
      .split('<table')
      .flatMap((table) => [table.match(/(?<=<td>)walk\d+/g)].filter(Boolean));
    expect([agreement.length, agreement[0]]).toEqual([300, 'walk250']);
    expect([new Set(comparison).size, others]).toEqual([300, []]);
  });

  test('a range draws only that stretch, and must lie in the recording', async () => {
    const analysis = analyzeRecording(shank.recording);
    expect(await renderAnalysis(analysis, { fromS: 4, toS: 5 })).toContain('>4.3 s<');
    await expect(renderAnalysis(analysis, { fromS: 400 })).rejects.toThrow(/fromS 400/);
  });
});
