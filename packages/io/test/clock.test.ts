import { createRandom } from '@gait/core';
import { expect, test } from 'vitest';
import { range, read, table } from './files.js';

async function clockOf(times: unknown[], heading = 'time (s)', options = {}) {
  const { channels, warnings, startS } = await read(
    table([[heading, 'value'], ...times.map((time, i) => [time, i])]),
    options,
  );
  return { rateHz: channels[0].rateHz, timesS: channels[0].timesS, warnings, startS };
}

test.each([
  [600, 4],
  [1500, 4],
  [204.8, 3],
  [60, 2],
  [128, 3],
  [800, 3],
  [100, 2],
  [1259.259, 7],
])(
  'times at %d Hz rounded to %d decimals give the true rate and an even clock',
  async (rateHz, decimals) => {
    const clock = await clockOf(range(3000).map((i) => (0.83 + i / rateHz).toFixed(decimals)));
    expect(clock).toEqual({ rateHz, timesS: undefined, warnings: [], startS: 0.83 });
  },
);

test('lost packets at 60 Hz give the true rate, with the gaps listed and not filled', async () => {
  const kept = range(600).filter((i) => i % 6 !== 3 && i !== 10);
  const { rateHz, timesS, warnings } = await clockOf(kept.map((i) => (i / 60).toFixed(4)));
  expect(rateHz).toBe(60);
  expect([...timesS]).toEqual(kept.map((i) => Number((i / 60).toFixed(4))));
  expect(warnings[0]).toMatch(
    /^100 gaps with 101 samples missing: 0.0333 to 0.0667 s, 0.1333 to 0.1833 s,/,
  );
});

test.each([100, 50, 25])(
  'one lost row at %d Hz is a gap although times have two decimals',
  async (hertz) => {
    const { rateHz, warnings } = await clockOf(
      range(500)
        .filter((i) => i !== 250)
        .map((i) => (i / hertz).toFixed(2)),
    );
    expect([rateHz, warnings]).toEqual([
      hertz,
      [expect.stringMatching(/^1 gap with 1 sample missing/)],
    ]);
  },
);

test('a long pause is a gap', async () => {
  const { rateHz, warnings } = await clockOf(
    range(2002).map((i) => (i <= 1000 ? i : i + 5999) / 100),
  );
  expect([rateHz, warnings]).toEqual([100, ['1 gap with 5999 samples missing: 10 to 70 s']]);
});

test('a repeated timestamp is kept and reported', async () => {
  const { rateHz, timesS, warnings } = await clockOf(
    [...range(50), ...range(50).map((i) => 49 + i)].map((i) => i / 100),
  );
  expect([rateHz, timesS.length, warnings]).toEqual([
    100,
    100,
    ['1 repeated timestamp, the first at 0.49 s'],
  ]);
});

test('times coarser than the samples give an even clock, and say so', async () => {
  const { rateHz, timesS, warnings } = await clockOf(
    range(4000).map((i) => Math.floor(i / 2)),
    'time (ms)',
  );
  expect([rateHz, timesS, warnings]).toEqual([
    2000,
    undefined,
    [expect.stringMatching(/repeated.*rounded to 0.001 s/)],
  ]);
});

test('jitter is kept in the times', async () => {
  const random = createRandom(2);
  const times = range(1000).map((i) =>
    Number((i / 100 + (i && random.uniform(-0.002, 0.002))).toFixed(5)),
  );
  const { rateHz, timesS, warnings } = await clockOf(times);
  expect(rateHz).toBeCloseTo(100, 1);
  expect([[...timesS], warnings]).toEqual([times, []]);
});

test('samples that arrive four at a time are spaced at their mean rate, with a warning', async () => {
  const { rateHz, warnings } = await clockOf(
    range(2000).map((i) => 40 * Math.floor(i / 4) + (i % 4)),
    'time (ms)',
  );
  expect(rateHz).toBeCloseTo(100, 0);
  expect(warnings).toEqual([expect.stringMatching(/bursts/)]);
});

test('a time unit that is worked out is reported, and one in doubt is asked for', async () => {
  expect(await clockOf([0, 10, 20], 'time')).toMatchObject({
    rateHz: 100,
    warnings: [expect.stringMatching(/read as ms/)],
  });
  await expect(clockOf([0, 1, 2], 'time')).rejects.toThrow(/`timeUnit`/);
  expect((await clockOf([0, 1, 2], 'time', { timeUnit: 'ms' })).rateHz).toBe(1000);
  expect((await clockOf([0, 1, 2], 'time', { rateHz: 60 })).rateHz).toBe(60);
});

test('another column can be the time, or none', async () => {
  expect((await clockOf([0, 0.5, 1], 'tick', { timeColumn: 'Tick', timeUnit: 's' })).rateHz).toBe(
    2,
  );
  expect((await clockOf([3, 2, 1], 'time', { timeColumn: 'none', rateHz: 7 })).rateHz).toBe(7);
});

test('clipping is reported, but a smooth peak and a switch are not', async () => {
  const wave = range(1000).map((i) => 3 * Math.sin(i / 16));
  const rows = wave.map((value, i) => [
    i / 100,
    Math.min(2, value).toFixed(3),
    value.toFixed(3),
    value > 1 ? 5 : 1,
  ]);
  const { warnings } = await read(table([['time', 'acc_x (g)', 'acc_y (g)', 'trigger'], ...rows]));
  expect(warnings).toEqual([
    `clipping in acc_x (${wave.filter((value) => value >= 1.9995).length} samples at 2 g)`,
  ]);
});

test('an extreme level is no clipping if only its rare neighbour makes it look common', async () => {
  const warningsOf = async (counts: Record<number, number>) => {
    const values = Object.entries(counts).flatMap(([level, count]) => Array(count).fill(level));
    const rows = values.map((value, i) => [i / 100, value]);
    return (await read(table([['time', 'emg (mV)'], ...rows]))).warnings;
  };
  const body = { 600: 1, 610: 90, 620: 200, 630: 60, 639: 1 };
  expect(await warningsOf({ ...body, 640: 12 })).toEqual([]);
  expect(await warningsOf({ ...body, 640: 300 })).toEqual([
    'clipping in emg (300 samples at 640 mV)',
  ]);
});

test.each([
  [['10', '110', '210'], 10],
  [['1', '105', '11'], 200],
])('fractions of a second %j step at %i Hz', async (fractions, rateHz) => {
  const rows = fractions.map((fraction) => [`10:00:00.${fraction}`, 1]);
  const [channel] = (await read(table([['time', 'a'], ...rows]))).channels;
  expect([channel.rateHz, channel.timesS]).toEqual([rateHz, undefined]);
});
