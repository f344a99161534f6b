import { InputError } from '@gait/core';
import { writeFileAtomic } from '@gait/core/node';
import type { Recogniser } from '@gait/intent';
import { type Command, Option } from 'commander';
import { openDatasets } from '../datasets.js';
import { examples } from '../flags.js';
import { addReadFlags, type ReadFlags } from '../input.js';
import { addMethodFlags, type MethodFlags, methodOptions } from '../method-flags.js';
import { openModel } from '../model-file.js';
import { checkWritable } from '../output.js';
import { print, warn } from '../terminal.js';

interface Flags extends ReadFlags, MethodFlags {
  readonly out: string;
  readonly from?: string;
}

function summary({ method, kind, classes, channels }: Recogniser, recordings: number): string {
  const decides = kind === 'cycle' ? 'the position in the cycle' : classes.join(', ');
  return `${method} on ${channels.length} channels of ${recordings} ${recordings === 1 ? 'recording' : 'recordings'}.\nIt decides ${decides}.`;
}

export function addTrain(program: Command): void {
  addReadFlags(addMethodFlags(program.command('train')))
    .description('train a recogniser, or adapt one to a new wearer')
    .argument('<dataset...>', 'dataset folders, or labelled recordings')
    .requiredOption('--out <model>', 'the model file to write')
    .addOption(
      new Option(
        '--from <model>',
        "adapt this model, or builtin, to the dataset's wearer; a minute of data is enough",
      ).conflicts(['channels', 'classifier', 'set']),
    )
    .addHelpText(
      'after',
      examples(
        'gait train study --label mode --out model.json',
        'gait train study clinic --label mode --channels shank --out model.json',
        'gait train study --label "right_cycle (%)" --out cycle.json',
        'gait train study --label mode --method aligned-swing --out swing.json',
        'gait train newcomer.csv --label mode --from builtin --out own.json',
      ),
    )
    .action(async (paths: string[], flags: Flags) => {
      const base = flags.from === undefined ? undefined : await openModel(flags.from);
      if (base && flags.method && flags.method !== base.method) {
        throw new InputError(
          `${flags.from} is a model of the method ${base.method}, not ${flags.method}; leave out --method`,
        );
      }
      const { dataset, files } = await openDatasets(paths, flags);
      await checkWritable(flags.out, files);
      const { calibrateModel, trainModel } = await import('@gait/intent');
      const options = await methodOptions(flags);
      const model = await (base
        ? calibrateModel(base, dataset, options)
        : trainModel(dataset, { ...options, onWarning: warn }));
      await writeFileAtomic(flags.out, JSON.stringify(model.save()));
      print(`Wrote ${flags.out}: ${summary(model, dataset.length)}`);
    });
}
