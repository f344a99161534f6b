import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSidecar } from '@gait/io';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { pages, readPage, samples, samplesIn } from './docs-markdown.js';
import { openProgramFolder } from './docs-programs.js';
import { repositoryRoot } from './support.js';

const { typeFaults, runFaults } = openProgramFolder();

/** A `js` block needs a browser and a device, so it is only type-checked. */
const WEB_SERIAL = {
  where: 'serial',
  code: `export {};
declare global {
  interface Navigator {
    serial: { requestPort(): Promise<import('@gait/live').WebSerialPort> };
  }
}`,
};

test('no sample escapes these tests by its language', () => {
  const known = ['ts', 'js', 'sh', 'json', 'csv', 'text', 'c'];
  expect(samples.filter(({ language }) => !known.includes(language))).toEqual([]);
  const withPrograms = samplesIn('ts').map(({ page }) => page);
  const readmes = pages.filter((page) => page.startsWith('packages/'));
  expect(withPrograms).toEqual(expect.arrayContaining(['docs/index.md', ...readmes]));
});

test('every program type-checks strictly', () => {
  const code = "import { notch } from '@gait/dsp';\nnotch({ hz: 50 });";
  expect(typeFaults([...samplesIn('ts', 'js'), WEB_SERIAL, { where: 'mistake', code }])).toEqual([
    expect.stringMatching(/^mistake: .*'hz' does not exist/),
  ]);
});

test('every program runs in an empty folder', () => {
  const code = "import { mean } from '@gait/core';\nmean(undefined);";
  expect(runFaults([...samplesIn('ts'), { where: 'mistake', code }])).toEqual([
    expect.stringMatching(/^mistake: TypeError/),
  ]);
}, 300_000);

test('the sidecars that are shown open', () => {
  const sidecars = samplesIn('json').filter(({ code }) => code.includes('"gait-sidecar"'));
  expect(sidecars.length).toBeGreaterThan(0);
  for (const { code } of sidecars) expect(parseSidecar(code)).toHaveProperty('channels');
});

test('the conventions list every stored form with its version', () => {
  const sources = ts.sys.readDirectory(
    repositoryRoot,
    ['.ts'],
    [],
    ['packages/*/src', 'apps/*/src'],
  );
  const headers = sources.flatMap((file) => [
    ...ts.sys.readFile(file).matchAll(/format: '(gait-[\w-]+)',\s+version: (\d+)/g),
  ]);
  const rows = readPage('docs/conventions.md').matchAll(/^\| `(gait-[\w-]+)` +\| (\d+)/gm);
  const named = ([, format, version]) => `${format} ${version}`;
  expect(new Set(Array.from(rows, named))).toEqual(new Set(headers.map(named)));
});

test('the READMEs link only to files that exist', () => {
  const targets = pages
    .filter((page) => page.endsWith('README.md'))
    .flatMap((page) =>
      Array.from(readPage(page).matchAll(/\]\((?!https?:)([^)#]+)/g), ([, target]) =>
        join(repositoryRoot, dirname(page), target),
      ),
    );
  expect(targets.length).toBeGreaterThan(0);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
