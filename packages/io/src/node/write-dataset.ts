import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, normalize, resolve } from 'node:path';
import { type DatasetEntry, errorMessage, InputError } from '@gait/core';
import { writeFileAtomic } from '@gait/core/node';
import { startReading } from '../options.js';
import { type CsvValue, formatCsv } from '../write/csv.js';
import { readList } from './list.js';
import { writeRecordingFile } from './recording-file.js';

/**
 * Writes recordings, `recordings.csv` and `events.csv`. Nothing appears until every file is whole.
 * It replaces an earlier simulated dataset's files, and refuses to overwrite any other.
 */
export async function writeDataset(
  folder: string,
  entries: readonly DatasetEntry[],
): Promise<void> {
  checkFileNames(entries);
  const tables = { 'events.csv': eventRows(entries), 'recordings.csv': indexRows(entries) };
  const names = [...entries.map((entry) => entry.file), ...Object.keys(tables)];
  const exists = existsSync(folder);
  const replaceable = exists ? await simulatedFiles(folder) : [];
  const taken = names.find((name) => existsSync(join(folder, name)) && !replaceable.includes(name));
  if (taken) {
    throw new InputError(
      `cannot write a dataset to ${folder}: it would overwrite ${taken}; choose another folder`,
    );
  }

  const target = resolve(folder);
  const staging = join(
    exists ? target : dirname(target),
    `.${basename(target)}.${randomUUID()}.tmp`,
  );
  try {
    await mkdir(staging, { recursive: true });
    for (const { file, recording } of entries)
      await writeRecordingFile(join(staging, file), recording);
    for (const [name, rows] of Object.entries(tables)) {
      await writeFileAtomic(join(staging, name), formatCsv(rows));
    }
    if (!exists) return await rename(staging, target);
    // The index moves last, so it never lists a file that is not there.
    for (const name of names) {
      await mkdir(dirname(join(target, name)), { recursive: true });
      await rename(join(staging, name), join(target, name));
    }
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(
      `cannot write a dataset to ${folder}: ${errorMessage(error).split(',')[0]}`,
      { code: 'CANNOT_WRITE', cause: error },
    );
  } finally {
    await rm(staging, { recursive: true, force: true }).catch(() => undefined);
  }
}

function checkFileNames(entries: readonly DatasetEntry[]): void {
  const seen = new Set(['recordings.csv', 'events.csv']);
  for (const { file } of entries) {
    const plain = normalize(file).toLowerCase();
    if (!file || isAbsolute(file) || plain.split(/[\\/]/).includes('..') || seen.has(plain)) {
      throw new RangeError(
        `writeDataset: file "${file}" must be a path of its own inside the folder`,
      );
    }
    seen.add(plain);
  }
}

/** The files of a dataset in `folder` whose every recording is simulated. */
async function simulatedFiles(folder: string): Promise<string[]> {
  const rows = await readList(
    join(folder, 'recordings.csv'),
    ['file'],
    startReading('writeDataset', {}),
  ).catch(() => []);
  if (rows.length === 0 || rows.some(({ cells }) => cells.source !== 'simulated')) return [];
  return ['recordings.csv', 'events.csv', ...rows.map(({ cells }) => cells.file)];
}

function indexRows(entries: readonly DatasetEntry[]): CsvValue[][] {
  const records = entries.map(
    ({ file, subject, attributes, recording }): Record<string, string> => ({
      ...attributes,
      ...(recording.simulated && { source: 'simulated' }),
      file,
      subject,
    }),
  );
  const header = [...new Set(['file', 'subject', ...records.flatMap(Object.keys)])];
  return [header, ...records.map((record) => header.map((name) => record[name]))];
}

function eventRows(entries: readonly DatasetEntry[]): CsvValue[][] {
  return [
    ['file', 'time (s)', 'side', 'event'],
    ...entries.flatMap(({ file, referenceEvents }) =>
      referenceEvents.map(({ timeS, side, type }) => [file, timeS, side, type]),
    ),
  ];
}
