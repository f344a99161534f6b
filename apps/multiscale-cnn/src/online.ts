import { type DatasetEntry, labelAt, lastTimeS, mean, replayChannels } from '@gait/core';
import { labelRuns } from '@gait/core/internal';
import { type Recogniser, trainModel } from '@gait/intent';
import { comparisonTable, percent, type Run } from '@gait/paper-kit';
import type { Block, Span } from '@gait/report';
import { METHOD, ONLINE_ACCURACY, type Settings } from './protocol.js';

/** The paper tries three wearers. */
const WEARERS = 3;
const CHUNK_SAMPLES = 27;
const DRAWN_S = 5;

/** Up to three people are held out whole, and one recording of up to three others. */
function chooseReplays(dataset: readonly DatasetEntry[]) {
  const people = [...new Set(dataset.map(({ subject }) => subject))].map((subject) =>
    dataset.filter((entry) => entry.subject === subject),
  );
  const strangers = people.splice(people.length - Math.min(WEARERS, Math.floor(people.length / 3)));
  const known = people.filter((own) => own.length > 1).slice(0, WEARERS);
  const replays = [
    ...known.map((own) => ({ entry: own[0], isNew: false })),
    ...strangers.map((own) => ({ entry: own[0], isNew: true })),
  ];
  const training = people.flat().filter((entry) => !replays.some((held) => held.entry === entry));
  return { training, replays };
}

function spansOf(points: readonly { timeS: number; label: string }[]): Span[] {
  return labelRuns(
    points.map(({ label }) => label),
    (i) => points[i].timeS,
  ).filter(({ label, startS }) => label && startS < DRAWN_S);
}

/** Feeds a recording to the model in small chunks, as a device would. */
function replay(model: Recogniser, { recording }: DatasetEntry) {
  const source = replayChannels(recording.channels, { chunkSamples: CHUNK_SAMPLES });
  const stream = model.createStream(source);
  const startMs = performance.now();
  const decisions = Array.from(source.chunks, (chunk) => stream.push(chunk)).flat();
  const decisionMs = (performance.now() - startMs) / decisions.length;

  const column = recording.labels.find(({ name }) => name === model.label);
  const decided = decisions.map(({ timeS, label }) => ({ timeS, label: String(label) }));
  const truth = decisions.map(({ timeS }) => ({
    timeS,
    label: column ? labelAt(column, timeS) : '',
  }));
  const hits = truth.flatMap(({ label }, i) => (label ? Number(label === decided[i].label) : []));
  return { accuracy: mean(hits), decisionMs, truth: spansOf(truth), decided: spansOf(decided) };
}

export async function runOnline(run: Run, label: string, settings: Settings) {
  const { training, replays } = chooseReplays(run.dataset);
  const results = await run.step('online', async (onProgress) => {
    const options = { method: METHOD, label, settings, seed: run.seed, onProgress } as const;
    const model = await trainModel(training, options);
    return replays.map(({ entry }) => replay(model, entry));
  });
  const figures = replays.map(({ entry, isNew }, i) => ({
    file: entry.file,
    newPerson: isNew,
    accuracy: percent(results[i].accuracy),
  }));
  const extreme = (pick: typeof Math.min, isNew: boolean) => {
    const own = figures.filter(({ newPerson }) => newPerson === isNew);
    return own.length > 0 ? pick(...own.map(({ accuracy }) => accuracy)) : undefined;
  };
  const range = (name: string, published: number, pick: typeof Math.min) => ({
    name,
    published,
    paperSplit: extreme(pick, false),
    newPerson: extreme(pick, true),
  });

  const blocks: Block[] = [
    comparisonTable(
      [
        range('Lowest', ONLINE_ACCURACY.lowest, Math.min),
        range('Highest', ONLINE_ACCURACY.highest, Math.max),
      ],
      {
        heading: 'Accuracy of a wearer',
        caption: `Unseen recordings, streamed ${CHUNK_SAMPLES} samples at a time and scored on last-sample labels. Here the paper's split is a new recording of a known person.`,
      },
    ),
    {
      type: 'table',
      columns: [
        'Recording',
        'Wearer',
        { label: 'Accuracy (%)', digits: 1 },
        { label: 'Time for a decision (ms)', digits: 2 },
      ],
      rows: figures.map(({ file, newPerson, accuracy }, i) => [
        file,
        newPerson ? 'new' : 'known',
        accuracy,
        results[i].decisionMs,
      ]),
    },
  ];
  const [last, drawn] = [replays.at(-1), results.at(-1)];
  if (last && drawn) {
    const { file, recording } = last.entry;
    const muscles = recording.channels.filter(({ name }) => /emg/i.test(name)).slice(0, 3);
    blocks.push({
      type: 'timeline',
      title: `Replay of ${file}`,
      windows: [[0, Math.min(DRAWN_S, lastTimeS(recording))]],
      lanes: [
        ...muscles.map((channel) => ({ name: channel.name, channels: [channel] })),
        { name: 'Label', spans: drawn.truth },
        { name: 'Decision', spans: drawn.decided },
      ],
    });
  }
  return { figures, blocks };
}
