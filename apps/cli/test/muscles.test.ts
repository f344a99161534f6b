import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatRecordingCsv } from '@gait/io';
import { afterAll, expect, test } from 'vitest';
import { emg, events, soleus, tibialis, walk } from '../../../packages/analysis/test/laboratory.js';
import { gaitIn } from './gait.js';

const folder = mkdtempSync(join(tmpdir(), 'gait-muscles-'));
afterAll(() => rmSync(folder, { recursive: true }));
const gait = gaitIn(folder);
const save = (name, ...channels) =>
  writeFileSync(join(folder, name), [...formatRecordingCsv(walk(...channels))].join(''));
save('walk.csv', emg('R Soleus', soleus), emg('TA', tibialis), emg('LSOL', soleus, 'left'));
save(
  'mvc.csv',
  emg('R Soleus', () => 204),
);
const marks = events('right', 'left').map(({ timeS, side, type }) => `${timeS},${side},${type}`);
writeFileSync(join(folder, 'marks.csv'), ['time (s),side,event', ...marks].join('\n'));

function run(...flags) {
  const { stdout, stderr } = gait('muscles', 'walk.csv', '--events', 'marks.csv', ...flags);
  return { lines: stdout.trim().split('\n'), stderr };
}

test("the summary has a row for each channel, under the file's name for it", () => {
  const { lines, stderr } = run();
  expect(lines.map((line) => line.split(',').slice(0, 7).join())).toEqual([
    'file,channel,muscle,side,strides,peak (%),problem',
    'walk.csv,R Soleus,soleus,right,5,38,',
    'walk.csv,TA,tibialis_anterior,right,5,3,',
    'walk.csv,LSOL,soleus,left,5,38,',
  ]);
  expect(stderr).toMatch(/give --muscle-side left[\s\S]*the events are those that were given/);
  expect(run('--muscle-side', 'left').lines[2]).toMatch(/left,5,53,/);
});

test('mean cycles have 101 rows a channel, here in percent of a contraction', () => {
  const { lines } = run('--cycles', '--mvc', 'mvc.csv');
  expect([lines[0], lines.length]).toEqual(['file,channel,cycle (%),mean,sd', 304]);
  expect(Number(lines[39].split(',')[3]) / 50).toBeCloseTo(1, 1);
});

test('bursts and pairs are tables too', () => {
  expect(run('--bursts').lines.filter((line) => line.includes('R Soleus'))).toHaveLength(5);
  expect(run('--pairs').lines[1]).toMatch(/^walk.csv,right,TA,R Soleus,5,0\.\d/);
});

test('the report draws left against right, and events come from the table in every command', () => {
  const { stdout } = gait('analyze', 'walk.csv', '--events', 'marks.csv', '--out', 'report.html');
  expect(stdout).toMatch(/Stance +62.0%/);
  const plots = readFileSync(join(folder, 'report.html'), 'utf8').match(
    /<h3>Soleus<\/h3>.*?<\/div>/g,
  );
  expect(plots).toEqual([expect.stringMatching(/right, 5 strides.*left, 5 strides/)]);
  expect(gait('events', 'walk.csv', '--events', 'marks.csv').stdout).toContain(
    'walk.csv,1,left,heel_strike',
  );
});

test('a file with no sEMG exits with 2 and advice that works', () => {
  writeFileSync(join(folder, 'slow.csv'), 'time (s),a\n0,1\n0.01,2\n0.02,1\n');
  const { status, stderr } = gait('muscles', 'slow.csv');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--map "NAME=right_soleus_emg"')]);
  expect(gait('muscles', 'slow.csv', '--map', 'a=right_soleus_emg').stdout).toContain(
    'a,soleus,right,0',
  );
});
