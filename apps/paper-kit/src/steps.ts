import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type DatasetEntry, openStored } from '@gait/core';
import { writeFileAtomic } from '@gait/core/node';
import type { Progress } from '@gait/intent';
import type { Request } from './flags.js';
import type { Run } from './paper.js';

const HEADER = { format: 'gait-paper-steps', version: 1 };
const PROGRESS_EVERY_MS = 10_000;

/** Differs if anything differs that a result could depend on. */
function fingerprint(name: string, request: Request, dataset: readonly DatasetEntry[]): string {
  const { size, seed, flags, shuffled } = request;
  const hash = createHash('sha256').update(JSON.stringify([name, size, seed, flags, shuffled]));
  for (const { recording, ...entry } of dataset) {
    hash.update(JSON.stringify([entry, recording.labels]));
    for (const { samples, timesS, ...channel } of recording.channels) {
      hash.update(JSON.stringify(channel)).update(samples);
      if (timesS) hash.update(timesS);
    }
  }
  return hash.digest('hex').slice(0, 16);
}

async function readResults(path: string): Promise<Map<string, unknown>> {
  const text = await readFile(path, 'utf8').catch(() => undefined);
  if (text === undefined) return new Map();
  try {
    return new Map(openStored('resume', text, HEADER).results as [string, unknown][]);
  } catch {
    console.error(`warning: ${path} is damaged, so the run starts from the beginning`);
    return new Map();
  }
}

/** Each set of inputs has its own file, so that a short run never spoils a long one's results. */
export async function openSteps(
  paperName: string,
  request: Request,
  dataset: readonly DatasetEntry[],
): Promise<{ step: Run['step']; discard(): Promise<void> }> {
  const path = join(request.out, `steps-${fingerprint(paperName, request, dataset)}.json`);
  const results = await readResults(path);
  // One write after another, so that an older one never lands last.
  let saved = Promise.resolve();
  const save = () => {
    const text = JSON.stringify({ ...HEADER, results: [...results] });
    saved = saved.then(() => writeFileAtomic(path, text));
    return saved;
  };
  if (results.size > 0) console.error(`resuming: ${results.size} steps are finished in ${path}`);
  // Saving now refuses an unwritable folder before any long work.
  await save();
  const begun = new Set<string>();

  return {
    async step(name, work) {
      if (begun.has(name)) throw new Error(`step: "${name}" is the name of an earlier step`);
      begun.add(name);
      if (!results.has(name)) {
        const title = `step ${begun.size}, ${name}`;
        let startMs = performance.now();
        let shownMs = startMs;
        const onProgress = ({ stage, done, total }: Progress) => {
          if (performance.now() - shownMs < PROGRESS_EVERY_MS) return;
          shownMs = performance.now();
          console.error(`${title}: ${stage} ${Math.floor((100 * done) / total)}%`);
        };
        const result = await work(onProgress, () => {
          startMs = shownMs = performance.now();
        });
        results.set(name, JSON.parse(JSON.stringify(result ?? null)));
        await save();
        console.error(`${title}: done in ${((performance.now() - startMs) / 1000).toFixed(1)} s`);
      }
      return (results.get(name) ?? undefined) as Awaited<ReturnType<typeof work>>;
    },
    discard: () => rm(path, { force: true }),
  };
}
