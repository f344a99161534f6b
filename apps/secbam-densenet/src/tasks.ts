import {
  type DatasetEntry,
  InputError,
  type LabelColumn,
  labelAt,
  parseChannelName,
  timeAt,
} from '@gait/core';
import { isUpperLeg } from '@gait/core/internal';
import { phaseColumn, type Run, shuffleLabels } from '@gait/paper-kit';
import {
  type LandmarkCycle,
  type LandmarkPhases,
  labelPhases,
  landmarkPhases,
} from '@gait/segment';
import { PROTOCOLS, TASKS } from './protocol.js';

export const LANDMARK_LABEL = 'landmark_phase';
/** Finer than a cycle's 256 points, since landmarks lie between samples. */
const LABEL_RATE_HZ = 1000;
/** A task with fewer is a few stray steps. */
const MIN_CYCLES = 5;

export interface TaskData {
  readonly name: string;
  readonly published?: (typeof TASKS)[number];
  /** The recordings that hold the task, labelled only where it lasts. */
  readonly dataset: readonly DatasetEntry[];
  /** With landmark labels, the cycles that were kept. */
  readonly cycles: readonly { subject: string; found: LandmarkPhases; cycle: LandmarkCycle }[];
}

type Holds = (entry: DatasetEntry, timeS: number) => boolean;

/** Landmarks need a thigh. Without one, the dataset's own phases are learned. */
export function chooseLabel({ flags, dataset }: Run): string {
  const hasThigh = dataset[0].recording.channels.some(({ name }) => {
    const { kind } = parseChannelName(name);
    return isUpperLeg(name) && (kind === 'gyro' || kind === 'angle');
  });
  return flags.label ?? (hasThigh ? LANDMARK_LABEL : phaseColumn(dataset));
}

function withLabel(entry: DatasetEntry, column: LabelColumn): DatasetEntry[] {
  if (!column.values.some(Boolean)) return [];
  return [{ ...entry, recording: { ...entry.recording, labels: [column] } }];
}

function maskColumn(run: Run, label: string, holds: Holds) {
  const dataset = run.dataset.flatMap((entry) => {
    const { labels } = entry.recording;
    const column = labels.find(({ name }) => name === label.toLowerCase());
    if (!column) {
      const names = [...labels.map(({ name }) => name), LANDMARK_LABEL].join(', ');
      throw new InputError(`${entry.file} has no label column "${label}". Choose one of: ${names}`);
    }
    const values = column.values.map((value, i) => (holds(entry, timeAt(column, i)) ? value : ''));
    return withLabel(entry, { ...column, values });
  });
  return { dataset, cycles: [] };
}

function labelLandmarks(run: Run, landmarks: readonly LandmarkPhases[], holds: Holds) {
  const cycles: TaskData['cycles'][number][] = [];
  const dataset = run.dataset.flatMap((entry, e) => {
    const { subject } = entry;
    const found = landmarks[e];
    const taken = cycles.filter((other) => other.subject === subject).length;
    const kept = found.cycles
      .filter(({ irregular }) => !irregular)
      .filter(({ startS, endS }) => holds(entry, startS) && holds(entry, endS))
      .slice(0, PROTOCOLS[run.size].cycles - taken);
    cycles.push(...kept.map((cycle) => ({ subject, found, cycle })));
    const phases = found.phases.filter(({ startS }) =>
      kept.some((cycle) => cycle.startS <= startS && startS < cycle.endS),
    );
    const samples = new Float64Array(Math.ceil((kept.at(-1)?.endS ?? 0) * LABEL_RATE_HZ));
    const clock = { name: '', unit: '', rateHz: LABEL_RATE_HZ, samples };
    return withLabel(entry, labelPhases(phases, clock, { name: LANDMARK_LABEL }));
  });
  if (cycles.length < MIN_CYCLES) return { dataset: [], cycles };
  return { dataset: run.shuffled ? shuffleLabels(dataset, run.seed) : dataset, cycles };
}

/** The paper's tasks that the dataset marks, in any column. If it marks none, all of it is one task. */
export function findTasks(run: Run, label: string): TaskData[] {
  const landmarks =
    label === LANDMARK_LABEL && run.dataset.map(({ recording }) => landmarkPhases(recording));
  const select = (holds: Holds) =>
    landmarks ? labelLandmarks(run, landmarks, holds) : maskColumn(run, label, holds);

  const isMarked = (
    { flag, marks }: (typeof TASKS)[number],
    { attributes, recording }: DatasetEntry,
    timeS: number,
  ) => {
    const values = recording.labels.map((column) => labelAt(column, timeS));
    values.push(...Object.values(attributes));
    return (run.flags[flag] ?? marks).split(',').some((mark) => values.includes(mark));
  };

  const tasks = TASKS.flatMap((published) => {
    const given = run.flags[published.flag];
    // A turn is often marked as level walking too, so a later task wins over an earlier one.
    const task = select(
      (entry, timeS) => TASKS.findLast((other) => isMarked(other, entry, timeS)) === published,
    );
    if (task.dataset.length > 0) return [{ name: published.name, published, ...task }];
    if (given === undefined) return [];
    throw new InputError(
      `--${published.flag} ${given} marks too little walking; give values of a label column or of recordings.csv`,
    );
  });
  if (tasks.length > 0) return tasks;
  const whole = select(() => true);
  if (whole.dataset.length > 0) return [{ name: 'All walking', ...whole }];
  throw new InputError(`found too little walking with a label in "${label}"; give longer walks`);
}

/** Each person's recordings, the person with the most labels first. */
export function peopleOf({ dataset }: TaskData): DatasetEntry[][] {
  const labelled = (own: DatasetEntry[]) =>
    own.reduce((sum, { recording }) => sum + recording.labels[0].values.filter(Boolean).length, 0);
  return [...new Set(dataset.map(({ subject }) => subject))]
    .map((subject) => dataset.filter((entry) => entry.subject === subject))
    .map((own) => ({ own, count: labelled(own) }))
    .sort((a, b) => b.count - a.count)
    .map(({ own }) => own);
}
