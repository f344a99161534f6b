import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatRecordingCsv } from '@gait/io';
import { simulateWalk } from '@gait/sim';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support.js';
import { gaitIn } from './gait.js';

const folder = scratchFolder();
const gait = gaitIn(folder);
const { recording } = simulateWalk({ sensors: ['left_foot', 'right_foot'] });

/** Writes the channels that start with `prefix`, without it. */
function save(name, prefix, rename = (own) => own.slice(prefix.length)) {
  const channels = recording.channels
    .filter((one) => one.name.startsWith(prefix))
    .map((one) => ({ ...one, name: rename(one.name) }));
  writeFileSync(join(folder, name), [...formatRecordingCsv({ ...recording, channels })].join(''));
}
function rowsOf(...words) {
  const { status, stdout, stderr } = gait(...words);
  expect(status, stderr).toBe(0);
  const rows = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.replace(/^[^,]*,/, ''));
  expect(rows.length).toBeGreaterThan(10);
  return rows;
}

beforeAll(() => {
  mkdirSync(join(folder, 'phone'));
  save('both.csv', '');
  save('left_foot.csv', 'left_foot_');
  save('right_foot.csv', 'right_foot_');
  save('phone/Accelerometer.csv', 'right_foot_acc_');
  save('phone/Gyroscope.csv', 'right_foot_gyro_');
});

test('a file for each foot gives the events, report and decisions of one file with both', () => {
  const files = ['left_foot.csv', 'right_foot.csv'];
  expect(rowsOf('events', ...files)).toEqual(rowsOf('events', 'both.csv'));
  const summary = (...paths) =>
    gait('analyze', ...paths, '--out', 'report.html').stdout.replace(/\S+\.csv/, '');
  expect(summary(...files)).toBe(summary('both.csv'));
  expect(summary(...files)).toMatch(/cadence/i);
  gait('train', 'both.csv', '--label', 'right_phase', '--out', 'model.json');
  expect(rowsOf('predict', 'model.json', ...files)).toEqual(
    rowsOf('predict', 'model.json', 'both.csv'),
  );
  const live = (...from) =>
    gait('live', 'model.json', '--fast', ...from.flatMap((file) => ['--from', file])).stdout;
  expect(live(...files)).toBe(live('both.csv'));
  expect(live(...files)).toContain('heel_strike');
});

test("a phone's folder is a recording, and no output replaces a file of it", () => {
  const place = ['--map', '*=right_foot_*'];
  const expected = rowsOf('events', 'both.csv', '--sensor', 'right_foot');
  expect(rowsOf('events', 'phone', ...place)).toEqual(expected);
  gait('convert', 'phone', ...place, '--out', 'one.csv');
  expect(rowsOf('events', 'one.csv')).toEqual(expected);
  expect(gait('info', 'phone').stderr).toContain(
    'joined Accelerometer.csv (acc), Gyroscope.csv (gyro)',
  );
  expect(gait('convert', 'phone', '--out', 'phone/Gyroscope.csv').stderr).toContain(
    'it is also the input',
  );
});

test('an accelerometer alone is told that it lacks a gyroscope, and adding that file works', () => {
  const { status, stderr } = gait('events', 'phone/Accelerometer.csv', '--map', '*=right_foot_*');
  expect(status).toBe(2);
  expect(stderr).toContain('there is no gyroscope');
  expect(stderr).not.toMatch(/--map|gyro_y/);
  rowsOf('events', 'phone/Accelerometer.csv', 'phone/Gyroscope.csv', '--site', 'foot');
});

test("a model takes channels by the names that an earlier release's reader gave them", () => {
  const ros = (name) =>
    name
      .replace('right_foot_acc_', 'linear_acceleration.')
      .replace('right_foot_gyro_', 'angular_velocity.');
  save('ros.csv', 'right_foot_', ros);
  save('as-read.csv', 'right_foot_', (name) =>
    name.replace('right_foot_acc', 'linear_acc').replace('right_foot_', ''),
  );
  gait('train', 'as-read.csv', '--label', 'right_phase', '--out', 'old.json');
  expect(readFileSync(join(folder, 'old.json'), 'utf8')).toContain('"linear_acc_x"');
  expect(rowsOf('predict', 'old.json', 'ros.csv')).toEqual(
    rowsOf('predict', 'old.json', 'as-read.csv'),
  );
  const live = (file) =>
    gait('live', 'old.json', '--fast', '--from', file).stdout.match(/"label":"\w+"/g);
  expect(live('ros.csv')).toEqual(live('as-read.csv'));
  expect(live('ros.csv').length).toBeGreaterThan(10);
});
