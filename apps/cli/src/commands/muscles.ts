import type { Analysis } from '@gait/analysis';
import { InputError } from '@gait/core';
import { listed } from '@gait/core/internal';
import type { CsvValue } from '@gait/io';
import { type Command, Option } from 'commander';
import { addEventFlags, type EventFlags, eventOptions, tellSources } from '../event-flags.js';
import { examples } from '../flags.js';
import {
  addReadFlags,
  inFile,
  openPath,
  RECORDING_HELP,
  type ReadFlags,
  warnOfFiles,
} from '../input.js';
import { addMuscleFlags, type MuscleFlags, muscleOptions } from '../muscle-flags.js';
import { addSensorFlags, type SensorFlags, sensorOptions } from '../sensor-flags.js';
import { print, roundTime, showProgress } from '../terminal.js';

const TABLE_FLAGS = {
  cycles: 'print each mean cycle, in 101 rows',
  bursts: "print each stride's onsets and offsets",
  pairs: 'print the co-contraction of opposing muscles',
};
type TableFlag = keyof typeof TABLE_FLAGS;

type Flags = ReadFlags &
  EventFlags &
  SensorFlags &
  MuscleFlags &
  Partial<Record<TableFlag, boolean>>;

const level = (value: number) =>
  Number.isFinite(value) ? Number(value.toPrecision(5)) : undefined;
const percent = (value?: number) => (value === undefined ? value : Number(value.toFixed(1)));
const time = (timeS?: number) => (timeS === undefined ? timeS : roundTime(timeS));

const TABLES: Record<
  TableFlag | 'summary',
  { header: string; rows(analysis: Analysis): CsvValue[][] }
> = {
  summary: {
    header:
      'channel,muscle,side,strides,peak (%),problem,peak level,mean level,unit,active (%),strides averaged,cycles,signal',
    rows: ({ muscles }) =>
      muscles.map((one) => [
        one.nameInFile,
        one.muscle,
        one.side,
        one.strides.length,
        one.peakPercent,
        one.problems.map(({ kind }) => kind).join(' '),
        level(Math.max(...one.mean)),
        level(one.mean.subarray(0, 100).reduce((sum, value) => sum + value / 100, 0)),
        one.unit,
        one.usualBursts
          .map(({ fromPercent, toPercent }) => `${fromPercent} to ${toPercent}`)
          .join(' and '),
        one.averaged,
        one.strides.length > 0 ? (one.estimated ? 'estimated' : 'measured') : '',
        one.form,
      ]),
  },
  cycles: {
    header: 'channel,cycle (%),mean,sd',
    rows: ({ muscles }) =>
      muscles.flatMap(({ nameInFile, mean, deviation }) =>
        Array.from(mean, (value, p) => [nameInFile, p, level(value), level(deviation[p])]),
      ),
  },
  bursts: {
    header:
      'channel,muscle,side,stride,start (s),end (s),onset (s),offset (s),onset (%),offset (%),irregular',
    rows: ({ muscles }) =>
      muscles.flatMap(({ nameInFile, muscle, side, strides, bursts }) =>
        bursts.map(({ stride, onsetS, offsetS, onsetPercent, offsetPercent }) => [
          nameInFile,
          muscle,
          side,
          stride + 1,
          ...[strides[stride].startS, strides[stride].endS, onsetS, offsetS].map(time),
          percent(onsetPercent),
          percent(offsetPercent),
          strides[stride].irregular,
        ]),
      ),
  },
  pairs: {
    header: 'side,first,second,strides,overlap,intensity',
    rows: ({ muscles, musclePairs }) =>
      musclePairs.map(({ side, first, second, averaged, overlap, intensity }) => [
        side,
        ...[first, second].map((own) => muscles.find(({ name }) => name === own)?.nameInFile),
        averaged,
        level(overlap),
        level(intensity),
      ]),
  },
};

export function addMuscles(program: Command): void {
  const command = addMuscleFlags(addEventFlags(addReadFlags(program.command('muscles'))))
    .description("print each muscle's activity over the gait cycle as CSV")
    .argument('<path...>', `a dataset folder, or ${RECORDING_HELP}`);
  addSensorFlags(command, 'take events from these only, as in right_shank');
  const names = Object.keys(TABLE_FLAGS) as TableFlag[];
  for (const name of names) {
    const others = names.filter((other) => other !== name);
    command.addOption(new Option(`--${name}`, TABLE_FLAGS[name]).conflicts(others));
  }
  command
    .addHelpText(
      'after',
      examples(
        'gait muscles walk.c3d',
        'gait muscles emg.csv --events events.csv --cycles --mvc mvc.csv',
        'gait muscles study --bursts > bursts.csv',
      ),
    )
    .action(async (paths: string[], flags: Flags) => {
      const entries = await openPath(paths, flags);
      const given = await eventOptions(entries, flags);
      const options = { ...(await muscleOptions(flags)), ...sensorOptions(flags) };
      const { analyzeRecording } = await import('@gait/analysis');
      const { formatCsv } = await import('@gait/io');
      const table = TABLES[names.find((name) => flags[name]) ?? 'summary'];
      const found = entries.map(({ file, recording, referenceEvents }, done) => {
        showProgress({ stage: 'analysing', done, total: entries.length });
        const analysis = inFile(file, () =>
          analyzeRecording(recording, { ...options, ...given[done], referenceEvents }),
        );
        const warnings = analysis.warnings.filter((one) => !recording.warnings.includes(one));
        const hasMuscles = analysis.muscles.length > 0;
        return {
          file,
          hasMuscles,
          rows: table.rows(analysis).map((row) => [file, ...row]),
          warnings: hasMuscles ? warnings : ['it holds no sEMG'],
          notes: hasMuscles ? [analysis.strideSource] : [],
        };
      });
      if (!found.some(({ hasMuscles }) => hasMuscles)) {
        const { file, recording } = entries[0];
        const channels = recording.channels.map(({ name }) => name);
        throw new InputError(
          `${file}: no channel is sEMG by its name or its signal. Name each, as in \`channels: ${JSON.stringify({ NAME: 'right_soleus_emg' })}\`. The channels are: ${listed(channels, 20)}`,
        );
      }
      warnOfFiles(found);
      tellSources(found);
      print(
        formatCsv([['file', ...table.header.split(',')], ...found.flatMap(({ rows }) => rows)]),
      );
    });
}
