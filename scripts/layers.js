import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

/** A package imports only from those before it. */
const LAYER_ORDER = [
  'core',
  'wavelet',
  'dtw',
  'classify',
  'nn',
  'dsp',
  'io',
  'segment',
  'emg',
  'sim',
  'live',
  'intent',
  'assess',
  'analysis',
  'models',
  'report',
];

/** Why `packages/NAME/src/...` may not import `specifier`, or undefined if it may. */
export function importViolation(file, specifier) {
  const [, owner, , folder] = file.split('/');
  if (!LAYER_ORDER.includes(owner)) return `@gait/${owner} has no place in the layer order`;
  const underNode = folder === 'node';
  const nodeOnly = `${specifier} needs Node, so only src/node/ may import it`;

  if (isBuiltin(specifier)) return underNode ? undefined : nodeOnly;
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(file), specifier);
    if (!target.startsWith(`packages/${owner}/src/`)) return `${specifier} leaves the package`;
    return !underNode && target.startsWith(`packages/${owner}/src/node/`) ? nodeOnly : undefined;
  }
  const [scope, name, subpath] = specifier.split('/');
  if (scope !== '@gait') return undefined;
  if (!LAYER_ORDER.slice(0, LAYER_ORDER.indexOf(owner)).includes(name)) {
    return `@gait/${name} is not above @gait/${owner} in the layer order`;
  }
  return subpath === 'node' && !underNode ? nodeOnly : undefined;
}

/**
 * The circles of imports, each as its files with the first repeated. Imports of types count.
 * `imports` maps each file to the specifiers that it imports.
 */
export function importCycles(imports) {
  const cycles = [];
  const finished = new Set();
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file]);
    if (path.includes(file) || finished.has(file)) return;
    for (const specifier of new Set(imports.get(file))) {
      if (!specifier.startsWith('.')) continue;
      visit(posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts'), [...path, file]);
    }
    finished.add(file);
  }
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}
