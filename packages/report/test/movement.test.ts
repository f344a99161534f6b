import { analyzeRecording } from '@gait/analysis';
import { simulateWalk } from '@gait/sim';
import { expect, test } from 'vitest';
import { comparisonBlocks } from '../src/sections/comparison.js';
import { jointBlocks, pathBlocks } from '../src/sections/movement.js';

const sensors = ['thigh', 'shank', 'foot'].flatMap((site) => [`left_${site}`, `right_${site}`]);
const leg = { mode: 'level_walk', durationS: 6 };

test('the path marks its turn, and each joint has left against right', () => {
  const route = [leg, { ...leg, durationS: 2, turnDeg: -90 }, leg];
  const analysis = analyzeRecording(simulateWalk({ route, sensors }).recording);
  const [chart, table] = pathBlocks(analysis);
  expect(chart.marks.map(({ label }) => label)).toEqual([
    'start',
    expect.stringMatching(/^[89]\d° right$/),
  ]);
  expect(table.title).toBe('1 turn');
  const legs = jointBlocks(analysis)
    .slice(1)
    .map(({ series }) => series.map(({ name }) => name.split(' ')[0]));
  expect(legs).toEqual(Array(3).fill(['right', 'left']));
});

test('a comparison shows the fast walk as the faster', () => {
  const analyses = ['slow', 'fast'].map((speed) =>
    analyzeRecording(simulateWalk({ route: [leg], speed, sensors: ['right_foot'] }).recording, {
      name: speed,
    }),
  );
  const [, { categories, series }] = comparisonBlocks(analyses);
  expect(categories).toEqual(['slow', 'fast']);
  expect(series[0].values[1] / series[0].values[0]).toBeCloseTo(1.3 / 0.7, 0);
});
