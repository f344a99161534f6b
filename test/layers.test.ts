import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importViolation } from '../scripts/layers.js';
import { repositoryRoot, scratchFolder } from './support.js';

const scratch = scratchFolder();

test.each([
  ['packages/dsp/src/a.ts', '@gait/wavelet'],
  ['packages/io/src/node/a.ts', 'node:fs'],
  ['packages/io/src/node/a.ts', '@gait/core/node'],
  ['packages/io/src/text/a.ts', '../b.js'],
])('%s may import %s', (file, specifier) => {
  expect(importViolation(file, specifier)).toBeUndefined();
});

test.each([
  ['packages/wavelet/src/a.ts', '@gait/dsp', /not above/],
  ['packages/analysis/src/a.ts', '@gait/report', /not above/],
  ['packages/report/src/a.ts', '@gait/cli', /not above/],
  ['packages/wavelet/src/a.ts', '../../dsp/src/index.js', /leaves the package/],
  ['packages/io/src/a.ts', 'fs', /needs Node/],
  ['packages/io/src/a.ts', './node/index.js', /needs Node/],
  ['packages/io/src/a.ts', '@gait/core/node', /needs Node/],
  ['packages/stray/src/a.ts', '@gait/core', /no place/],
])('%s may not import %s', (file, specifier, reason) => {
  expect(importViolation(file, specifier)).toMatch(reason);
});

test('the check fails on a cycle of imports, even of types, and not on two paths to one file', () => {
  const source = join(scratch, 'packages/core/src');
  mkdirSync(join(source, 'deep'), { recursive: true });
  const check = (last) => {
    writeFileSync(join(source, 'a.ts'), "import './b.js';\nimport './deep/c.js';");
    writeFileSync(join(source, 'b.ts'), "export { c } from './deep/c.js';");
    writeFileSync(join(source, 'deep/c.ts'), last);
    const script = join(repositoryRoot, 'scripts/check-layers.js');
    return spawnSync(process.execPath, [script], { cwd: scratch, encoding: 'utf8' });
  };
  expect(check('export const c = 1;')).toMatchObject({ status: 0, stderr: '' });
  const { status, stderr } = check("import type { A } from '../a.js';");
  expect(status).toBe(1);
  expect(stderr).toMatch(/a\.ts -> \S+b\.ts -> \S+c\.ts -> \S+a\.ts/);
});
