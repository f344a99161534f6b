import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support.js';
import { gaitIn } from './gait.js';

const folder = scratchFolder();
const gait = gaitIn(folder);
const rows = (header, row) =>
  `${header}\n${Array.from({ length: 40 }, (_, i) => row(i, (i % 7) + 0.5)).join('\n')}\n`;

/** The last flags that a message advises, with `answers` in place of its placeholders. */
function advisedFlags(message, answers) {
  const advice = message.match(/(?: --[a-z-]+(?: (?:[A-Z]+|none|[.,])(?=\s|$))?)+/g).at(-1);
  const words = advice
    .trim()
    .split(' ')
    .map((word) => answers[word] ?? word);
  return words.length === 1 ? [...words, answers.VALUE] : words;
}

test.each([
  ['no time', [rows('a,b', (_, v) => `${v},${v}`)]],
  ['times that fall', [rows('time (s),a', (i, v) => `${(i % 20) / 100},${v}`)]],
  ['a time that stands still', [rows('time (s),a', (_, v) => `3,${v}`)]],
  ['steps of 1 with no unit', [rows('time,a', (i, v) => `${i},${v}`)]],
  ['steps of a half with no unit', [rows('time,a', (i, v) => `${i / 2},${v}`)]],
  ['a rising column that is no time', [rows('load,a', (i, v) => `${i / 20},${v}`)]],
  ['a title with another rate', [rows('Shaken at 20 Hz\na,b', (_, v) => `${v},${v}`)]],
  [
    'a counter that falls',
    [rows('// Update Rate: 125Hz\nPacketCounter,Gyr_X', (i, v) => `${i % 20},${v}`)],
  ],
  [
    'frames that fall',
    [rows('Devices\n125\n,,Box\nFrame,Sub Frame,A\n,,V', (i, v) => `${1 + (i % 20)},0,${v}`)],
  ],
  [
    'files that start apart',
    [0, 0.12].map((startS) => rows('time (s),gx', (i, v) => `${startS + i / 100},${v}`)),
  ],
])('the advice for %s works', (_, texts) => {
  const files = texts.map((text, f) => {
    writeFileSync(join(folder, `${f}.csv`), text);
    return `${f}.csv`;
  });
  const flags = advisedFlags(gait('info', ...files).stderr, { HZ: '125' });
  const { status, stdout, stderr } = gait('info', ...files, ...flags, '--json');
  expect(status, stderr).toBe(0);
  const { channels, warnings } = JSON.parse(stdout);
  expect(channels.at(-1)).toMatchObject({ rate: 125, samples: 40 });
  expect(warnings.join()).not.toContain('--');
});

test.each([
  ['a time in another unit', rows('time,a', (i, v) => `${i * 80},${v}`), 'us', { rate: 12_500 }],
  ['a comma in doubt', rows('time (ms);a', (i) => `${i * 10};1,234`), '', { max: 1234 }],
  [
    'another encoding',
    Buffer.from(
      rows('time (s),\xe1\xe5\xe4\xf0\xee', (i, v) => `${i},${v}`),
      'latin1',
    ),
    'windows-1251',
    { name: 'бедро' },
  ],
])('the advice for %s works', (_, content, VALUE, expected) => {
  writeFileSync(join(folder, 'a.csv'), content);
  const flags = advisedFlags(gait('info', 'a.csv').stderr, { VALUE });
  const { channels, warnings } = JSON.parse(gait('info', 'a.csv', ...flags, '--json').stdout);
  expect([channels[0], warnings]).toMatchObject([expected, []]);
});
