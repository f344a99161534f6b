import { resolve } from 'node:path';
import { InputError } from '@gait/core';
import type { LiveUpdate, Recogniser } from '@gait/intent';
import type { Responder, Sink, SourceLayout } from '@gait/live';
import type { Recorder } from '@gait/live/node';
import type { Command } from 'commander';
import { commaList, examples, positiveNumber } from '../flags.js';
import { addReadFlags, type ReadFlags, readOptions } from '../input.js';
import { expectedChannels, MODEL_HELP, openModel, standIns } from '../model-file.js';
import { checkWritable } from '../output.js';
import { roundTime, warn } from '../terminal.js';

interface LiveFlags extends ReadFlags {
  readonly from: string[];
  readonly to?: string[];
  readonly model?: string[];
  readonly sensor?: string[];
  readonly record?: string;
  readonly force?: boolean;
  readonly fast?: boolean;
  readonly silence: number;
  readonly reconnect: boolean;
}

const ADDRESSES = `
Sources:
  FILE                        a recording, replayed in real time
  -                           JSON lines or CSV on standard input
  tcp://HOST:PORT             the same, from a server
  tcp-listen://[HOST]:PORT    the same, from a client; on loopback unless told
  serial://PORT?baud=115200   the same, from a serial port
  witmotion://PORT?name=right_shank&rate=100&baud=115200
  trigno://HOST?1=right_soleus&2=right_rectus_femoris

Sinks, which get one JSON object a line:
  -, FILE, tcp://HOST:PORT, ws://HOST:PORT, serial://PORT,
  tcp-listen://[HOST]:PORT, ws-listen://[HOST]:PORT?origin=ORIGIN

This is research software, and no certified medical device.`;

const repeated = (value: string, earlier: string[] = []) => [...earlier, value];
const rounded = (value: number | undefined, digits: number) =>
  value === undefined ? undefined : Number(value.toFixed(digits));

/** The documented form of a line. Its names are frozen, whatever the library's become. */
function lineOf(update: LiveUpdate): object {
  const time = roundTime(update.timeS);
  if (update.type !== 'decision')
    return { type: update.type, time, side: update.side, knownAt: roundTime(update.knownAtS) };
  return {
    type: update.type,
    time,
    label: update.label,
    confidence: rounded(update.confidence, 4),
    column: update.column,
    start: rounded(update.startS, 6),
    reason: update.reason,
    legs: update.legs.map(({ side, phase, cyclePercent }) => ({
      side,
      phase,
      cycle: rounded(cyclePercent, 1),
    })),
  };
}

async function loadResponder(models: readonly Recogniser[], flags: LiveFlags) {
  const { createLiveRecogniser, UNKNOWN } = await import('@gait/intent');
  return (layout: SourceLayout, recorder?: Recorder): Responder => {
    const events = flags.sensor && { sensor: flags.sensor };
    const recogniser = createLiveRecogniser(layout, { models, events });
    const replaced = models.flatMap((model) => standIns(model, layout.channels));
    for (const warning of replaced) warn(warning);
    const told = new Set<string>();
    function tellNews(): void {
      for (const warning of recogniser.warnings) {
        // A count or a time that grows does not make it news.
        const kind = warning.replace(/[\d.]+/g, '');
        if (!told.has(kind)) warn(warning);
        told.add(kind);
      }
    }
    tellNews();
    if (layout.simulated) warn('these data are simulated');
    recorder?.start(layout);
    return {
      onChunk(chunk) {
        recorder?.write(chunk);
        const updates = recogniser.push(chunk);
        tellNews();
        return updates.map(lineOf);
      },
      onSilence: ({ timeS, silentS, reason }) =>
        models.map(({ label: column }) => ({
          ...lineOf({
            type: 'decision',
            timeS,
            label: UNKNOWN,
            confidence: 0,
            column,
            reason,
            legs: [],
          }),
          silentFor: rounded(silentS, 3),
        })),
    };
  };
}

async function checkOutputs(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  const files = outputs.filter((output) => output !== '-' && !output.includes('://'));
  const twice = files.find(
    (file, f) => files.findIndex((one) => resolve(one) === resolve(file)) < f,
  );
  if (twice) throw new InputError(`${twice} is given twice as an output; give each its own file`);
  for (const file of files) await checkWritable(file, inputs);
}

async function closeOutputs(sinks: readonly Sink[], recorder?: Recorder): Promise<void> {
  const closings = await Promise.allSettled([
    ...sinks.map((sink) => sink.close()),
    (async () => recorder?.close())(),
  ]);
  for (const sink of sinks)
    if (sink.dropped() > 0) warn(`${sink.name}: ${sink.dropped()} lines were dropped in all`);
  const failed = closings.find((closing) => closing.status === 'rejected');
  if (failed) throw failed.reason;
}

async function goLive(modelPaths: string[], flags: LiveFlags, signal: AbortSignal): Promise<void> {
  const { from, to = ['-'], record, reconnect } = flags;
  await checkOutputs([...to, ...(record ? [record] : [])], [...modelPaths, ...from]);
  const models: Recogniser[] = [];
  for (const path of modelPaths) models.push(await openModel(path));
  for (const { method } of models.filter(({ causal }) => !causal))
    warn(
      `${method} looks ahead, so its live decisions come late and may differ from gait predict's`,
    );

  const { runLive } = await import('@gait/live');
  const { openRecorder, openSink, openSource } = await import('@gait/live/node');
  const respond = await loadResponder(models, flags);
  const source = await openSource(from, {
    ...readOptions(flags),
    expected: models.flatMap(expectedChannels),
    likelyRatesHz: models.map(({ rateHz }) => rateHz),
    fullSpeed: flags.fast,
    reconnect,
    onListening: (url) => console.error(`listening for samples on ${url}`),
  });
  const recorder = record
    ? openRecorder(record, { replace: flags.force, onWarning: warn })
    : undefined;
  const sinks: Sink[] = [];
  try {
    const onListening = (url: string) => console.error(`serving decisions on ${url}`);
    for (const address of to)
      sinks.push(await openSink(address, { reconnect, signal, onListening, onWarning: warn }));
    await runLive(source, {
      start: (layout) => respond(layout, recorder),
      sinks,
      silenceS: flags.silence,
      signal,
      onWarning: warn,
    });
  } finally {
    await closeOutputs(sinks, recorder);
  }
}

export function addLive(program: Command): void {
  addReadFlags(program.command('live'))
    .description('send decisions and gait events as samples arrive')
    .argument('<model>', MODEL_HELP)
    .requiredOption(
      '--from <source>',
      'where samples come from; repeat it for WitMotion sensors, or files to join',
      repeated,
    )
    .option('--to <sink>', 'where lines go (default: standard output); may be repeated', repeated)
    .option('--model <file>', 'a further model; may be repeated', repeated)
    .option('--sensor <names>', 'the sensors that give gait events, as in right_shank', commaList)
    .option('--record <file>', 'also write the samples to a new CSV file, as they arrive')
    .option('--force', 'let --record replace a file')
    .option('--fast', 'replay a file at full speed')
    .option(
      '--silence <seconds>',
      'say unknown after this long with no sample',
      positiveNumber,
      0.5,
    )
    .option('--no-reconnect', 'stop when a link closes or cannot be opened')
    .addHelpText('after', ADDRESSES)
    .addHelpText(
      'after',
      examples(
        'gait live builtin --from walk.csv',
        'gait live mode.json --model phase.json --from tcp://127.0.0.1:9000 --to ws-listen://:9001',
        'gait live model.json --from "witmotion://COM3?name=right_shank&rate=100" --record walk.csv',
      ),
    )
    .action(async (modelPath: string, flags: LiveFlags) => {
      const stop = new AbortController();
      // Only once, so that a second Ctrl-C ends the process at once.
      for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stop.abort());
      await goLive([modelPath, ...(flags.model ?? [])], flags, stop.signal);
      // A write to a pipe that nobody reads would keep the process alive.
      if (stop.signal.aborted) process.exit();
    });
}
