import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { gaitIn } from './gait.js';

const folder = mkdtempSync(join(tmpdir(), 'gait-builtin-'));
const gait = gaitIn(folder);
afterAll(() => rmSync(folder, { recursive: true }));

for (const [name, sensors] of [
  ['study', 'right_shank'],
  ['clinic', 'left_shank,left_foot'],
])
  gait('simulate', '--people', '2', '--walks', '1', '--sensors', sensors, '--out', name);
const listed = readFileSync(join(folder, 'study/recordings.csv'), 'utf8');
const walk = `study/${listed.split('\n')[1].split(',')[0]}`;
const quick = ['--label', 'mode', '--set', 'trainingSteps=2'];
const labelsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',')[2]);

test('predict and live give the same decisions with the built-in model', () => {
  const predicted = labelsOf(gait('predict', 'builtin', walk).stdout);
  const lines = gait('live', 'builtin', '--from', walk, '--fast')
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(predicted).toContain('level_walk');
  expect(lines.filter(({ type }) => type === 'decision').map(({ label }) => label)).toEqual(
    predicted,
  );
});

test('analyze and strides show the mode of a file with no labels, with no option', () => {
  gait('convert', walk, '--out', 'labelled.csv');
  const rows = readFileSync(join(folder, 'labelled.csv'), 'utf8').split('\n');
  writeFileSync(
    join(folder, 'bare.csv'),
    rows.map((row) => row.split(',').slice(0, 7).join(',')).join('\n'),
  );
  expect(gait('analyze', 'bare.csv', '--out', 'report.html').stdout).toMatch(
    /Decided most .* level_walk/,
  );
  expect(gait('strides', 'bare.csv').stdout).toContain(',level_walk,');
});

test('one site exports as ONNX, and the error for all three says so', () => {
  expect(gait('export', 'builtin', '--out', 'all.onnx')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("export one site's model"),
  });
  expect(gait('export', 'builtin:shank', '--out', 'shank.onnx').status).toBe(0);
  expect(gait('predict', 'builtin:wrist', walk).status).toBe(2);
});

test('the advice for a sensor at no known site works when it is followed', () => {
  const refused = gait('predict', 'builtin:shank', 'clinic', '--map', 'left_shank_*=trunk_*');
  const [, rule] = /--map "(.+)"/.exec(refused.stderr);
  expect([refused.status, rule]).toEqual([2, 'trunk_*=shank_*']);
  gait('convert', walk, '--map', 'right_shank_*=trunk_*', '--out', 'trunk.csv');
  expect(labelsOf(gait('predict', 'builtin:shank', 'trunk.csv', '--map', rule).stdout)).toContain(
    'level_walk',
  );
});

test('several datasets train one model, which says what stands in, and a file named builtin comes first', () => {
  expect(gait('train', 'study', 'clinic', ...quick, '--out', 'both.json').stdout).toContain(
    'any-mounting on 18 channels of 4 recordings',
  );
  copyFileSync(join(folder, 'both.json'), join(folder, 'builtin'));
  const { stderr } = gait('predict', 'builtin', walk);
  rmSync(join(folder, 'builtin'));
  expect(stderr).toMatch(/trained on right_shank, left_\w+, left_\w+, and reads right_shank/);
});

test('evaluate scores another dataset beside the majority answer, and never one that it trains on', () => {
  expect(gait('evaluate', 'study', '--test', 'clinic', ...quick).stdout).toMatch(
    /balanced .*\nAlways giving the majority answer scores \d/,
  );
  expect(gait('evaluate', 'study', 'clinic', '--split', 'dataset', ...quick).stdout).toMatch(
    /dataset +instants +accuracy +balanced +majority/,
  );
  expect(gait('evaluate', 'study', '--test', './study', ...quick)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('given twice'),
  });
});

test('train --from builtin adapts the sites that the wearer has, and keeps the others', () => {
  gait('convert', walk, '--out', 'own.csv');
  const own = readFileSync(join(folder, 'own.csv'), 'utf8').replace(/ramp_\w+scent/g, 'level_walk');
  writeFileSync(join(folder, 'own.csv'), own);
  expect(
    gait('train', 'own.csv', '--label', 'mode', '--from', 'builtin', '--out', 'own.json').stdout,
  ).toContain('any-mounting on 18 channels');
  expect(gait('predict', 'own.json', walk).stdout).not.toBe(
    gait('predict', 'builtin', walk).stdout,
  );
});

test('live tells of a corrupt sample once, and goes on deciding', () => {
  gait('convert', walk, '--out', 'sound.csv');
  const rows = readFileSync(join(folder, 'sound.csv'), 'utf8').split('\n');
  const column = rows[0].split(',').findIndex((heading) => heading.includes('gyro_y'));
  writeFileSync(
    join(folder, 'corrupt.csv'),
    rows.with(700, rows[700].split(',').with(column, '3e40').join(',')).join('\n'),
  );
  const { status, stdout, stderr } = gait('live', 'builtin', '--from', 'corrupt.csv', '--fast');
  expect(status).toBe(0);
  expect(stderr.match(/corrupt (sample|value)/g)).toHaveLength(1);
  expect(stdout.match(/"unknown","confidence"/g)).toHaveLength(1);
});
