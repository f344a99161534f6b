import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { importCycles, importViolation } from './layers.js';

const imports = new Map(
  ['packages', 'apps']
    .flatMap((folder) => ts.sys.readDirectory(folder, ['.ts'], undefined, ['*/src']))
    .map((file) => {
      const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
      return [file, importedFiles.map(({ fileName }) => fileName)];
    }),
);

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

for (const [file, specifiers] of imports) {
  if (!file.startsWith('packages/')) continue;
  for (const specifier of specifiers) {
    const violation = importViolation(file, specifier);
    if (violation) fail(`${file}: ${violation}`);
  }
}
for (const cycle of importCycles(imports)) {
  fail(`Import cycle: ${cycle.join(' -> ')}. Move what they share into a file of its own.`);
}
