import { timeAt } from '@gait/core';
import { describe, expect, test } from 'vitest';
import { range, read, table } from './files.js';

const wave = (timeS) => Math.round(1000 * Math.sin(2 * Math.PI * timeS)) / 10;
const worstError = (channel, trueTimesS) =>
  Math.max(...trueTimesS.map((timeS, i) => Math.abs(timeAt(channel, i) - timeS)));

describe('a time with no plain heading', () => {
  const rowsAt = (...columns) =>
    range(200).map((i) => [...columns.map((column) => column(i)), wave(i / 50)]);

  test.each([
    ['', rowsAt((i) => 9000 + 20 * i)],
    [
      '',
      rowsAt(
        (i) => i,
        (i) => 5e6 + 20_000 * i,
      ),
    ],
    ['Unit7_TimestampSync_Unix,v\n', rowsAt((i) => 1.6e12 + 20 * i)],
    ['marca,v\n', rowsAt((i) => 3 + i / 50)],
    [
      'header.stamp.secs,header.stamp.nsecs,v\n',
      rowsAt(
        (i) => 40 + Math.floor(i / 50),
        (i) => (i % 50) * 2e7,
      ),
    ],
  ])('is found from its values under %j', async (header, rows) => {
    const { channels, warnings } = await read(header + table(rows));
    expect(channels.at(-1).rateHz).toBe(50);
    expect(channels).toHaveLength(rows[0].length - 1);
    expect(warnings.join()).toContain('is read as the time');
  });

  test.each([
    ['a count of rows', (i) => i + 5],
    ['a count of packets', (i) => Math.floor(1.5 * i)],
    ['a distance', (i) => Math.max(0, i - 50) * 0.03],
  ])('is not %s', async (_, column) => {
    await expect(read(table(rowsAt(column)))).rejects.toMatchObject({ code: 'RATE_ABSENT' });
  });

  test('is found above a footer', async () => {
    const { channels } = await read(`${table(rowsAt((i) => 20 * i))}end of log\n`);
    expect(channels.map(({ rateHz, samples }) => [rateHz, samples.length])).toEqual([[50, 200]]);
  });

  test('stays a channel when the rate is given', async () => {
    const { channels } = await read(table(rowsAt((i) => 20 * i)), { rateHz: 128 });
    expect(channels.map(({ rateHz }) => rateHz)).toEqual([128, 128]);
  });
});

test.each([
  ['overflows', 'time (ms)', (i) => (64_000 + 20 * i) % 2 ** 16],
  ['counts days', 'time', (i) => (45_000.25 + i / 50 / 86_400).toFixed(10)],
])('a clock that %s is read', async (_, heading, time) => {
  const { channels, warnings } = await read(
    table([[heading, 'v'], ...range(300).map((i) => [time(i), wave(i / 50)])]),
  );
  expect([channels[0].rateHz, channels[0].timesS, warnings.length]).toEqual([50, undefined, 1]);
});

describe('sensors whose rows take turns', () => {
  const inTurns = (heading, first, second) =>
    read(
      table([
        ['time (ms)', heading, 'x', 'y', 'z'],
        ...range(300).flatMap((i) => [first(i), second(i)]),
      ]),
    );

  test('are parted, and put in step if each has its own clock', async () => {
    const { channels, warnings } = await inTurns(
      'sensor',
      (i) => [10 * i, 'ACC', 1, 2, 3],
      (i) => [2500 + 10 * i, 'GYRO', 4, 5, 6],
    );
    expect(
      channels
        .map((one) => `${one.name} ${one.rateHz} ${timeAt(one, 0)} ${one.samples[9]}`)
        .slice(2, 4),
    ).toEqual(['acc_z 100 0 3', 'gyro_x 100 0 4']);
    expect(warnings.join()).toContain('2.5 s ahead');
  });

  test('are not a label that changes with each step', async () => {
    const row = (i) => [10 * i, i % 40 < 20 ? 'left' : 'right', 1, 2, 3];
    const { labels } = await inTurns(
      'foot',
      (i) => row(2 * i),
      (i) => row(2 * i + 1),
    );
    expect(labels.map(({ name }) => name)).toEqual(['foot']);
  });
});

describe('two clocks in one file', () => {
  test('are found under any heading that mentions a time', async () => {
    const rows = range(200).map((i) => [700 + 10 * i, wave(i / 100), 700 + 20 * i, wave(i / 50)]);
    const { channels } = await read(table([['acc_time', 'a', 'gyro_time', 'b'], ...rows]));
    expect(channels.map(({ name, rateHz }) => `${name} ${rateHz}`)).toEqual(['a 100', 'b 50']);
  });

  const sideBySide = (second) =>
    read(
      table([
        ['time (ms)', 'a', 'time (ms)', 'b'],
        ...range(500).map((i) => [8000 + 10 * i, wave(i / 100), ...second(i)]),
      ]),
    );

  test('start together if they share their rows', async () => {
    const { channels, warnings } = await sideBySide((i) => [6750 + 10 * i, 1]);
    expect(channels.map((channel) => timeAt(channel, 0))).toEqual([0, 0]);
    expect(warnings.join()).toMatch(/clocks differ.*1.25 s behind.*moved/);
  });

  test('are one clock if a device started later and has fewer rows', async () => {
    const { channels } = await sideBySide((i) => (i < 400 ? [9000 + 10 * i, 1] : []));
    expect(channels.map((channel) => timeAt(channel, 0))).toEqual([0, 1]);
  });
});

describe.each(['packet', 'PacketCounter'])('the counter %s', (name) => {
  test.each([2, 9])('is no clock if other packets take one number in %i rows', async (every) => {
    const rows = range(600).map((i) => [i + Math.floor(i / every), wave(i / 100)]);
    const { channels, warnings } = await read(table([[name, 'v'], ...rows]), { rateHz: 100 });
    expect(channels[0].timesS).toBeUndefined();
    expect(warnings.join()).toContain('also counts other packets');
  });

  test.each([2, 9])('is a clock if a sample is lost in %i rows', async (every) => {
    const counts = range(600).map((i) => i + Math.floor(i / every));
    const { channels } = await read(
      table([[name, 'v'], ...counts.map((count) => [count, wave(count / 100)])]),
      { rateHz: 100 },
    );
    expect(
      worstError(
        channels[0],
        counts.map((count) => count / 100),
      ),
    ).toBe(0);
  });
});

describe('times in bursts', () => {
  const readAt = (timesS) =>
    read(table([['time (s)', 'v'], ...timesS.map((timeS) => [timeS.toFixed(4), wave(timeS)])]));

  test('are kept where the rate of rows changes and the bursts are close', async () => {
    const timesS = range(500).flatMap((burst) =>
      range(burst < 250 ? 4 : 3).map((i) => burst * 0.02 + i * 0.001),
    );
    const { channels, warnings } = await readAt(timesS);
    expect(worstError(channels[0], timesS)).toBeLessThan(1e-9);
    expect(warnings).toEqual([expect.stringContaining('times are kept')]);
  });

  test('are evened out piece by piece where the rate changes between slow packets', async () => {
    const takenS = range(1500).map((i) => (i < 1000 ? i / 100 : 10 + (i - 1000) / 50));
    const { channels, warnings } = await readAt(
      takenS.map((timeS) => Math.floor(timeS * 10 + 1e-6) / 10),
    );
    // One even clock would be 2.5 s out. The first packet's wait of 0.09 s cannot be known.
    expect(worstError(channels[0], takenS)).toBeLessThan(0.1);
    expect(warnings.join()).toMatch(/moved them by up to 0\.\d+ s/);
  });

  test('say how far an even clock moved them', async () => {
    // Each fourth sample brings the three before it. The link is 3 ms late on every second packet.
    const arrivalsS = range(1001).map(
      (i) => Math.ceil(i / 4) * 0.04 + (Math.ceil(i / 4) % 2) * 0.003,
    );
    const { warnings } = await readAt(arrivalsS);
    expect(warnings.join()).toContain('100 Hz; this moved them by up to 0.033 s');
  });
});
