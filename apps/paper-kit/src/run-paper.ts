import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { InputError, type OptionMention, rewordOptions } from '@gait/core';
import { createWorkerPool, writeFileAtomic } from '@gait/core/node';
import { readDataset } from '@gait/io/node';
import { renderReport } from '@gait/report';
import { CommanderError } from 'commander';
import { parseRequest, type Request, userPath } from './flags.js';
import type { Paper, Run } from './paper.js';
import { shuffleLabels } from './shuffle-labels.js';
import { openSteps } from './steps.js';

const BAD_INPUT = 2;
/** Each thread holds a copy of the dataset. */
const MAX_THREADS = 4;

/** These apps have no flags for reading, so a dataset's sidecar gives such options. */
const inSidecar = ({ name, value = '...' }: OptionMention) =>
  `"${name}": ${JSON.stringify(value).replace(/^"([A-Z.]+)"$/, '$1')} in the dataset's gait.json`;

/** Runs a paper's app on command-line arguments, and gives the exit code. */
export async function runPaper(paper: Paper, args: readonly string[]): Promise<number> {
  try {
    await reproduce(paper, parseRequest(paper, args));
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
    console.error(`${paper.name}: ${rewordOptions(error.message, inSidecar, ' and ')}`);
    return BAD_INPUT;
  }
}

async function reproduce(paper: Paper, request: Request): Promise<void> {
  const { folder, out, size, seed, flags, shuffled } = request;
  const path = folder === undefined ? undefined : userPath(folder);
  const given = path ? await readDataset(path) : paper.simulate(size, seed);
  if (given.length === 0)
    throw new InputError(`${folder} has no recordings; list some in recordings.csv`);
  const dataset = shuffled ? shuffleLabels(given, seed) : given;

  const { step, discard } = await openSteps(paper.name, request, dataset);
  const threads = Math.min(MAX_THREADS, availableParallelism());
  const pool: Run['pool'] =
    paper.parallel && size !== 'tiny'
      ? await createWorkerPool(new URL('worker.js', import.meta.url), { threads })
      : undefined;
  const { sections, figures } = await paper
    .study({ dataset, size, seed, flags, shuffled, step, pool })
    .finally(() => pool?.close());

  const simulated = dataset.some(({ recording }) => recording.simulated);
  const people = new Set(dataset.map(({ subject }) => subject)).size;
  const data = path ? basename(path) : 'simulated people';
  const about = {
    data,
    simulated,
    people,
    recordings: dataset.length,
    size,
    seed,
    flags,
    shuffled,
  };
  const subtitle = `Data: ${data}${shuffled ? ', with shuffled labels as a control' : ''}. People: ${people}. Recordings: ${dataset.length}. Size: ${size}. Seed: ${seed}.`;
  const stored = { format: 'gait-paper-figures', version: 1, paper: paper.name, ...about, figures };
  const files = {
    'report.html': await renderReport({ title: paper.title, subtitle, simulated, sections }),
    'figures.json': `${JSON.stringify(stored, null, 2)}\n`,
  };
  for (const [name, content] of Object.entries(files)) {
    await writeFileAtomic(join(out, name), content);
    console.log(join(out, name));
  }
  if (simulated)
    console.error('warning: these people are simulated, so the figures reproduce nothing');
  if (!request.keep) await discard();
}
