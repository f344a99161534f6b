import type { SplitName } from '@gait/intent';
import { type Command, Option } from 'commander';
import { formatEvaluation } from '../evaluation-text.js';
import { examples, positiveNumber, wholeNumber } from '../flags.js';
import { addReadFlags, openPath, type ReadFlags } from '../input.js';
import { addMethodFlags, type MethodFlags, methodOptions } from '../method-flags.js';
import { print, warn } from '../terminal.js';

interface Flags extends ReadFlags, MethodFlags {
  readonly split: SplitName;
  readonly folds?: number;
  readonly repeats?: number;
  readonly calibrate?: number;
  readonly json?: boolean;
}

export function addEvaluate(program: Command): void {
  addReadFlags(addMethodFlags(program.command('evaluate')))
    .description('cross-validate a method')
    .argument('<dataset>', 'a dataset folder')
    .addOption(
      new Option(
        '--split <by>',
        "what training never sees; random is the papers' way, and flatters",
      )
        .choices(['person', 'recording', 'random'])
        .default('person'),
    )
    .option('--folds <count>', 'default: 5, or one for each person', wholeNumber(2))
    .option('--repeats <count>', 'how often to assign to folds again', wholeNumber(1))
    .option(
      '--calibrate <seconds>',
      'also score what adapting to this much of each new person adds',
      positiveNumber,
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'gait evaluate study --label mode',
        'gait evaluate study --label mode --method aligned-swing --split random --json',
      ),
    )
    .action(async (path: string, flags: Flags) => {
      const { split, folds, repeats } = flags;
      const { evaluateMethod } = await import('@gait/intent');
      const dataset = await openPath(path, flags);
      const evaluation = await evaluateMethod(dataset, {
        ...(await methodOptions(flags)),
        split,
        folds,
        repeats,
        calibrationS: flags.calibrate,
      });
      print(flags.json ? JSON.stringify(evaluation, null, 2) : formatEvaluation(evaluation));
      for (const warning of evaluation.warnings) warn(warning);
    });
}
