import { describe, expect, test } from 'vitest';
import { expectClose } from '../../../test/support.js';
import { channel, outline, range, read, table } from './files.js';

const rows = (width, count = 4) =>
  range(count).map((i) => range(width).map((c) => ((i * 7 + c) % 5) + 0.5));
const timed = (width, count = 4) => rows(width, count).map((row, i) => [i / 100, ...row]);
const withColumns = (headings: string, options = {}) =>
  read(`time (s),${headings}\n${table(timed(headings.split(',').length))}`, options);
const xyz = (pattern: string) =>
  [...'xyz'].map((axis) => pattern.replace('@', axis).replace('#', axis.toUpperCase())).join();
const names = ({ channels }) =>
  channels.map(({ name, unit }) => (unit ? `${name} (${unit})` : name)).join();
const imu = (place = '', acc = '', gyro = '') =>
  `${xyz(`${place}acc_@${acc}`)},${xyz(`${place}gyro_@${gyro}`)}`;

test.each([
  [`${xyz('a#')},${xyz('g#')}`, imu()],
  [`${xyz('Ac#')},${xyz('Gy#')}`, imu()],
  [`${xyz('thigh_ac_@')},${xyz('thigh_gy_@')}`, imu('thigh_')],
  [
    ['a@1', 'g@1', 'a@2', 'g@2', 'a@3', 'g@3'].map(xyz).join(),
    ['imu1_', 'imu2_', 'imu3_'].map((one) => imu(one)).join(),
  ],
  [['a@', 'g@', 'a@', 'g@'].map(xyz).join(), `${imu('imu1_')},${imu('imu2_')}`],
  [['Lacc#', 'Lgyr#', 'Racc#', 'Rgyr#'].map(xyz).join(), `${imu('left_')},${imu('right_')}`],
  ['Gyro X,Y', 'gyro_x,gyro_y'],
  ['Accel X (g),Y,Z,Gyro X,Y,Z', imu('', ' (g)')],
  ['Accel (g),,,Gyro,,', imu('', ' (g)')],
  ['acc[0],acc[1],acc[2],Rate1 (rad/s),Rate2 (rad/s),Rate3 (rad/s)', imu('', '', ' (rad/s)')],
  [`${xyz('a@_m/s/s')},${xyz('g@_mdps')}`, imu('', ' (m/s^2)', ' (mdps)')],
  [`${xyz('a@_g')},${xyz('omega_@')}`, imu('', ' (g)')],
  [xyz('@-axis (deg/s)'), xyz('gyro_@ (deg/s)')],
  [xyz('Magnetometer # (G)'), xyz('mag_@ (gauss)')],
  [`${xyz('w@')},${xyz('B@')}`, `${xyz('gyro_@')},${xyz('mag_@')}`],
  [`${xyz('linear_acceleration.@')},${xyz('angular_velocity.@')}`, imu()],
  [
    `${xyz('S1_Accel_LN_#')},${xyz('S1_Accel_WR_#')},${xyz('S1_Gyro_#')}`,
    `${xyz('s1_ln_acc_@')},${imu('s1_')}`,
  ],
  [`${xyz('a@')},${xyz('gF@')},${xyz('w@')}`, `${xyz('free_acc_@')},${imu('', ' (g)')}`],
  [`${xyz('body_acc_@')},${xyz('total_acc_@')},${xyz('gyro_@')}`, `${xyz('body_acc_@')},${imu()}`],
  [
    'FP2_Force:Z,R Fz (N),left foot load (N),Vertical GRF',
    'fp2_force_z,right_force_z (N),left_foot_force (N),force_z',
  ],
  ['Soleus 20-450 Hz (uV),EMG TA 500 Hz (uV)', 'soleus_emg (uV),ta_emg (uV)'],
  ['Pressure (mBar),air_pressure', 'barometer (hPa),air_barometer'],
])('%s are named together', async (headings, expected) => {
  expect(names(await withColumns(headings))).toBe(expected);
});

test.each([
  xyz('M@'),
  xyz('A@ (mm)'),
  xyz('Mag # (V)'),
  xyz('LKneeVel # (deg/s)'),
  'Acc1,Acc2,Acc3,Acc4',
  'Grip force (N),Soleus force',
  `${xyz('linear_acc_@')},${xyz('gyro_@')}`,
  `${xyz('imu1_acc_@')},${xyz('imu2_gyro_@')}`,
  `${xyz('pelvis_acc_@')},${xyz('gyro_@')}`,
])('%s keep their names', async (headings) => {
  const { channels } = await withColumns(headings);
  expect(channels.filter(({ formerName }) => formerName)).toEqual([]);
  expect(channels.filter(({ name }) => /mag_|^acc_|^gyro_x.+/.test(name))).toEqual([]);
});

test('a mapping and a calibration that use a former name still apply', async () => {
  const headings = `${xyz('imu.linear_acceleration.@')},${xyz('imu.angular_velocity.@')},${xyz('m#')}`;
  const recording = await withColumns(headings, {
    channels: { 'imu_linear_*': 'left_foot_*' },
    calibrations: { mX: { zero: 0.5, sensitivity: 2, unit: 'uT' } },
  });
  expect(recording.channels[0].name).toBe('left_foot_acc_x');
  expect(outline(recording)[6]).toBe('mag_x (uT) 100: 0.5 1.5 0 1');
});

test('gravity and the acceleration without it are added', async () => {
  const text = (z) =>
    `time (s),${xyz('acceleration#')},${xyz('gravity#')}\n${table(range(3).map((i) => [i / 100, 0.25, 0, z, 0, 0, -1]))}`;
  const recording = await read(text(0.125));
  expect([...channel(recording, 'acc_z').samples]).toEqual([-0.875, -0.875, -0.875]);
  expect(channel(recording, 'free_acc_z').samples[0]).toBe(0.125);
  expect((await read(text(-0.875))).channels).toHaveLength(6);
});

test.each([
  'dq_W,dq_X,dq_Y,dq_Z,dv[1] (m/s),dv[2] (m/s),dv[3] (m/s)',
  `OriInc_q0,OriInc_q1,OriInc_q2,OriInc_q3,${xyz('VelInc_# (m/s)')}`,
])('the increments %s become rates', async (headings) => {
  // 0.1 rad about y in each of 50 samples a second; the second quaternion is the same turn negated.
  const [w, y] = [Math.cos(0.05), Math.sin(0.05)];
  const body = [1, -1, 1].map((sign, i) => [i / 50, sign * w, 0, sign * y, 0, 0, 0, 0.2]);
  const recording = await read(`time (s),${headings}\n${table(body)}`);
  expectClose(channel(recording, 'gyro_y').samples, [5, 5, 5]);
  expectClose(channel(recording, 'acc_z').samples, [10, 10, 10]);
  expect([channel(recording, 'gyro_y').unit, channel(recording, 'acc_z').unit]).toEqual([
    'rad/s',
    'm/s^2',
  ]);
});

describe('the rows above the headings', () => {
  test('name a sensor from any of its columns', async () => {
    const block = ['Accelerometer,,,Gyroscope,,', 'X,Y,Z,X,Y,Z'];
    const three = `Version=2,17,,Right Shank,,,,18,,Wrist,,,\nTime,${block[0]},${block[0]}\n,${block[1]},${block[1]}\n`;
    const two = `,17,,Right Shank,,,,18,,Wrist,,,\nTime,${imu()},${imu()}\n`;
    for (const header of [three, two])
      expect(names(await read(header + table(timed(12))))).toBe(
        `${imu('right_shank_')},${imu('wrist_')}`,
      );
  });

  test.each([
    ['Acquisition frequency: 128 Hz', 128],
    ['# Walk 3, sampled at 1.5 kHz, low-pass filter 450 Hz', 1500],
    ['Sample rate (Hz)\t250 per channel', 250],
    ['--- Made at 60 Hz  Filter Normal ---', 60],
    ['Interval=\t0.002 s', 500],
    ['0.5 msec/sample', 2000],
    ['Abtastrate: 102,4 Hz', 102.4],
    ['# {"device": {"notch": 50, "samplingRate": 200}}', 200],
  ])('give the rate in %s', async (title, rateHz) => {
    const text = `${title}\na\tb\tc\n${table(rows(3), '\t')}`;
    expect((await read(text)).channels[0].rateHz).toBe(rateHz);
    expect((await read(text, { rateHz: 77 })).channels[0].rateHz).toBe(77);
  });

  test.each(['Notch filter at 50 Hz', 'Heart rate: 80', 'Gyro at 200 Hz; compass at 20 Hz'])(
    'give no rate in %s',
    async (title) => {
      await expect(read(`${title}\na,b,c\n${table(rows(3))}`)).rejects.toMatchObject({
        code: 'RATE_ABSENT',
      });
    },
  );

  test('name the columns in JSON, and their numbers still map them', async () => {
    const device = { sensor: ['EMG', 'ECG'], column: ['seq', 'A1', 'A2'], 'sampling rate': 1000 };
    const text = `# Log\n# ${JSON.stringify({ 'aa:bb': device })}\n# End\n${table(rows(3), '\t')}`;
    expect(outline(await read(text)).map((line) => line.split(':')[0])).toEqual([
      'seq () 1000',
      'a1_emg () 1000',
      'A2 () 1000',
    ]);
    expect(names(await read(text, { channels: { 'column 3': 'heart' } }))).toBe('seq,a1_emg,heart');
  });

  test('name the columns a line each', async () => {
    const titles =
      "Channel 3: 'RF', 4 values, units: mV, 2000 samples per second.\nChannel 5: 'Flexion', 4 values, units: deg\n";
    const recording = await read(titles + table(rows(2), '\t'));
    expect([names(recording), recording.channels[0].rateHz]).toEqual([
      'RF (mV),Flexion (deg)',
      2000,
    ]);
  });

  test('are not taken from a JSON comment that happens to have as many commas', async () => {
    const text = `# {"fs":50,"columns":["a","b","c"]}\n${table(rows(3))}`;
    expect(names(await read(text))).toBe('a,b,c');
  });

  test('still place a column that is empty', async () => {
    const text = `,Left Foot,,Right Foot,\ntime,gx,gy,gx,gy\n${table(timed(3).map((row) => [...row, '']))}`;
    expect(names(await read(text))).toBe(
      'left_foot_gyro_x,left_foot_gyro_y,right_foot_gyro_x,right_foot_gyro_y',
    );
  });

  test('list the columns in a comment', async () => {
    expect(names(await read(`# Columns: t gx gy\n${table(timed(2), ' ')}`))).toBe('gyro_x,gyro_y');
  });

  test('describe a column named value', async () => {
    const text = `A title\nName,Units,Side\nRight force,kN,\n\ntime,value\n${table(timed(1))}`;
    expect(names(await read(text))).toBe('right_force (kN)');
  });
});

test.each([
  [',', ' '],
  ['\t', ','],
  [' ', ';'],
])('a header split by %j fits rows split by %j', async (inHeader, inRows) => {
  const text = `${['t (s)', 'gx (rad/s)', 'gy (rad/s)'].join(inHeader)}\n${table(timed(2), inRows)}`;
  expect(names(await read(text))).toBe('gyro_x (rad/s),gyro_y (rad/s)');
});

test.each([
  JSON.stringify({ gyro: rows(3) }),
  JSON.stringify(rows(3), null, 2),
  rows(1)
    .map(([x]) => JSON.stringify({ x }))
    .join('\n'),
  JSON.stringify({ gyro: rows(3, 120_000) }),
])('JSON is refused as JSON: %#', async (text) => {
  await expect(read(text, { rateHz: 100 })).rejects.toMatchObject({
    code: 'UNKNOWN_FORMAT',
    message: expect.stringContaining('this is JSON'),
  });
});

describe('loads', () => {
  const stance = (i) =>
    i % 100 >= 30 && i % 100 < 90
      ? Math.round(700 * Math.sin((Math.PI * ((i % 100) - 29)) / 61))
      : undefined;
  const readForce = async (cell) =>
    channel(
      await read(
        table([['time (s)', 'left_force (N)'], ...range(300).map((i) => [i / 100, cell(i)])]),
      ),
      'left_force',
    ).samples;

  test('a blank between steps is no load, and one within a step is lost', async () => {
    const isLost = (i) => i >= 150 && i < 170;
    const samples = await readForce((i) => (isLost(i) ? '' : stance(i)));
    expect([...samples]).toEqual(range(300).map((i) => (isLost(i) ? NaN : (stance(i) ?? 0))));
  });

  test('a blank is lost where the sensor writes its swings', async () => {
    const samples = await readForce((i) => (i > 110 && i < 210 ? '' : (stance(i) ?? 0)));
    expect(samples[160]).toBeNaN();
  });

  test("a pressure that stays at the air's is a barometer, whatever its place", async () => {
    const body = range(100).map((i) => [i / 100, 98.7 + (i % 3) / 100, 98 + (stance(i) ?? 0) / 50]);
    const recording = await read(
      table([['time (s)', 'left_foot_pressure (kPa)', 'right_foot_pressure (kPa)'], ...body]),
    );
    expect(names(recording)).toBe('left_foot_barometer (kPa),right_foot_pressure (kPa)');
  });
});
