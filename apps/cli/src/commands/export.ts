import { writeFileAtomic } from '@gait/core/node';
import type { Command } from 'commander';
import { examples } from '../flags.js';
import { MODEL_HELP, openModel } from '../model-file.js';
import { checkWritable } from '../output.js';
import { print } from '../terminal.js';

export function addExport(program: Command): void {
  program
    .command('export')
    .description('write a neural model as ONNX')
    .argument('<model>', MODEL_HELP)
    .requiredOption('--out <file.onnx>', 'the file to write')
    .addHelpText('after', examples('gait export model.json --out model.onnx'))
    .action(async (path: string, { out }: { out: string }) => {
      const model = await openModel(path);
      await checkWritable(out, [path]);
      await writeFileAtomic(out, await model.toOnnx());
      print(
        `Wrote ${out}. Its metadata give the channels, classes and preprocessing that it expects.`,
      );
    });
}
