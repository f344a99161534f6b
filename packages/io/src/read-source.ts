import { InputError } from '@gait/core';
import { isC3d, readC3d } from './binary/c3d.js';
import { isEdf, readEdf } from './binary/edf.js';
import type { Draft, NamedDraft } from './draft.js';
import { readCollection } from './join/collection.js';
import { checkLimit } from './limits.js';
import { isMat, readMat } from './mat/read-mat.js';
import { nameDraft } from './naming/name-draft.js';
import type { Reading } from './options.js';
import {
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

/** What one file holds, before the user's mapping. The format is told from the content. */
export async function readSource(source: Source, reading: Reading): Promise<NamedDraft> {
  checkLimit(reading.limits, 'bytes', source.size ?? 0);
  try {
    return await readContent(source, reading);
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

async function readContent(stored: Source, reading: Reading): Promise<NamedDraft> {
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
  if (!startsWith(head, 'PK\x03\x04'))
    return nameDraft(await readPlain(source, head, reading), reading.warnings);

  const bytes = await readBytes(source);
  const { archivedFiles } = await import('./binary/zip.js');
  const files = archivedFiles(bytes, reading.limits);
  if (files) {
    const members = files.map(({ name, unpack }) => ({
      name,
      async read(warnings: string[]) {
        const table = await openText(bytesSource(unpack()), { ...reading, warnings });
        return nameDraft(await readText(table), warnings);
      },
    }));
    return readCollection(
      members,
      'unpack it, and give the files of one recording',
      reading.warnings,
    );
  }
  const { sheetAsCsv } = await import('./binary/xlsx.js');
  const sheet = bytesSource(sheetAsCsv(bytes, reading));
  const draft = await readText(await openText(sheet, { ...reading, encoding: undefined }, ','));
  return nameDraft({ ...draft, format: `${draft.format} in a workbook` }, reading.warnings);
}

async function readPlain(source: Source, head: Uint8Array, reading: Reading): Promise<Draft> {
  if (isMat(head)) return readMat(await readBytes(source), reading);
  if (isEdf(head)) return readEdf(await readBytes(source), reading);
  if (isC3d(head) && !utf16Of(head)) return readC3d(await readBytes(source), reading);
  return readText(await openText(source, reading));
}
