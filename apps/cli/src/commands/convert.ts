import type { Command } from 'commander';
import { examples } from '../flags.js';
import { addReadFlags, inputFiles, RECORDING_HELP, type ReadFlags, readOptions } from '../input.js';
import { checkWritable } from '../output.js';
import { warn } from '../terminal.js';

export function addConvert(program: Command): void {
  addReadFlags(program.command('convert'))
    .description('write a recording as CSV, with time first and units in the header')
    .argument('<file...>', RECORDING_HELP)
    .requiredOption('--out <file.csv>', 'the file to write; gzipped if it ends in .gz')
    .addHelpText(
      'after',
      examples(
        'gait convert walk.c3d --out walk.csv',
        'gait convert MT_0120.txt --rate 100 --map "*=right_shank_*" --out walk.csv.gz',
      ),
    )
    .action(async (files: string[], flags: ReadFlags & { out: string }) => {
      await checkWritable(flags.out, inputFiles(files));
      const { readRecordingFile, writeRecordingFile } = await import('@gait/io/node');
      const recording = await readRecordingFile(files, readOptions(flags));
      for (const warning of recording.warnings) warn(warning);
      await writeRecordingFile(flags.out, recording);
    });
}
