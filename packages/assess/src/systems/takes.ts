import {
  convertChannel,
  type DatasetEntry,
  evenBlocks,
  InputError,
  parseChannelName,
  type StreamLayout,
} from '@gait/core';
import { columnRuns, MAX_BRIDGED_GAP_S } from '@gait/core/internal';

/** One unbroken stretch of one label. */
export interface Take {
  readonly subject: string;
  readonly label: string;
  /** Counts a person's takes of one movement, from 1. A rest has that of the movement before it. */
  readonly repetition: number;
  readonly signals: readonly Float64Array[];
}

const RATE_TOLERANCE = 0.01;

/** The sensor channels that every recording has. Answers have no sensor kind. */
export function sharedLayout(dataset: readonly DatasetEntry[]): StreamLayout {
  const channels = dataset[0].recording.channels.filter(
    ({ name }) =>
      parseChannelName(name).kind &&
      dataset.every(({ recording }) => recording.channels.some((other) => other.name === name)),
  );
  if (channels.length === 0) {
    throw new InputError(
      'the recordings share no sensor channel; map their channels to names such as soleus_emg or right_shank_gyro_y',
    );
  }
  return {
    channels: channels.map(({ name, unit }) => ({ name, unit })),
    rateHz: Math.max(...channels.map(({ rateHz }) => rateHz)),
  };
}

function cueRuns({ file, recording, attributes }: DatasetEntry, label: string | undefined) {
  const isWanted = (name: string) => name.toLowerCase() === label?.toLowerCase();
  const column = recording.labels.find(({ name }) => label === undefined || isWanted(name));
  const codes = recording.channels.find(({ name }) => isWanted(name));
  const clock = column ?? codes;
  if (!clock) {
    const attribute = Object.keys(attributes).find(isWanted);
    if (attribute) return [{ label: attributes[attribute], startS: 0, endS: Infinity }];
    const choices = [...recording.labels.map(({ name }) => name), ...Object.keys(attributes)];
    throw new InputError(
      `${file} has no label column${label ? ` "${label}"` : ''} to take the cues from; it has: ${choices.join(', ') || 'none'}`,
    );
  }
  const values =
    column?.values ??
    Array.from(codes?.samples ?? [], (code) => (Number.isFinite(code) ? String(code) : ''));
  return columnRuns({ ...clock, values });
}

/** Cuts recordings at their labels' edges and at gaps. `label` defaults to the first label column. */
export function findTakes(
  dataset: readonly DatasetEntry[],
  { layout, label, restLabel }: { layout: StreamLayout; label?: string; restLabel: string },
): Take[] {
  const counts = new Map<string, number>();
  return dataset.flatMap((entry) => {
    const { file, subject, recording } = entry;
    const channels = layout.channels.flatMap(({ name, unit }) =>
      recording.channels.filter((own) => own.name === name).map((own) => convertChannel(own, unit)),
    );
    const blocks = evenBlocks(channels, { maxGapS: MAX_BRIDGED_GAP_S });
    if (blocks.some(({ rateHz }) => Math.abs(rateHz / layout.rateHz - 1) > RATE_TOLERANCE)) {
      throw new InputError(
        `${file} is at ${blocks[0].rateHz} Hz and ${dataset[0].file} at ${layout.rateHz} Hz; replay recordings of one rate`,
      );
    }
    let repetition = 0;
    const takes = cueRuns(entry, label).flatMap((run) => {
      if (run.label === '') return [];
      if (run.label !== restLabel) {
        const key = JSON.stringify([subject, run.label]);
        repetition = (counts.get(key) ?? 0) + 1;
        counts.set(key, repetition);
      }
      return blocks.flatMap(({ startS, rateHz, signals }) => {
        const index = (timeS: number) => Math.max(0, Math.round((timeS - startS) * rateHz));
        const cut = signals.map((signal) => signal.subarray(index(run.startS), index(run.endS)));
        return cut[0].length > 1 ? [{ subject, label: run.label, repetition, signals: cut }] : [];
      });
    });
    // A rest that opens a recording goes with the movement after it, or else counts on its own.
    const key = JSON.stringify([subject, restLabel]);
    let opening = takes.find((take) => take.repetition > 0)?.repetition;
    if (opening === undefined) {
      opening = (counts.get(key) ?? 0) + 1;
      counts.set(key, opening);
    }
    return takes.map((take) => ({ ...take, repetition: take.repetition || opening }));
  });
}
