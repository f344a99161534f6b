import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { InputError, openStored, rewordOptions } from '../src/index.js';

test('an error keeps its code when it is wrapped', () => {
  const cause = new InputError('no rate', { code: 'RATE_ABSENT' });
  expect(new InputError('walk.csv: no rate', { cause }).code).toBe('RATE_ABSENT');
  expect(new InputError('other', { cause: new Error('x') }).code).toBe('BAD_INPUT');
});

test.each([
  ['{"format":"a"', 'DAMAGED'],
  ['{"format":"b"}', 'UNKNOWN_FORMAT'],
  ['{"format":"a","version":2}', 'NEWER_VERSION'],
])('the stored form %s has the code %s', (text, code) => {
  expect(() => openStored('open', text, { format: 'a', version: 1 })).toThrow(
    expect.objectContaining({ code }),
  );
});

test('options are reworded with their values, and unknown ones stay', () => {
  const message = 'use `a: "x, y: `", b: HZ` or `c: {"}":"z"}`, `d: 2`, `e` or `a, other`';
  const reword = ({ name, value }) =>
    name === 'other' ? undefined : `${name}=${JSON.stringify(value)}`;
  expect(rewordOptions(message, reword)).toBe(
    'use a="x, y: `" b="HZ" or c={"}":"z"}, d=2, e=undefined or `a, other`',
  );
});

test('no library names a flag of the command', () => {
  const flags = new Set(readFileSync('api/cli.txt', 'utf8').match(/--[a-z][a-z-]+/g));
  expect(flags).toContain('--rate');
  const named = ts.sys
    .readDirectory('packages', ['.ts'], undefined, ['*/src'])
    .flatMap((file) =>
      (readFileSync(file, 'utf8').match(/(?<=[ '`])--[a-z][a-z-]+(?![:a-z-])/g) ?? [])
        .filter((word) => flags.has(word))
        .map((flag) => `${file}: ${flag}`),
    );
  expect(named).toEqual([]);
});
