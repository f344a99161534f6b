import { InputError, parseChannelName } from '@gait/core';
import type { NamedDraft } from '../draft.js';
import { listed } from '../wording.js';
import { distinctChannels, namedByFile, type Part } from './file-names.js';
import { joinParts, type Member } from './join-files.js';

/** More than a phone has sensors. */
const MAX_FILES = 64;

/** Whether a file in a folder or archive may be a table of samples. Hidden files and phyphox's notes are not. */
export function isTableName(name: string): boolean {
  return /\.(csv|tsv|txt)(\.gz)?$/i.test(name) && !/(^|\/)(\.|meta\/|__MACOSX\/)/.test(name);
}

/**
 * One recording from a folder or archive, in which each file holds a sensor. Files with no channel
 * that we know, such as a phone's location and notes, are left out.
 */
export async function readCollection(
  members: readonly Member[],
  remedy: string,
  warnings: string[],
): Promise<NamedDraft> {
  if (members.length > MAX_FILES)
    throw new InputError(`its ${members.length} tables are too many for one recording; ${remedy}`);
  const parts: Part[] = [];
  const unused: string[] = [];
  const faults: InputError[] = [];
  for (const { name, read } of members) {
    const own: string[] = [];
    try {
      const part = { name, draft: await read(own) };
      const isSensor = namedByFile(part).some(
        (one) => parseChannelName(one.name).kind || /gravity/i.test(one.name),
      );
      if (!isSensor && members.length > 1) unused.push(name);
      else {
        parts.push(part);
        warnings.push(...own.map((warning) => `${name}: ${warning}`));
      }
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      const fault = new InputError(
        cause.message.includes(`${name}: `) ? cause.message : `${name}: ${cause.message}`,
        { cause },
      );
      // A sensor that cannot be read must not go missing as if it were a note.
      if (/acc|gyr|grav/i.test(name) || cause.code === 'TOO_LARGE')
        warnings.push(`left out ${fault.message}`);
      else unused.push(name);
      faults.push(fault);
    }
    // Sooner than reading all of a study's files.
    distinctChannels(parts, remedy, false);
  }
  if (parts.length === 0) {
    const why = faults.length === members.length ? ` (${faults[0].message})` : '';
    throw new InputError(
      `none of its tables has a sensor that is known by its name${why}; ${remedy}`,
      { cause: why && faults[0] },
    );
  }
  const joined = joinParts(parts, distinctChannels(parts, remedy, false), warnings);
  if (unused.length > 0)
    warnings.push(`left out ${listed(unused, 12)}, in which no sensor is known`);
  return joined;
}
