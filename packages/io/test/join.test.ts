import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { timeAt } from '@gait/core';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support.js';
import { readRecording } from '../src/index.js';
import { readRecordingFile } from '../src/node/index.js';
import { channel, range, read, table } from './files.js';

const scratch = scratchFolder();
const csv = (header, { startS = 0, count = 300, values = [1, 2, 3] } = {}) =>
  `${header}\n${table(range(count).map((i) => [(startS + i / 100).toFixed(2), ...values]))}`;
const gyro = (options?) => csv('time (s),gx,gy,gz', options);
const joined = (files, options?) =>
  readRecording(
    Object.entries(files).map(([name, text]) => new File([text], name)),
    options,
  );
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const sensors = ({ channels }) => [
  ...new Set(channels.map(({ name }) => name.replace(/_[xyz]$/, ''))),
];
const startsS = ({ channels }) => [channels[0], channels.at(-1)].map((one) => timeAt(one, 0));
function save(name, files) {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, name, file)), { recursive: true });
    writeFileSync(join(scratch, name, file), text);
  }
  return join(scratch, name);
}

describe("a file's name", () => {
  const bare = csv('time (s),x,y,z');
  test.each([
    [{ 'left.csv': gyro(), 'right.csv': gyro() }, ['left_gyro', 'right_gyro']],
    [
      { 'S1_L_shin.csv': gyro(), 'S1_rightfoot.txt': gyro() },
      ['left_shank_gyro', 'right_foot_gyro'],
    ],
    [{ 'walk_accel.csv': bare, 'walk_gyr.csv': csv('') }, ['acc', 'gyro']],
    [
      { 'acc1.csv': bare, 'gyro1.csv': bare, 'acc2.csv': bare, 'gyro2.csv': bare },
      ['imu1_acc', 'imu1_gyro', 'imu2_acc', 'imu2_gyro'],
    ],
    [{ 'walk-LF.csv': gyro(), 'walk-RF.csv': gyro() }, ['lf_gyro', 'rf_gyro']],
    [
      { 'left.csv': csv('time (s),right_foot_gyro_x,on', { values: [1, 2] }), 'b.csv': gyro() },
      ['right_foot_gyro', 'left_on', 'gyro'],
    ],
  ])('gives what its headings do not: %#', async (files, expected) => {
    expect(sensors(await joined(files))).toEqual(expected);
  });

  test('comes after its own sidecar, and before the mapping that is given', async () => {
    const sidecar = JSON.stringify({
      format: 'gait-sidecar',
      version: 1,
      channels: { '*': 'left_foot_*' },
    });
    const folder = save('sidecars', {
      'left.csv': gyro(),
      'left.csv.gait.json': sidecar,
      'right/imu.csv': gyro(),
    });
    const paths = ['left.csv', 'right/imu.csv'].map((name) => join(folder, name));
    const recording = await readRecordingFile(paths, { channels: { 'right_*': 'right_shank_*' } });
    expect(sensors(recording)).toEqual(['left_foot_gyro', 'right_shank_gyro']);
    expect(recording.warnings.join()).not.toContain('matches nothing');
  });

  test('does not make two walks one', async () => {
    const walk = csv('time (s),right_foot_gyro_x,right_foot_gyro_y,right_foot_gyro_z');
    await expect(joined({ 'a.csv': walk, 'b.csv': walk })).rejects.toThrow(
      /both hold right_foot_gyro_x.*one at a time/,
    );
    await expect(
      readRecordingFile(save('walks', { 'a.csv': gyro(), 'b.csv': gyro() })),
    ).rejects.toThrow(/both hold gyro_x.*recordings.csv/);
  });

  test('is in the error of a file that cannot be read', async () => {
    await expect(
      joined({ 'left.csv': gyro(), 'right.csv': 'a,b\n1,5\n0,2' }),
    ).rejects.toMatchObject({
      code: 'RATE_ABSENT',
      message: expect.stringMatching(/^right.csv: /),
    });
  });
});

describe('clocks', () => {
  test.each([
    [{}, { startS: 0.5 }, [0, 0.5], /one clock: right.csv starts 0.5 s after/],
    [
      { startS: 1.7e9 + 2.5 },
      { startS: 1.7e9 },
      [2.5, 0],
      /one clock: right.csv starts 2.5 s before/,
    ],
    [{ startS: 50 }, { startS: 51, count: 200 }, [0, 1], /one clock/],
    [{ startS: 50 }, { startS: 51 }, [0, 0], /clocks differ.*start together/],
    [{ startS: 1.7e9 }, { count: 280 }, [0, 0], /clocks differ.*start together/],
  ])('%j and %j start at %j', async (left, right, expected, said) => {
    const recording = await joined({ 'left.csv': gyro(left), 'right.csv': gyro(right) });
    expect(startsS(recording)).toEqual(expected);
    expect(recording.warnings.join()).toMatch(said);
  });

  test('Unix time joins files whose elapsed times each start at 0', async () => {
    const file = (startMs) =>
      table([
        ['epoch (ms)', 'elapsed (s)', 'gy'],
        ...range(300).map((i) => [startMs + 10 * i, i / 100, 1]),
      ]);
    expect(
      startsS(await joined({ 'left.csv': file(1.7e12), 'right.csv': file(1.7e12 + 340) })),
    ).toEqual([0, 0.34]);
  });

  test('the ticks of synchronised sensors join their files', async () => {
    const file = (first) =>
      table([
        ['PacketCounter', 'SampleTimeFine', 'Gyr_Y'],
        ...range(300).map((i) => [i, first + 10_000 * i, 1]),
      ]);
    expect(
      startsS(await joined({ 'left.csv': file(9_050_000), 'right.csv': file(9_000_000) })),
    ).toEqual([0.05, 0]);
  });

  test('files of different hours are refused, with advice that joins them', async () => {
    const files = {
      'left.csv': gyro({ startS: 1.7e9 }),
      'right.csv': gyro({ startS: 1.7e9 + 3600 }),
    };
    await expect(joined(files)).rejects.toThrow(/share no time.*`timeColumn: "none", rateHz: HZ`/);
    await expect(joined({ 'acc.csv': csv('time (s),x,y,z'), ...files })).rejects.toThrow(
      'share no time',
    );
    expect(startsS(await joined(files, { timeColumn: 'none', rateHz: 100 }))).toEqual([0, 0]);
  });
});

describe("a phone app's folder or zip", () => {
  const logged = (...zyx) =>
    table([
      ['time', 'seconds_elapsed', 'z', 'y', 'x'],
      ...range(300).map((i) => [`${170_000_000_003 + i}0000000`, (3 + i) / 100, ...zyx]),
    ]);
  const iphone = {
    'Accelerometer.csv': logged(0.5, 0, 0.25),
    'AccelerometerUncalibrated.csv': logged(1, 0, 0),
    'Annotation.csv': '',
    'Gravity.csv': logged(9.75, 0, 0),
    'Gyroscope.csv': logged(3, 2, 1),
    'GyroscopeUncalibrated.csv': logged(4, 3, 2),
    'Location.csv':
      'time,seconds_elapsed,latitude\n1700000000000000000,0,52.1\n1700000001000000000,1,52.2\n',
    'Metadata.csv': 'version,device name,platform\n3,iPhone,ios\n',
  };
  const android = { ...iphone, 'TotalAcceleration.csv': logged(10.25, 0, 0.25) };
  const phyphox = {
    'Accelerometer.csv': csv('"Time (s)","X (m/s^2)","Y (m/s^2)","Z (m/s^2)"', {
      values: [0.25, 0, 10.25],
    }),
    'Gyroscope.csv': csv('"Time (s)","X (rad/s)","Y (rad/s)","Z (rad/s)"', { startS: 0.02 }),
    'Linear Accelerometer.csv': csv('"Time (s)","X (m/s^2)","Y (m/s^2)","Z (m/s^2)"'),
    'meta/time.csv': '"event","experiment time"\n"START",0\n',
  };

  test.each(Object.entries({ iphone, android, phyphox }))(
    'of %s gives the gyroscope, and the acceleration with gravity',
    async (name, files) => {
      const inFolder = Object.fromEntries(
        Object.entries(files).map(([file, text]) => [`walk/${file}`, text]),
      );
      const recordings = [
        await read(zip(files)),
        await read(zip({ ...inFolder, '__MACOSX/walk/._Gyroscope.csv': '\0' })),
        await readRecordingFile(save(name, files)),
      ];
      for (const recording of recordings) {
        const first = (wanted) =>
          `${channel(recording, wanted).samples[0]} ${channel(recording, wanted).unit}`;
        expect(['acc_x', 'acc_z', 'gyro_x', 'gyro_z'].map(first)).toEqual([
          '0.25 m/s^2',
          '10.25 m/s^2',
          '1 rad/s',
          '3 rad/s',
        ]);
        expect(recording.warnings.join()).toContain('Gyroscope.csv (gyro)');
      }
    },
  );

  test('says what it left out, and why for a sensor', async () => {
    const { warnings } = await read(
      zip({ ...phyphox, 'Gyroscope.csv': 'gx\n1\n0', 'Notes.txt': 'windy' }),
    );
    expect(warnings.join('\n')).toMatch(
      /left out Gyroscope.csv: the sampling rate is absent.*\n(.*\n)*left out Notes.txt/,
    );
  });

  test('of each leg is joined with the other', async () => {
    const recording = await joined({ 'left.zip': zip(android), 'right.zip': zip(phyphox) });
    expect(sensors(recording)).toEqual(
      expect.arrayContaining(['left_acc', 'left_gyro', 'right_acc', 'right_gyro']),
    );
  });

  test('that is cut short, holds no table or unpacks beyond the limit is refused', async () => {
    await expect(read(zip(phyphox).subarray(0, 300))).rejects.toMatchObject({ code: 'DAMAGED' });
    await expect(read(zip({ 'content.xml': '<a/>' }))).rejects.toMatchObject({
      code: 'UNKNOWN_FORMAT',
    });
    await expect(read(zip(phyphox), { limits: { bytes: 5000 } })).rejects.toMatchObject({
      code: 'TOO_LARGE',
    });
  });
});
