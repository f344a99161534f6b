import { errorMessage, InputError } from '@gait/core';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { isTableName } from '../join/collection.js';
import { checkExpansion, type Limits } from '../limits.js';
import { malformed } from './text.js';

function unzip(bytes: Uint8Array, filter: (file: UnzipFileInfo) => boolean) {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    throw malformed('zip archive or workbook', errorMessage(error));
  }
}

/** The tables in a zip archive; undefined if it is a workbook. */
export function archivedFiles(bytes: Uint8Array, limits: Limits) {
  const all: UnzipFileInfo[] = [];
  unzip(bytes, (file) => all.push(file) < 0);
  if (all.some(({ name }) => name.startsWith('xl/'))) return undefined;
  const tables = all
    .filter(({ name }) => isTableName(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (tables.length === 0) {
    throw new InputError(
      'this is a zip archive, not an .xlsx workbook, and it holds no CSV file; unpack it and give a file from it, or save it as .xlsx or CSV',
      { code: 'UNKNOWN_FORMAT' },
    );
  }
  checkExpansion(
    limits,
    bytes.length,
    tables.reduce((sum, file) => sum + file.originalSize, 0),
  );
  // The name of a folder that was zipped whole says nothing about its files.
  const top = /^.*\//.exec(tables[0].name)?.[0] ?? '';
  const start = tables.every(({ name }) => name.startsWith(top)) ? top.length : 0;
  return tables.map(({ name }) => ({
    name: name.slice(start),
    unpack: () => unzip(bytes, (file) => file.name === name)[name],
  }));
}
