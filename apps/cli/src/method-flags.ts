import type { MethodName, MethodOptions } from '@gait/intent';
import { type Command, InvalidArgumentError } from 'commander';
import { commaList, wholeNumber } from './flags.js';
import { enableNamedEngines } from './model-file.js';
import { showProgress } from './terminal.js';

export interface MethodFlags {
  readonly label: string;
  readonly method?: string;
  readonly channels?: string[];
  readonly classifier?: string;
  readonly set?: Record<string, unknown>;
  readonly seed: number;
}

function addSetting(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give NAME=VALUE, as in frames=128.');
  try {
    return { ...earlier, [name]: JSON.parse(value) };
  } catch {
    // A bare word such as `haar` is text.
    return { ...earlier, [name]: value };
  }
}

export function addMethodFlags(command: Command): Command {
  return command
    .requiredOption('--label <column>', 'a label column, or a column of recordings.csv')
    .option(
      '--method <name>',
      'any-mounting (the default for whole IMUs in gait), causal (for the rest), aligned-swing, packet-knn, multiscale-cnn or secbam-densenet',
    )
    .option(
      '--channels <names>',
      'use only these channels, sensors or sites, as in right_foot_gyro, right_foot or shank',
      commaList,
    )
    .option(
      '--classifier <name>',
      'for aligned-swing and packet-knn: svm, knn, lda, naive-bayes, tree, forest, ml-knn or ml-random-forest',
    )
    .option(
      '--set <name=value>',
      "change one of the method's settings; may be repeated",
      addSetting,
    )
    .option('--seed <number>', 'seeds every random choice', wholeNumber(0), 0);
}

export async function methodOptions(flags: MethodFlags): Promise<MethodOptions> {
  const { label, method, channels, classifier, set, seed } = flags;
  const settings: object = { ...(classifier ? { classifier: { kind: classifier } } : {}), ...set };
  await enableNamedEngines(JSON.stringify(settings));
  // The package checks the method's name and its settings.
  return {
    label,
    method: method as MethodName | undefined,
    channels,
    settings,
    seed,
    onProgress: showProgress,
  };
}
