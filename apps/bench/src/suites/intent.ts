import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { quantile, type Recording, replayChannels, type SampleChunk } from '@gait/core';
import { createLiveRecogniser, type Recogniser, trainModel } from '@gait/intent';
import { readDataset } from '@gait/io/node';
import { builtinRecogniser } from '@gait/models';
import { simulateDataset } from '@gait/sim';
import { limited, type Result } from '../results.js';

const LONG_RUN_HOURS = 8;

/** The recording over and over on one rising clock, in chunks of `chunkSamples`. */
function loop(recording: Recording, model: Recogniser, chunkSamples: number, durationS: number) {
  const taken = model.channelsFor(recording.channels);
  const used = recording.channels.filter(({ name }) => taken.some((own) => own.name === name));
  const replay = replayChannels(used, { chunkSamples });
  const once = [...replay.chunks];
  const lapS = used[0].samples.length / replay.rateHz;
  function* chunks(): Generator<SampleChunk> {
    for (let startS = 0; ; startS += lapS) {
      for (const { timesS, signals } of once) {
        if (startS + timesS[0] >= durationS) return;
        yield { signals, timesS: Float64Array.from(timesS, (timeS) => startS + timeS) };
      }
    }
  }
  return { recogniser: createLiveRecogniser(replay, { models: [model] }), chunks: chunks() };
}

/** Each chunk holds the samples of one decision, so its time covers filtering and events too. */
function latency(
  work: string,
  recording: Recording,
  model: Recogniser,
  chunkSamples: number,
): Result {
  const { recogniser, chunks } = loop(recording, model, chunkSamples, 60);
  const times: number[] = [];
  for (const chunk of chunks) {
    const start = performance.now();
    const decided = recogniser.push(chunk).some(({ type }) => type === 'decision');
    if (decided) times.push(performance.now() - start);
  }
  const betweenMs =
    (1000 * chunkSamples) / Math.max(...recording.channels.map(({ rateHz }) => rateHz));
  return limited({
    work: `${work}, a decision every ${betweenMs} ms: 99th percentile`,
    value: quantile(times, 0.99),
    unit: 'ms',
    atMost: betweenMs / 5,
  });
}

/** Waits, as what is held weakly or freed in the background outlives the task that dropped it. */
async function memoryMb(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    await setTimeout(50);
    globalThis.gc?.();
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

async function memoryGrowth(recording: Recording, model: Recogniser): Promise<Result> {
  const { recogniser, chunks } = loop(recording, model, 100, LONG_RUN_HOURS * 3600);
  let settledMb: number | undefined;
  for (const chunk of chunks) {
    recogniser.push(chunk);
    if (chunk.timesS[0] >= 600) settledMb ??= await memoryMb();
  }
  const value = (await memoryMb()) - (settledMb ?? NaN);
  // Used after the measurement, so that what it holds cannot be collected before.
  recogniser.reset();
  return limited({
    work: `Memory growth from 10 minutes to ${LONG_RUN_HOURS} hours of samples, events and mode`,
    value,
    unit: 'MB',
    atMost: 2,
  });
}

async function trainingTime(): Promise<Result> {
  const work = 'Reading `stairs` and training the default method';
  const folder = join(process.env.GAIT_DATA ?? '', 'data', 'stairs');
  if (!existsSync(folder)) return { work, ours: 'needs GAIT_DATA', verdict: 'skipped' };
  const start = performance.now();
  await trainModel(await readDataset(folder), { label: 'mode' });
  return limited({ work, value: (performance.now() - start) / 1000, unit: 's', atMost: 120 });
}

export async function run(): Promise<Result[]> {
  const imu = simulateDataset({
    people: 1,
    walks: 1,
    sensors: ['right_thigh', 'right_shank', 'right_foot'],
  });
  const emg = simulateDataset({ people: 1, walks: 1, route: 'straight', sensors: ['right_emg'] });
  // A decision takes as long however well the network has learned.
  const brief = { settings: { trainingSteps: 20 } };
  const mode = await trainModel(imu, { label: 'mode', method: 'causal', ...brief });
  const phase = await trainModel(emg, { label: 'right_phase', ...brief });
  const cnn = (columnSamples: number) =>
    trainModel(emg, {
      label: 'right_phase',
      method: 'multiscale-cnn',
      settings: { epochs: 1, examplesPerEpoch: 200, columnSamples },
    });
  return [
    latency('Causal method with events, 18 IMU channels at 100 Hz', imu[0].recording, mode, 4),
    latency(
      'Built-in model with events, three IMUs at 100 Hz',
      imu[0].recording,
      builtinRecogniser(),
      4,
    ),
    latency('Causal method, 9 sEMG channels at 2000 Hz', emg[0].recording, phase, 20),
    latency('Multi-scale CNN, 9 channels at 2000 Hz', emg[0].recording, await cnn(10), 20),
    latency("Multi-scale CNN on the paper's raw 9 x 200 image", emg[0].recording, await cnn(1), 20),
    await memoryGrowth(imu[0].recording, mode),
    await trainingTime(),
  ];
}
