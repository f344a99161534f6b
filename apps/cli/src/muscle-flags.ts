import type { MuscleOptions } from '@gait/analysis';
import { InputError } from '@gait/core';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type ReadFlags, readOptions } from './input.js';
import { warn } from './terminal.js';

export interface MuscleFlags extends Omit<MuscleOptions, 'mvc'> {
  readonly mvc?: string[];
}

function share(text: string): number {
  if (Number(text) >= 0.01 && Number(text) <= 0.99) return Number(text);
  throw new InvalidArgumentError('Give a share from 0.01 to 0.99, as in 0.2.');
}

export function addMuscleFlags(command: Command): Command {
  const options = [
    new Option(
      '--muscle-side <side>',
      'the leg of muscles whose names give none; default: found from their timing',
    ).choices(['left', 'right']),
    new Option('--normalise <to>', "peak gives levels in percent of the mean cycle's peak")
      .choices(['none', 'peak'])
      .conflicts('mvc'),
    new Option(
      '--mvc <file>',
      'give levels in percent of the maximal contractions in this recording; may be repeated',
    ).argParser((file, files: string[] = []) => [...files, file]),
    new Option(
      '--onset-share <share>',
      "the share of a muscle's peak at which a burst begins (default: 0.25)",
    ).argParser(share),
  ];
  for (const option of options) command.addOption(option.helpGroup('Muscles:'));
  return command;
}

/** The options of `analyzeRecording` for muscles. Maximal contractions are read as the walk is. */
export async function muscleOptions(flags: MuscleFlags & ReadFlags): Promise<MuscleOptions> {
  const { muscleSide, normalise, onsetShare } = flags;
  if (!flags.mvc) return { muscleSide, normalise, onsetShare };
  const { readRecordingFile } = await import('@gait/io/node');
  const mvc = [];
  for (const file of flags.mvc) {
    const recording = await readRecordingFile(file, readOptions(flags)).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      const message = `${error.message}. (--mvc takes a recording of the contractions, not a table of their levels)`;
      throw error.code === 'CANNOT_READ' ? error : new InputError(message, { cause: error });
    });
    for (const warning of recording.warnings) warn(`${file}: ${warning}`);
    mvc.push(recording);
  }
  return { muscleSide, onsetShare, mvc };
}
