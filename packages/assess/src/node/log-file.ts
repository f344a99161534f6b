import { closeSync, existsSync, fdatasyncSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorMessage, InputError } from '@gait/core';
import { type AssessmentLog, type LogHeader, type LogRecord, parseLog } from '../run/log.js';

/** A log being written. */
export interface LogFile {
  /** Give this as `onLog`. The line is with the system when it returns, so a kill cannot lose it. */
  write(line: LogHeader | LogRecord): void;
  close(): void;
}

/** A name in `folder` that no file has, made from the time in UTC. */
export function newLogPath(folder: string): string {
  const stamp = new Date().toISOString().slice(0, 19).replaceAll(':', '-');
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${stamp}${copy > 1 ? `_${copy}` : ''}.jsonl`);
    if (!existsSync(path)) return path;
  }
}

/** Makes the file and any missing folders. Never replaces a file: a run cannot be made again. */
export function createLogFile(path: string): LogFile {
  let file: number;
  try {
    mkdirSync(dirname(path), { recursive: true });
    file = openSync(path, 'wx');
  } catch (cause) {
    const why = existsSync(path) ? 'it exists already' : errorMessage(cause);
    throw new InputError(`cannot write the log ${path}: ${why}; choose another place`, {
      code: 'CANNOT_WRITE',
      cause,
    });
  }
  return {
    write(line) {
      writeFileSync(file, `${JSON.stringify(line)}\n`);
      // Against a power cut. It can take long, so it waits until no clock runs.
      if ('type' in line && (line.type === 'trial-end' || line.type === 'end')) fdatasyncSync(file);
    },
    close: () => closeSync(file),
  };
}

/** Reads a log, whole or cut off. */
export async function readLogFile(path: string): Promise<AssessmentLog> {
  try {
    return parseLog(await readFile(path, 'utf8'));
  } catch (cause) {
    const isMissing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    const why = isMissing ? 'there is no such file' : errorMessage(cause);
    throw new InputError(`cannot read the log ${path}: ${why}`, { code: 'CANNOT_READ', cause });
  }
}
