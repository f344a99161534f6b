import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatRecordingCsv } from '@gait/io';
import { simulateWalk } from '@gait/sim';
import { afterAll, expect, test } from 'vitest';
import { lowerBack } from '../../../packages/analysis/test/worn.js';
import { gaitIn } from './gait.js';

const folder = mkdtempSync(join(tmpdir(), 'gait-strides-'));
afterAll(() => rmSync(folder, { recursive: true }));
const gait = gaitIn(folder);
const save = (name, recording) =>
  writeFileSync(join(folder, name), [...formatRecordingCsv(recording)].join(''));
const lines = (...words) =>
  gait(...words)
    .stdout.trim()
    .split('\n');
mkdirSync(join(folder, 'study'));
save('leg.csv', simulateWalk({ route: 'straight' }).recording);
save('back.csv', lowerBack({ turnDeg: 180 }));
save('study/walk.csv', lowerBack());
save('study/rest.csv', lowerBack({ walks: false }));
const list = (height) =>
  writeFileSync(
    join(folder, 'study/recordings.csv'),
    `file,subject,group,height_m\nwalk.csv,a,=1+1,${height}\nrest.csv,b,control,\n`,
  );

test('a row for each stride, and the same as JSON', () => {
  const [header, ...rows] = lines('strides', 'leg.csv');
  expect(header).toMatch(
    /^file,side,start \(s\),end \(s\),stride \(s\),stance \(s\),swing \(s\),length \(m\),speed \(m\/s\),rise \(m\),turn \(deg\),mode,/,
  );
  const objects = JSON.parse(gait('strides', 'leg.csv', '--json').stdout);
  expect(objects.map((row) => Object.values(row).join())).toEqual(rows);
  expect(objects[5]).toMatchObject({
    side: 'right',
    mode: 'level_walk',
    'length method': 'foot_path',
  });
});

test('the advice to give a height works, and a turn has a row', () => {
  expect(gait('strides', 'back.csv').stderr).toMatch(/give --height/);
  expect(lines('strides', 'back.csv', '--height', '1.8')[5]).toContain('lower_back_pendulum');
  expect(gait('strides', 'back.csv', '--height', '180')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('in metres'),
  });
  const [turn, ...others] = JSON.parse(gait('strides', 'back.csv', '--turns', '--json').stdout);
  expect([Math.round(turn['angle (deg)'] / 10), others]).toEqual([18, []]);
});

test("a summary has the dataset's columns, and keeps a recording with no strides", () => {
  list('1.8');
  const [header, left, right, rest] = lines('strides', 'study', '--summary');
  expect(header).toMatch(/^file,subject,group,height_m,side,strides,/);
  expect(left).toMatch(/^walk.csv,a,"?'=1\+1"?,1.8,left,14,.*lower_back_pendulum$/);
  expect(right).toContain(',right,14,');
  expect(rest).toMatch(/^rest.csv,b,control,,,0,0,/);
  list('180');
  expect(gait('strides', 'study').stderr).toMatch(/walk.csv: height_m in recordings.csv is "180"/);
});

test('angles have a column for each joint, and need a leg', () => {
  expect(lines('angles', 'leg.csv')[0]).toBe(
    'time (s),right_hip_angle (deg),right_knee_angle (deg),right_ankle_angle (deg)',
  );
  expect(lines('angles', 'leg.csv', '--live')[1]).toBe('0,NaN,NaN,NaN');
  expect(gait('angles', 'back.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('neighbouring IMUs'),
  });
});
