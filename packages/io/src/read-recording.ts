import { InputError } from '@gait/core';
import { isC3d, readC3d } from './binary/c3d.js';
import { isEdf, readEdf } from './binary/edf.js';

import { type Draft, finishDraft } from './draft.js';
import { checkLimit } from './limits.js';
import { isMat, readMat } from './mat/read-mat.js';
import { type FileRecording, type Reading, type ReadOptions, startReading } from './options.js';
import {
  blobSource,
  bytesSource,
  CHUNK_BYTES,
  GZIP_SIGNATURE,
  inflated,
  readBytes,
  type Source,
  startsWith,
} from './source.js';
import { utf16Of } from './text/encoding.js';
import { readText } from './text/read-text.js';
import { openText } from './text/text-file.js';

/**
 * Reads a recording from a file's bytes, or from a `File` or `Blob`, which is streamed. The format
 * is told from the content. A file that cannot be read gives an `InputError` that names the cause.
 */
export async function readRecording(
  input: Uint8Array | ArrayBuffer | Blob,
  options: ReadOptions = {},
): Promise<FileRecording> {
  const reading = startReading('readRecording', options);
  if (input instanceof Blob) return readSource(blobSource(input), reading);
  if (ArrayBuffer.isView(input)) return readSource(bytesSource(input), reading);
  if (input instanceof ArrayBuffer) return readSource(bytesSource(new Uint8Array(input)), reading);
  throw new TypeError(
    `readRecording: the input, of type ${typeof input}, must be bytes or a Blob; for a path, use readRecordingFile from @gait/io/node`,
  );
}

export async function readSource(source: Source, reading: Reading): Promise<FileRecording> {
  checkLimit(reading.limits, 'bytes', source.size ?? 0);
  try {
    return finishDraft(await readDraft(source, reading), reading);
  } catch (error) {
    if (
      !(
        error instanceof RangeError &&
        /allocation failed|Invalid typed array length/i.test(error.message)
      )
    )
      throw error;
    throw new InputError('the recording does not fit in memory; split the file', {
      code: 'TOO_LARGE',
      cause: error,
    });
  }
}

async function readDraft(stored: Source, reading: Reading): Promise<Draft> {
  const isGzip = startsWith(await readBytes(stored, 2), GZIP_SIGNATURE);
  const plain = isGzip ? inflated(stored, 'gzip', reading.limits) : stored;
  const head = await readBytes(plain, CHUNK_BYTES);
  const source = head.length < CHUNK_BYTES ? bytesSource(head) : plain;
  if (head.length === 0) throw new InputError('the file is empty; check the export');
  if (startsWith(head, '\xd0\xcf\x11\xe0')) {
    throw new InputError(
      'this is an .xls or password-protected workbook; save it as .xlsx or CSV',
      { code: 'UNKNOWN_FORMAT' },
    );
  }
  if (startsWith(head, 'PK\x03\x04')) {
    const { sheetAsCsv } = await import('./binary/xlsx.js');
    const sheet = bytesSource(sheetAsCsv(await readBytes(source), reading));
    const draft = await readText(await openText(sheet, { ...reading, encoding: undefined }, ','));
    return { ...draft, format: `${draft.format} in a workbook` };
  }
  if (isMat(head)) return readMat(await readBytes(source), reading);
  if (isEdf(head)) return readEdf(await readBytes(source), reading);
  if (isC3d(head) && !utf16Of(head)) return readC3d(await readBytes(source), reading);
  return readText(await openText(source, reading));
}
