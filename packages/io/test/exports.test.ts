import { expect, test } from 'vitest';
import { EXPORTS } from './exports.js';
import { channel, outline, range, read, table } from './files.js';

test.each([
  [
    'witClassic',
    [
      'acc_x (g) 100: 1 4 7',
      'gyro_y (deg/s) 100: 2 5 8',
      'T (degC) 100: 20 20 20',
      'mag_x () 100: 3 6 9',
      'quat_w () 100: 1 1 1',
    ],
  ],
  ['witChinese', ['acc_x (g) 10: 1 4 7', 'gyro_z (deg/s) 10: 2 5 8', 'mag_y (uT) 10: 3 6 9']],
  ['witTwoDevices', ['aa_01_acc_x (g) 10: 1 2 3', 'bb_02_acc_x (g) 10: 4 5']],
  [
    'emgworks',
    ['right_tibialis_anterior_emg (V) 2000: 1 2 3 4', 'mini_sensor_4_gyro_x (deg/s) 148.1481: 5 6'],
  ],
  ['discover14', ['left_shank_emg (mV) 1259.259: 1 2 3', 'left_shank_acc_x (g) 148.1481: 4 5']],
  ['discover2', ['avanti_sensor_3_emg (mV) 1000: 1 2 3', 'avanti_sensor_3_acc_x (g) 500: 4 5']],
  ['delsysApi', ['avanti_sensor_emg () 1925.926: 1 2 3', 'avanti_sensor_acc_x () 148.148: 4 5']],
  ['xsens', ['acc_x (m/s^2) 100: 1 2 3', 'gyro_y (rad/s) 100: 4 5 6', 'Mat[1][1] () 100: 7 8 9']],
  ['xsensTicks', ['gyro_y (rad/s) 40: 1 2 3']],
  ['dot', ['gyro_y (deg/s) 60: 1 2 3 4']],
  [
    'vicon',
    [
      'Plate 1 - Force Fz (N) 200: 1 2 3 4',
      'Plate 2 - Force Fz (N) 200: 5 6 7 8',
      'VL (V) 200: 9 9 9 9',
      'P:HEE X (mm) 100: NaN 1',
      'P:HEE Y (mm) 100: NaN 2',
    ],
  ],
  ['noraxon', ['right_tibialis_anterior_emg (uV) 2000.356: 1 2 3']],
  ['noraxonAscii', ['left_shank_acc_x (mg) 1500: 1.5 2.5 3.5']],
  [
    'opensim',
    ['pelvis_tx (m) 100: 1 4', 'right_knee_angle (deg) 100: 2 5', 'ground_force_vy (N) 100: 3 6'],
  ],
  [
    'opensense',
    [
      'right_shank_quat_w () 100: 1 0.5',
      'right_shank_quat_x () 100: 0 0.5',
      'right_shank_quat_y () 100: 0 -0.5',
      'right_shank_quat_z () 100: 0 0.5',
    ],
  ],
  ['witApp', ['gyro_x (deg/s) 100: 1 2 3']],
  ['witSeconds', ['0x50_acc_x (g) 100: 1 2', '0x51_acc_x (g) 100: 4 5']],
  ['discoverLink', ['left_shank_emg (mV) 1000: 1 2']],
  ['noraxonRecord', ['left_tibialis_anterior_emg (uV) 2000.4: -1.25 2.25 3.25']],
  ['opensimSpeeds', ['knee_angle_r (deg/s) 100: 1 2']],
  ['opensimActivations', ['flex_dig_r () 100: 1 2']],
  ['opensimSpatial', range(6).map((c) => `a ${c + 1} () 100: ${c + 1} 0`)],
  ['phyphoxGerman', ['gyro_x (rad/s) 100: 1.5 -0.25']],
  ['sensorLoggerWrist', ['gyro_x (rad/s) 100: 1 4', 'yaw (rad) 100: 2 5', 'quat_w () 100: 3 6']],
  ['phyphox', ['gyro_x (rad/s) 100: 1.5 -0.25']],
  ['sensorLogger', ['z () 100: 1 3', 'x () 100: 2 4']],
])('%s gives its names, units, rates and samples', async (name, expected) => {
  expect(outline(await read(EXPORTS[name]))).toEqual(expected);
});

test('zeros below a slower channel are padding', async () => {
  const padded = EXPORTS.emgworks.replace('3,,', '3,0,0').replace('0.0015,4', '0.0015,4,0,0');
  expect(outline(await read(padded))).toEqual(outline(await read(EXPORTS.emgworks)));
});

test('a device that starts later keeps its delay, and a stuck chip clock is reported', async () => {
  const recording = await read(EXPORTS.witTwoDevices);
  expect([...channel(recording, 'bb:02 Acceleration X').timesS]).toEqual([
    0.05,
    expect.closeTo(0.15),
  ]);
  expect(recording.warnings.join()).toMatch(/"Chip Time" does not advance/);
});

test('counters that wrap round still show lost packets', async () => {
  const [mt, dot] = [await read(EXPORTS.xsens), await read(EXPORTS.dot)];
  expect([...mt.channels[0].timesS]).toEqual([0, 0.01, 0.03]);
  expect([...dot.channels[0].timesS]).toEqual([0, 1 / 60, 2 / 60, 5 / 60]);
  expect(dot.warnings).toEqual(['1 gap with 2 samples missing: 0.03333333 to 0.08333333 s']);
});

test('an Xsens file with neither a rate nor ticks asks for the rate', async () => {
  const text = EXPORTS.xsens.replace('Update Rate', 'Other');
  await expect(read(text)).rejects.toThrow(/rate is absent.*`rateHz/);
  expect((await read(text, { rateHz: 40 })).channels[0].rateHz).toBe(40);
});

test("Vicon's events and Delsys' markers count from the first sample", async () => {
  expect((await read(EXPORTS.vicon)).annotations).toEqual([
    { timeS: 0.01, label: 'Left Foot Strike' },
  ]);
  expect((await read(EXPORTS.discover2)).annotations).toEqual([{ timeS: 0.002, label: 'start' }]);
});

test('an OpenSim header that misstates its rows is reported', async () => {
  expect((await read(EXPORTS.opensim)).warnings).toEqual([
    'the header declares 9 rows, and the file holds 2',
  ]);
});

test("HuGaDB's counts become g and deg/s, and its activities become modes", async () => {
  const recording = await read(EXPORTS.hugadb);
  expect(outline(recording)).toEqual(
    expect.arrayContaining([
      'right_thigh_acc_z (g) 58.8: 0.5 1.5',
      'left_shank_gyro_y (deg/s) 58.8: 500 1500',
      'left_vastus_lateralis_emg () 58.8: 128 128',
    ]),
  );
  expect(recording.labels).toMatchObject([
    { name: 'mode', values: ['level_walk', 'stair_ascent'] },
  ]);
  expect(recording.warnings.join()).toMatch(/state no rate/);
});

test('a HuGaDB gyroscope at its range is reported, and a scaled copy is not scaled again', async () => {
  const warningsOf = async (text: string) => (await read(text)).warnings.join();
  expect(await warningsOf(EXPORTS.hugadb)).not.toMatch(/ten times/);
  expect(await warningsOf(EXPORTS.hugadb.replaceAll('24576', '32767'))).toMatch(/ten times/);
  const scaled = await read(EXPORTS.hugadb.replaceAll('8192', '0.5'), { rateHz: 60 });
  expect(scaled.channels[0].samples[0]).toBe(0.5);
});

test("an OpenSim solver's uneven times are kept", async () => {
  const timesS = range(40).map((i) => (i * i) / 4096);
  const rows = table([['time', 'a'], ...timesS.map((timeS) => [timeS, 1])], '\t');
  const { channels } = await read(`states\nendheader\n${rows}`);
  expect([...channels[0].timesS]).toEqual(timesS.map((timeS) => expect.closeTo(timeS, 8)));
});

test("Axis Studio's sensors are named by segment, and its frames are no channel", async () => {
  const names = ['RightUpLeg-Sensor-Acce-x', 'LeftLeg-Sensor-Gyro-y', 'LeftLeg-Bone-Quat-w'];
  const text = table([
    ['Frame-No', ...names],
    [0, 1, 2, 3],
    [1, 4, 5, 6],
  ]);
  expect(outline(await read(text, { rateHz: 96 }))).toEqual([
    'right_thigh_acc_x () 96: 1 4',
    'left_shank_gyro_y () 96: 2 5',
    'LeftLeg-Bone-Quat-w () 96: 3 6',
  ]);
});

test('a channel that EMGworks shifted in time keeps its name', async () => {
  const { channels } = await read(EXPORTS.emgworks.replaceAll('EMG 3', 'EMG 3->TShift'));
  expect(channels[0]).toMatchObject({ name: 'right_tibialis_anterior_emg', unit: 'V' });
});
