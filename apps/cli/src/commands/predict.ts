import type { Decision } from '@gait/intent';
import type { Command } from 'commander';
import { examples } from '../flags.js';
import {
  addReadFlags,
  inFile,
  openPath,
  RECORDING_HELP,
  type ReadFlags,
  warnOfFiles,
} from '../input.js';
import { MODEL_HELP, openModel, standIns } from '../model-file.js';
import { addSensorFlags, identifyEntries, type SensorFlags } from '../sensor-flags.js';
import { print, roundTime, showProgress } from '../terminal.js';

function whatIsMissing(decisions: readonly Decision[]): string[] {
  if (decisions.length === 0) return ['no decision: it is too short, or holds no walking'];
  const firstTimes = new Map<string, number>();
  for (const { reason, timeS } of decisions)
    if (reason && !firstTimes.has(reason)) firstTimes.set(reason, timeS);
  return [...firstTimes].map(
    ([reason, timeS]) => `unknown, first at ${timeS.toFixed(2)} s: ${reason}`,
  );
}

export function addPredict(program: Command): void {
  addSensorFlags(addReadFlags(program.command('predict')))
    .description("print a model's decisions as CSV")
    .argument('<model>', MODEL_HELP)
    .argument('<path...>', `a dataset folder, or ${RECORDING_HELP}`)
    .addHelpText(
      'after',
      examples('gait predict builtin walk.csv', 'gait predict model.json study > decisions.csv'),
    )
    .action(async (modelPath: string, paths: string[], flags: ReadFlags & SensorFlags) => {
      const model = await openModel(modelPath);
      const entries = await identifyEntries(await openPath(paths, flags), flags, model.channels);
      warnOfFiles(entries);
      const { formatCsv } = await import('@gait/io');
      const results = entries.map(({ file, recording }, done) => {
        showProgress({ stage: 'deciding', done, total: entries.length });
        const decisions = inFile(file, () => model.predict(recording));
        return {
          file,
          decisions,
          warnings: [...standIns(model, recording.channels), ...whatIsMissing(decisions)],
        };
      });
      warnOfFiles(results);
      print(formatCsv([['file', 'time (s)', 'label', 'confidence']]));
      for (const { file, decisions } of results) {
        const rows = decisions.map(({ timeS, label, confidence }) => [
          file,
          roundTime(timeS),
          label,
          Number(confidence.toFixed(4)),
        ]);
        if (rows.length > 0) print(formatCsv(rows));
      }
    });
}
