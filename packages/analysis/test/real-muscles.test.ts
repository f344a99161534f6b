import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { mean, median } from '@gait/core';
import { readDataset, readRecordingFile } from '@gait/io/node';
import { markedEvents, markerEvents, plateContacts } from '@gait/segment';
import { describe, expect, test } from 'vitest';
import { analyzeRecording } from '../src/index.js';

const root = process.env.GAIT_DATA;
const dataset = (name) => readDataset(join(root, 'data', name));
const c3d = (name) => readRecordingFile(join(root, 'formats', 'c3d', name));
const nearestS = (timeS, others) => Math.min(...others.map((other) => Math.abs(other - timeS)));
const timesOf = (events, { type, side }) =>
  events.filter((event) => event.type === type && event.side === side).map(({ timeS }) => timeS);

const scipy = JSON.parse(
  gunzipSync(
    readFileSync(new URL('fixtures/muscle-reference.json.gz', import.meta.url)),
  ).toString(),
);

function correlation(a, b) {
  const [x, y] = [a, b].map((values) => Array.from(values, (value) => value - mean(values)));
  const dot = (p, q) => p.reduce((sum, value, i) => sum + value * q[i], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

describe.skipIf(!root)('real muscles', { timeout: 120_000 }, () => {
  test("a treadmill's mean cycles are SciPy's, and its heel strikes are found without events", async () => {
    const [{ recording, referenceEvents }] = await dataset('emg-treadmill');
    const { muscles } = analyzeRecording(recording, { referenceEvents });
    const fits = scipy.cycles.map((cycle, m) => correlation(cycle, muscles[m].mean));
    expect(fits).toHaveLength(13);
    expect(Math.min(...fits)).toBeGreaterThan(0.99);
    const edgesS = analyzeRecording(recording).strides.flatMap(({ startS, endS }) => [
      startS,
      endS,
    ]);
    const strikesS = timesOf(referenceEvents, { type: 'heel_strike', side: 'right' });
    const worstS = Math.max(...strikesS.map((timeS) => nearestS(timeS, edgesS)));
    expect(worstS / 1.036).toBeLessThan(0.08);
    console.log({ lowestCorrelation: Math.min(...fits), worstS });
  });

  test('cycles from a knee match its flexion peaks, and the muscles alone its stride', async () => {
    const { peaks } = scipy;
    const errors = (await dataset('emg-knee')).map(({ file, recording }) => {
      const { count, strideS } = peaks[file];
      expect(Math.abs(analyzeRecording(recording).strides.length - count)).toBeLessThanOrEqual(1);
      const channels = recording.channels.filter(({ name }) => name.endsWith('emg'));
      const { strides } = analyzeRecording({ ...recording, channels });
      return Math.abs(median(strides.map((stride) => stride.strideS)) / strideS - 1);
    });
    expect(errors.filter((error) => error < 0.05).length).toBeGreaterThanOrEqual(14);
    const strides = Object.values(peaks).map(({ strideS }) => strideS);
    const guessed = strides.filter(
      (strideS) => Math.abs(median(strides) / strideS - 1) < 0.05,
    ).length;
    console.log({ worstStrideError: Math.max(...errors), guessed });
  });

  test('with their names hidden, channels are known as sEMG and given the right leg', async () => {
    const counts = { channels: 0, known: 0, right: 0 };
    for (const { recording, referenceEvents } of await dataset('emg-walk')) {
      const renamed = (nameOf) => ({
        ...recording,
        channels: recording.channels.map((channel, c) => ({
          ...channel,
          name: nameOf(channel.name, c),
          unit: '',
        })),
      });
      counts.channels += recording.channels.length;
      counts.known += analyzeRecording(
        renamed((_, c) => `A${c}`),
        { referenceEvents },
      ).muscles.length;
      // The legs are swapped, so that a fall back on the right leg counts as wrong.
      const events = referenceEvents.map((event) => ({
        ...event,
        side: event.side === 'left' ? 'right' : 'left',
      }));
      const { muscles } = analyzeRecording(
        renamed((name) => name.replace('right_', '')),
        { events },
      );
      counts.right += muscles.filter(({ side }) => side === 'left').length;
    }
    expect(counts.known / counts.channels).toBeGreaterThan(0.95);
    expect(counts.right / counts.channels).toBeGreaterThan(0.95);
    console.log(counts);
  });

  test("a C3D's marks give its strides, and its markers the same events", async () => {
    const recording = await c3d('dec_int_emg_plates_events.c3d');
    const { strides } = analyzeRecording(recording);
    expect(strides.map(({ side, strideS }) => `${side} ${strideS.toFixed(2)}`)).toEqual([
      'right 1.20',
      'left 1.22',
    ]);
    const { events } = markerEvents(recording);
    const errorsS = markedEvents(recording).map((mark) =>
      nearestS(mark.timeS, timesOf(events, mark)),
    );
    expect(errorsS).toHaveLength(8);
    expect(Math.max(...errorsS)).toBeLessThan(0.05);
    expect(mean(errorsS)).toBeLessThan(0.025);
    console.log({ worstS: Math.max(...errorsS), meanS: mean(errorsS) });
  });

  test('plates give the contacts and sides that another file marks', async () => {
    const contacts = plateContacts(await c3d('sample02_pc_int.c3d'));
    expect(contacts.map(({ side }) => side)).toEqual(['right', 'left']);
    const found = contacts.flatMap(({ startS, endS }) => [startS, endS]);
    for (const [i, markS] of [0.38, 0.92, 0.84, 1.4].entries())
      expect(Math.abs(found[i] - markS)).toBeLessThan(0.025);
  });
});
