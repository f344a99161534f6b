import { expect, test } from 'vitest';
import { missingChannelsMessage, parseSidecar } from '../src/index.js';
import { outline, read, table } from './files.js';

const withColumns = (headings: string[], options = {}) =>
  read(
    table([
      ['time (s)', ...headings.map((name) => `"${name}"`)],
      ...[0, 0.5].map((time) => [time, ...headings.map(() => 2)]),
    ]),
    options,
  );

test.each([
  ['RShankGyroY (deg/s)', 'right_shank_gyro_y'],
  ['accelerometer_left_foot_z', 'left_foot_acc_z'],
  ['Noraxon MyoMotion-Segments-Thigh LT-Gyroscope-x (deg/s)', 'left_thigh_gyro_x'],
  ['右小腿角速度Y(°/s)', 'right_shank_gyro_y'],
  ['imu2_gx', 'imu2_gyro_x'],
  ['L Heel FSR', 'left_heel_pressure'],
  ['x (m/s²)', 'acc_x'],
  ['RT VMO (uV)', 'right_vastus_medialis_emg'],
  ['EMG12', 'ch12_emg'],
  ['Right Cycle (%)', 'right_cycle'],
  ['Pressure(Pa)', 'barometer'],
  ['Mx (Nmm)', 'Mx'],
  ['Ax (mm)', 'Ax'],
  ['Angular acceleration x', 'Angular acceleration x'],
  ['RTIB (V)', 'RTIB'],
  ['soleus', 'soleus'],
  ['stride time (s)', 'stride time'],
])('%s is named %s', async (heading, name) => {
  expect((await withColumns([heading])).channels[0].name).toBe(name);
});

test('two channels never share a name', async () => {
  const { channels } = await withColumns([
    'Sensor 1 Left Foot Acc X',
    'Sensor 2 Left Foot Acc X',
    'load',
    'load',
  ]);
  expect(channels.map(({ name }) => name)).toEqual([
    'left_sensor_1_foot_acc_x',
    'left_sensor_2_foot_acc_x',
    'load',
    'load #2',
  ]);
});

test('a mapping renames by either name, converts or gives a unit, and drops', async () => {
  const channels = {
    '*': 'right_shank_*',
    GYR_Y: 'right_shank_gyro_y (rad/s)',
    'A0 (V)': 'soleus_emg (mV)',
    battery: '',
    typo: 'x',
  };
  const recording = await withColumns(['Acc_X (g)', 'Gyr_Y', 'A0 (V)', 'battery'], { channels });
  expect(outline(recording)).toEqual([
    'right_shank_acc_x (g) 2: 2 2',
    'right_shank_gyro_y (rad/s) 2: 2 2',
    'soleus_emg (mV) 2: 2000 2000',
  ]);
  expect(recording.channels[0].nameInFile).toBe('Acc_X');
  expect(recording.warnings).toEqual(['the channel mapping matches nothing for typo']);
});

test('a calibration turns volts into what they measure, and never applies twice', async () => {
  const gyro = { zero: 1.5, sensitivity: 0.002, unit: '°/s' };
  const options = { channels: { A0: 'gyro_x' }, calibrations: { gyro_x: gyro, gyro_y: gyro } };
  const recording = await withColumns(['A0 (V)', 'gyro_y (deg/s)'], options);
  expect(outline(recording)).toEqual(['gyro_x (deg/s) 2: 250 250', 'gyro_y (deg/s) 2: 2 2']);
  expect(recording.warnings).toEqual([expect.stringMatching(/^not calibrated.*: gyro_y$/)]);
});

test('a mapping to one name twice, or to another quantity, is refused', async () => {
  await expect(withColumns(['a1', 'a2'], { channels: { 'a*': 'emg' } })).rejects.toThrow(
    /both "a1" and "a2"/,
  );
  await expect(withColumns(['a (V)'], { channels: { a: 'acc_x (g)' } })).rejects.toThrow(
    /"a" in g, but it is in V/,
  );
});

test('the message about missing channels shows a sidecar that mends the file', async () => {
  const message = missingChannelsMessage(await withColumns(['IMU7 Gyr_Y']), ['right_shank_gyro_y']);
  expect(message).toContain('imu7_gyro_y ("IMU7 Gyr_Y")');
  expect(message).toContain('`channels: {"imu7_*":"right_shank_*"}`');
  const options = parseSidecar(message.slice(message.indexOf('{"format"')));
  expect((await withColumns(['IMU7 Gyr_Y'], options)).channels[0].name).toBe('right_shank_gyro_y');
});

test.each([
  [{ version: 2 }, /version 2/],
  [{ rate: 100 }, /gait-sidecar of version 1 has no option "rate".*Did you mean "rateHz"/],
  [{ limits: {} }, /no option "limits"/],
  [{ rateHz: '100' }, /rateHz 100 must be a number/],
  [{ channels: ['a'] }, /channels .* must be an object/],
  [{ calibrations: { a: { zero: 0, sensitivity: 0, unit: 'g' } } }, /sensitivity other than 0/],
  [{ encoding: 'klingon' }, /must be a known encoding/],
])('the sidecar %j is refused', (fields, message) => {
  expect(() => parseSidecar({ format: 'gait-sidecar', version: 1, ...fields })).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

test('a sensor that is worn elsewhere is never offered as the missing one', async () => {
  const message = missingChannelsMessage(await withColumns(['trunk_gyro_y']), [
    'right_shank_gyro_y',
  ]);
  expect(message).toContain('`channels: {"NAME IN FILE":"right_shank_gyro_y"}`');
});
