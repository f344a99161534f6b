// Records each package's public API, and the command's flags, in api/. With --check it writes
// nothing, and fails where a record differs from the build.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { createProgram } from '../apps/cli/dist/program.js';
import { publishable, root } from './workspaces.js';

const FOLDER = join(root, 'api');

/** `/internal` promises nothing, so it has no record. */
function entryPoints() {
  return publishable()
    .filter(({ types }) => types)
    .flatMap(({ name, folder, exports }) =>
      Object.entries(exports)
        .filter(([subpath]) => subpath !== './internal')
        .map(([subpath, targets]) => ({
          folder,
          record: `${name.replace('@gait/', '')}${subpath.slice(1).replace('/', '-')}.api.md`,
          declarations: join(folder, targets.import.replace(/\.js$/, '.d.ts')),
        })),
    );
}

function configure({ folder, record, declarations }, scratch) {
  const compilerOptions = {
    module: 'NodeNext',
    target: 'ES2022',
    strict: true,
    skipLibCheck: true,
    types: ['node'],
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      apiReport: {
        enabled: true,
        reportFileName: record,
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that a signature reaches is public, whether or not it is exported.
        includeForgottenExports: true,
      },
    },
  });
}

function packageRecords() {
  const scratch = mkdtempSync(join(tmpdir(), 'gait-api-'));
  const entries = entryPoints();
  const compilerState = CompilerState.create(configure(entries[0], scratch), {
    additionalEntryPoints: entries.map(({ declarations }) => declarations),
  });
  try {
    return entries.map((entry) => {
      Extractor.invoke(configure(entry, scratch), {
        compilerState,
        localBuild: true,
        messageCallback: (message) => {
          message.handled = message.logLevel !== 'error';
        },
      });
      // Without the tool's comments, a record changes only when a signature does.
      const text = readFileSync(join(scratch, entry.record), 'utf8');
      return [entry.record, text.replace(/^ *\/\/.*\n/gm, '')];
    });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function describeValue({ argChoices, defaultValue, mandatory }) {
  return [
    mandatory ? ', required' : '',
    argChoices ? `, one of ${argChoices.join(' ')}` : '',
    defaultValue === undefined ? '' : `, by default ${JSON.stringify(defaultValue)}`,
  ].join('');
}

function describeCommand(command, parent = '') {
  const name = `${parent}${command.name()}`;
  const lines = [
    name,
    ...command.registeredArguments.map((argument) => {
      const word = `${argument.name()}${argument.variadic ? '...' : ''}`;
      return `  ${argument.required ? `<${word}>` : `[${word}]`}${describeValue(argument)}`;
    }),
    ...command.options.map((option) => `  ${option.flags}${describeValue(option)}`).sort(),
  ];
  const children = command.commands.map((child) => describeCommand(child, `${name} `));
  return [lines.join('\n'), ...children].join('\n\n');
}

const records = new Map([
  ...packageRecords(),
  ['cli.txt', `${describeCommand(createProgram())}\n`],
]);

if (process.argv.includes('--check')) {
  const recorded = (name) =>
    existsSync(join(FOLDER, name)) ? readFileSync(join(FOLDER, name), 'utf8') : undefined;
  const names = new Set([...records.keys(), ...readdirSync(FOLDER)]);
  const changed = [...names].filter((name) => records.get(name) !== recorded(name));
  if (changed.length > 0) {
    console.error(`The public API differs from its record in api/: ${changed.join(', ')}.`);
    console.error('If you meant that, run `npm run api`, and announce it with `npx changeset`.');
    process.exitCode = 1;
  }
} else {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [name, text] of records) writeFileSync(join(FOLDER, name), text);
}
