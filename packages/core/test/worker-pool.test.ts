import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support.js';
import { InputError } from '../src/index.js';
import { createWorkerPool } from '../src/node/index.js';

const built = (entry) => new URL(`../dist/esm/${entry}`, import.meta.url);
const file = pathToFileURL(join(scratchFolder(), 'worker.mjs'));
writeFileSync(
  file,
  `import { InputError } from '${built('index.js')}';
  import { defineWorkerTask } from '${built('node/index.js')}';
  export const runTask = defineWorkerTask((task, report) => {
    if (task === 'input') throw new InputError('cut short', { code: 'DAMAGED' });
    if (task === 'range') throw new RangeError('too high');
    if (task === 'crash') process.exit(1);
    if (task === 'endless') for (;;);
    for (let i = 0; i < task; i++) report(i);
    return 2 * task;
  });`,
);
const pool = await createWorkerPool(file, { threads: 1 });
afterAll(() => pool.close());

test('every report arrives in order, after the start and before the result', async () => {
  const run = async (count) => {
    const heard = [];
    const listeners = { onStart: () => heard.push('start'), onProgress: (i) => heard.push(i) };
    heard.push(await pool.run(count, listeners));
    return heard;
  };
  expect(await Promise.all([run(5000), run(0)])).toEqual([
    ['start', ...Array(5000).keys(), 10_000],
    ['start', 0],
  ]);
});

test('errors keep their class and code, and the pool works on', async () => {
  const input = await pool.run('input').catch((error) => error);
  expect(input).toBeInstanceOf(InputError);
  expect(input).toMatchObject({ message: 'cut short', code: 'DAMAGED' });
  await expect(pool.run('range')).rejects.toBeInstanceOf(RangeError);
  const onProgress = () => {
    throw new Error('listener');
  };
  await expect(pool.run(1, { onProgress })).rejects.toThrow('listener');
  expect(await pool.run(2)).toBe(4);
});

test('a thread that dies fails its task', async () => {
  await expect(pool.run('crash')).rejects.toThrow('a worker thread stopped');
  expect(await pool.run(2)).toBe(4);
}, 10_000);

test('closing rejects the running task and the waiting one', async () => {
  const own = await createWorkerPool(file, { threads: 1 });
  const ends = Promise.allSettled([own.run('endless'), own.run(1)]);
  await own.close();
  expect((await ends).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
});
