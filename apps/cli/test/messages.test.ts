import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support.js';
import { gaitIn } from './gait.js';

const folder = scratchFolder();
const gait = gaitIn(folder);
const write = (name, text) => writeFileSync(join(folder, name), text);

test('errors name flags where the library names options', () => {
  write('untimed.csv', 'a,b\n1.5,2\n3.5,4\n');
  expect(gait('info', 'untimed.csv').stderr).toMatch(/give it with --rate HZ\n$/);
  write('commas.csv', 'a;b\n1,234;2\n3,456;4\n');
  expect(gait('info', 'commas.csv').stderr).toContain('--decimal , or --decimal .');
  write('unplaced.csv', 'time (s),imu7_gyro_x,other\n0,1,2\n0.01,2,3\n');
  const { stderr } = gait('events', 'unplaced.csv', '--sensor', 'left_foot');
  expect(stderr).toContain('--map "imu7_*=right_shank_*"');
  expect(stderr).not.toContain('`');
});

test('warnings name flags too: on the terminal, in JSON and in a report', () => {
  write('millis.csv', 'time,right_heel_switch\n0,0\n10,1\n20,0\n');
  expect(gait('info', 'millis.csv').stderr).toContain('give --time-unit');
  expect(gait('info', 'millis.csv', '--json').stdout).toContain('give --time-unit');
  gait('analyze', 'millis.csv', '--out', 'millis.html');
  expect(readFileSync(join(folder, 'millis.html'), 'utf8')).toContain('give --time-unit');
});

test('a nested setting of the wrong type exits with 2 and one message', () => {
  gait('simulate', '--people', '2', '--walks', '1', '--out', 'walkers');
  const train = ['train', 'walkers', '--label', 'mode', '--method', 'aligned-swing'];
  const set = 'classifier={"kind":"forest","bootstrap":"no"}';
  const { status, stderr } = gait(...train, '--set', set, '--out', 'model.json');
  expect(status).toBe(2);
  expect(stderr.replace(/^(warning|\w+ing.*%\)).*\n/gm, '')).toMatch(
    /^gait: .*bootstrap "no" must be true or false\n$/,
  );
});

test('info judges the sensors of a very long recording from its middle, and says so', () => {
  const rows = '1,0,2,0,1,0,0,0,0,0\n0,1,0,2,0,1,0,0,0,0\n'.repeat(260_000);
  write('long.csv', `gx (deg/s),gy (deg/s),gz (deg/s),a,b,c,d,e,f,g\n${rows}`);
  const { channels, guesses } = JSON.parse(
    gait('info', 'long.csv', '--rate', '100', '--json').stdout,
  );
  expect(channels[0].samples).toBe(520_000);
  expect(guesses.at(-1)).toContain('from its middle only');
});
