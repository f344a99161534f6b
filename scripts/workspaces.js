import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The workspaces that go to a registry: each one's package.json, with its `folder`. */
export function publishable() {
  return ['packages', 'apps']
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => join(root, parent, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ ...readManifest(folder), folder }))
    .filter((workspace) => !workspace.private);
}

/** The named workspaces, and those that they need at run time. */
export function withDependencies(names, workspaces = publishable()) {
  const wanted = new Set(names);
  for (const name of wanted) {
    const workspace = workspaces.find((candidate) => candidate.name === name);
    if (!workspace) throw new RangeError(`${name} is not a published package`);
    for (const dependency of Object.keys({
      ...workspace.dependencies,
      ...workspace.optionalDependencies,
    })) {
      if (dependency.startsWith('@gait/')) wanted.add(dependency);
    }
  }
  return workspaces.filter(({ name }) => wanted.has(name));
}

/** Runs npm without the settings that an outer npm, such as `npm install --global`, hands down. */
export function npm(words, cwd) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('npm_')),
  );
  const line = `npm ${words.map((word) => `"${word}"`).join(' ')}`;
  return execSync(line, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
}

/** Packs built workspaces into `folder`. Gives each with its `tarball` and the paths `packed` in it. */
export function pack(workspaces, folder) {
  const destination = resolve(folder);
  mkdirSync(destination, { recursive: true });
  const chosen = workspaces.map(({ name }) => `--workspace=${name}`);
  const output = npm(['pack', '--json', `--pack-destination=${destination}`, ...chosen], root);
  const results = Object.values(JSON.parse(output));
  return workspaces.map((workspace) => {
    const { filename, files } = results.find(({ name }) => name === workspace.name);
    const packed = files.map(({ path }) => path);
    return { ...workspace, tarball: join(destination, filename), packed };
  });
}
