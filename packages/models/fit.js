// Fits the built-in models: `node packages/models/fit.js FOLDER [SITE...]` after a build, where
// FOLDER holds the datasets of TRAINING_SETS. It rewrites src/weights/, a site at a time.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFileAtomic } from '@gait/core/node';
import { readDataset } from '@gait/io/node';
import { fitBuiltin, TRAINING_SETS } from './dist/esm/recipe/index.js';
import { BUILTIN_SITES } from './dist/esm/sites.js';

const [folder, ...sites] = process.argv.slice(2);
if (!folder) throw new Error(`give the folder that holds ${TRAINING_SETS.join(', ')}`);

const datasets = {};
for (const name of TRAINING_SETS) datasets[name] = await readDataset(join(folder, name));

for (const site of sites.length > 0 ? sites : BUILTIN_SITES) {
  const model = await fitBuiltin(datasets, { site });
  await writeFileAtomic(
    fileURLToPath(new URL(`src/weights/${site}.ts`, import.meta.url)),
    `// Written by fit.js. README.md credits the data.\nexport const SAVED = '${JSON.stringify(model)}' as string;\n`,
  );
  console.log(`${site}: ${model.classes.join(', ')}`);
}
