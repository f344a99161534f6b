import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { InputError, type Recording } from '@gait/core';
import { writeFileAtomic } from '@gait/core/node';
import { type FileRecording, type ReadOptions, startReading } from '../options.js';
import { readSource } from '../read-recording.js';
import { formatRecordingCsv } from '../write/csv.js';
import { withFile } from './files.js';
import { FOLDER_SIDECAR, withSidecars } from './sidecars.js';

/**
 * Reads a recording from disk. Text is streamed, so only its samples are held in memory. The
 * sidecars `gait.json` in its folder and `FILE.gait.json` give options; those given here win.
 */
export async function readRecordingFile(
  path: string,
  options: ReadOptions = {},
): Promise<FileRecording> {
  startReading('readRecordingFile', options);
  return readWithSidecars(path, dirname(path), options);
}

/** As `readRecordingFile`, under the sidecar of `topFolder` too. */
export async function readWithSidecars(
  path: string,
  topFolder: string,
  options: ReadOptions,
): Promise<FileRecording> {
  const sidecars = new Set([
    join(topFolder, FOLDER_SIDECAR),
    join(dirname(path), FOLDER_SIDECAR),
    `${path}.gait.json`,
  ]);
  const reading = startReading('readRecordingFile', await withSidecars([...sidecars], options));
  return withFile(path, (source) => readSource(source, reading));
}

/** CSV under one of these names would mislead every program that opens it. */
const OTHER_FORMAT = /\.(xlsx?|ods|c3d|mat|[eb]df|sto|mot|trc|json|h5|hdf5|parquet|zip)$/i;

/** Writes a recording as CSV, gzipped if `path` ends in `.gz`: the whole file or nothing. */
export async function writeRecordingFile(path: string, recording: Recording): Promise<void> {
  if (OTHER_FORMAT.test(path))
    throw new InputError(
      `cannot write ${path}: only CSV is written; give a name that ends in .csv`,
      { code: 'CANNOT_WRITE' },
    );
  const parts = formatRecordingCsv(recording);
  await writeFileAtomic(
    path,
    /\.gz$/i.test(path) ? Readable.from(parts).compose(createGzip()) : parts,
  );
}
