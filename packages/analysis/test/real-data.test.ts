import { readFileSync } from 'node:fs';
import { mean } from '@gait/core';
import { readDataset } from '@gait/io/node';
import { expect, test } from 'vitest';
import { hasRealData, realData } from '../../../test/support.js';
import { analyzeRecording } from '../src/index.js';

test.skipIf(!hasRealData)(
  'the mean stride length of a real walk is that of motion capture',
  async () => {
    const [{ recording, referenceEvents }] = await readDataset(realData('data', 'mocap'));
    const [header, ...rows] = readFileSync(realData('data', 'mocap', 'strides.csv'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const column = header.findIndex((name) => name.includes('length'));
    const { strideSummary, eventMatch } = analyzeRecording(recording, { referenceEvents });
    const trueM = mean(rows.map((row) => Number(row[column])));
    // The reference leaves out the short strides at the ends.
    expect(Math.abs(strideSummary.parameters.lengthM.mean - trueM)).toBeLessThan(0.08);
    expect(eventMatch.missed).toEqual([]);
  },
);

test.skipIf(!hasRealData)('real calf muscles peak in late stance', async () => {
  const entries = await readDataset(realData('data', 'emg-walk'));
  const peaks = entries.map(({ recording, referenceEvents }) => {
    const { muscleCycles } = analyzeRecording(recording, { referenceEvents });
    const cycle = muscleCycles.find(({ name }) => name.includes('soleus')).groups[0].mean;
    return cycle.indexOf(Math.max(...cycle));
  });
  expect(mean(peaks)).toBeGreaterThan(30);
  expect(mean(peaks)).toBeLessThan(55);
});
