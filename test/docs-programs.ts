import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { runInTurn } from './docs-run.js';
import { repositoryRoot, scratchFolder } from './support.js';

interface Sample {
  where: string;
  code: string;
}

const { config } = ts.readConfigFile(join(repositoryRoot, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, repositoryRoot);

/** Checks and runs samples in a folder that sees the packages. Both give `where: fault` lines. */
export function openProgramFolder() {
  const folder = scratchFolder();
  symlinkSync(join(repositoryRoot, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const pathOf = (where: string) => join(folder, where.replace(/\W/g, '-'));
  function write(path: string, text: string) {
    writeFileSync(path, text);
    return path;
  }

  return {
    typeFaults(samples: Sample[], overrides: ts.CompilerOptions = {}) {
      const files = samples.map(({ where, code }) => write(`${pathOf(where)}.mts`, code));
      const program = ts.createProgram(files, { ...options, ...overrides });
      return samples.flatMap(({ where }, i) =>
        [
          ...program.getSyntacticDiagnostics(program.getSourceFile(files[i])),
          ...program.getSemanticDiagnostics(program.getSourceFile(files[i])),
        ].map(
          ({ messageText }) => `${where}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
        ),
      );
    },
    runFaults(samples: Sample[]) {
      const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
      const { faults, stderr } = runInTurn(
        samples.map(({ where, code }) => {
          const cwd = pathOf(where);
          mkdirSync(cwd);
          const { outputText } = ts.transpileModule(code, { compilerOptions });
          return { file: write(`${cwd}.mjs`, outputText), cwd };
        }),
      );
      return [
        ...samples.flatMap(({ where }, i) => (faults[i] ? `${where}: ${faults[i]}` : [])),
        ...(stderr.match(/^.* is unknown and has no effect.*/gm) ?? []),
      ];
    },
  };
}
