import { randomUUID } from 'node:crypto';
import { mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorMessage, InputError } from '../errors.js';

type Part = string | Uint8Array;

/**
 * Writes a whole file or nothing: a failure leaves any earlier file as it was. Makes missing
 * folders. Give a large file as an iterable of parts.
 */
export async function writeFileAtomic(
  path: string,
  content: Part | Iterable<Part> | AsyncIterable<Part>,
): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) {
    throw new InputError(`cannot write ${path}: it is a folder; give a file name`, {
      code: 'CANNOT_WRITE',
    });
  }
  // Renaming would replace a pipe or a device such as /dev/stdout.
  if (existing && !existing.isFile()) return writeFile(path, content);

  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${randomUUID()}.tmp`);
  try {
    await mkdir(dirname(target), { recursive: true });
    const file = await open(temporary, 'wx', existing?.mode);
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`cannot write ${path}: ${errorMessage(error).split(',')[0]}`, {
      code: 'CANNOT_WRITE',
      cause: error,
    });
  }
}
