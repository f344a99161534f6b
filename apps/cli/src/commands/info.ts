import type { LabelColumn } from '@gait/core';
import type { FileChannel, FileRecording } from '@gait/io';
import type { Identification } from '@gait/segment';
import type { Command } from 'commander';
import { inFlags } from '../flag-wording.js';
import { examples } from '../flags.js';
import { addReadFlags, RECORDING_HELP, type ReadFlags, readOptions } from '../input.js';
import { addSensorFlags, type SensorFlags, sensorOptions } from '../sensor-flags.js';
import { formatTable, print, roundTime, warn } from '../terminal.js';

const MAX_LABEL_VALUES = 20;

/** JSON writes the range of a channel with no values as null. */
function describeChannel({ name, nameInFile, unit, rateHz, samples }: FileChannel) {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] < min) min = samples[i];
    if (samples[i] > max) max = samples[i];
  }
  return { name, nameInFile, unit, rate: rateHz, samples: samples.length, min, max };
}

function describeLabel({ name, values }: LabelColumn) {
  const distinct = [...new Set(values)].filter(Boolean).sort();
  return { name, distinct: distinct.length, values: distinct.slice(0, MAX_LABEL_VALUES) };
}

function describe(recording: FileRecording, identified: Identification) {
  const { format, warnings, simulated } = recording;
  // That nobody walks is no fault of a file.
  const idle = identified.sensors.flatMap(({ activity, finding }) =>
    activity === 'walking' ? [] : [finding],
  );
  return {
    format,
    channels: recording.channels.map(describeChannel),
    labels: recording.labels.map(describeLabel),
    events: recording.annotations.map(({ timeS, label }) => ({ time: roundTime(timeS), label })),
    sensors: identified.sensors.map(({ name, site, siteFrom, activity }) => ({
      name,
      site,
      siteFrom,
      activity,
    })),
    guesses: identified.warnings.filter((warning) => !idle.includes(warning)).map(inFlags),
    warnings: warnings.map(inFlags),
    simulated,
  };
}

const short = (value: number) => (Number.isFinite(value) ? Number(value.toPrecision(7)) : '');
/** A file's text must not steer the terminal. */
const printable = (text: string) => text.replace(/\p{Cc}/gu, ' ');

function summary({
  format,
  channels,
  labels,
  events,
  simulated,
}: ReturnType<typeof describe>): string {
  const isRenamed = channels.some(({ name, nameInFile }) => name !== nameInFile);
  const table = formatTable([
    ['channel', 'unit', 'rate (Hz)', 'samples', 'min', 'max', isRenamed ? 'name in file' : ''],
    ...channels.map(({ name, nameInFile, unit, rate, samples, min, max }) => [
      printable(name),
      printable(unit),
      short(rate),
      samples,
      short(min),
      short(max),
      name === nameInFile ? '' : printable(nameInFile),
    ]),
  ]);
  const labelLines = labels.map(({ name, distinct, values }) => {
    const more = distinct > values.length ? ` and ${distinct - values.length} more` : '';
    return printable(`label ${name}: ${values.join(', ') || 'empty'}${more}`);
  });
  const eventRows = events.map(({ time, label }) => [printable(label), time]);
  return [
    `format: ${format}${simulated ? ' (simulated)' : ''}`,
    table,
    labelLines.join('\n'),
    events.length > 0 ? formatTable([['event', 'time (s)'], ...eventRows]) : '',
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function addInfo(program: Command): void {
  addSensorFlags(addReadFlags(program.command('info')))
    .description("list a recording's channels, events and faults")
    .argument('<file...>', RECORDING_HELP)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('gait info walk.c3d', 'gait info emg.txt --rate 2000 --json'))
    .action(async (files: string[], flags: ReadFlags & SensorFlags & { json?: boolean }) => {
      const { readRecordingFile } = await import('@gait/io/node');
      const { identifySensors } = await import('@gait/segment');
      const recording = await readRecordingFile(files, readOptions(flags));
      const info = describe(recording, identifySensors(recording, sensorOptions(flags)));
      if (flags.json) return print(JSON.stringify(info, null, 2));
      print(summary(info));
      for (const warning of [...info.warnings, ...info.guesses]) warn(printable(warning));
    });
}
