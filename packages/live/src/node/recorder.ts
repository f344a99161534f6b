import { closeSync, ftruncateSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorMessage, InputError, type SampleChunk } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { formatCsv } from '@gait/io';
import { headingOf } from '../conform.js';
import type { SourceLayout } from '../source.js';

/** Writes a stream as CSV. Each chunk is with the system when `write` returns, so a kill spares it. */
export interface Recorder {
  start(layout: SourceLayout): void;
  /** A failure, such as a full disk, ends the recording with a warning, and is thrown by `close`. */
  write(chunk: SampleChunk): void;
  /** Removes the file if it is new and was never started. */
  close(): void;
}

/** Options of `openRecorder`. */
export interface RecorderOptions {
  /** Allows a file that exists to be replaced, which happens at `start`. */
  readonly replace?: boolean;
  onWarning?(message: string): void;
}

function claim(path: string, replace: boolean): { file: number; isNew: boolean } {
  mkdirSync(dirname(path), { recursive: true });
  try {
    return { file: openSync(path, 'wx'), isNew: true };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    if (!replace) throw new Error('it exists; give another name, or `replace: true`');
    return { file: openSync(path, 'r+'), isNew: false };
  }
}

/** Claims `path` at once. Throws `InputError` if it exists or cannot be written. */
export function openRecorder(path: string, options: RecorderOptions = {}): Recorder {
  warnOfMisspeltOptions('openRecorder', options, ['replace', 'onWarning']);
  const { replace = false, onWarning } = options;
  const refusal = (cause: unknown) =>
    new InputError(`cannot record to ${path}: ${errorMessage(cause)}`, {
      code: 'CANNOT_WRITE',
      cause,
    });
  let claimed: ReturnType<typeof claim>;
  try {
    if (/\.gz$/i.test(path))
      throw new Error('a compressed file would not survive a kill; give a .csv name');
    claimed = claim(path, replace);
  } catch (error) {
    throw refusal(error);
  }
  const { file, isNew } = claimed;
  let rowEnd: string | undefined;
  let failure: InputError | undefined;

  function attempt(work: () => void): void {
    try {
      if (!failure) work();
    } catch (error) {
      failure = refusal(error);
      onWarning?.(`${failure.message}; the recording ends here`);
    }
  }

  return {
    start({ channels, simulated }) {
      rowEnd = simulated ? ',simulated\n' : '\n';
      const headings = ['time (s)', ...channels.map(headingOf), ...(simulated ? ['source'] : [])];
      attempt(() => {
        if (!isNew) ftruncateSync(file);
        writeFileSync(file, formatCsv([headings]));
      });
    },
    write({ timesS, signals }) {
      if (!rowEnd) throw new TypeError('write: call start with the layout first');
      let text = '';
      for (let i = 0; i < timesS.length; i++) {
        text += Number(timesS[i].toFixed(9));
        for (const signal of signals) text += `,${signal[i]}`;
        text += rowEnd;
      }
      attempt(() => writeFileSync(file, text));
    },
    close() {
      closeSync(file);
      if (isNew && !rowEnd) rmSync(path, { force: true });
      if (failure) throw failure;
    },
  };
}
