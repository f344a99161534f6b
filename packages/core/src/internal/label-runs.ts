import { timeAt } from '../clock.js';
import type { LabelColumn } from '../recording.js';

/** A stretch over which one label stands, its start included and its end not. */
export interface LabelRun<Label = string> {
  readonly startS: number;
  readonly endS: number;
  readonly label: Label;
}

interface RunOptions {
  /** By default a label stands until the next begins, and the last for no time. */
  readonly endOf?: (index: number) => number;
  /** A longer pause between two equal labels splits their run. By default none does. */
  readonly maxPauseS?: number;
}

/** Joins neighbours that have one label. Runs of an empty label are kept. */
export function labelRuns<Label>(
  labels: readonly Label[],
  startOf: (index: number) => number,
  {
    endOf = (index) => startOf(Math.min(index + 1, labels.length - 1)),
    maxPauseS = Infinity,
  }: RunOptions = {},
): LabelRun<Label>[] {
  const runs: LabelRun<Label>[] = [];
  for (let first = 0, next = 1; next <= labels.length; next++) {
    const isSame = next < labels.length && labels[next] === labels[first];
    if (isSame && startOf(next) <= endOf(next - 1) + maxPauseS) continue;
    runs.push({ startS: startOf(first), endS: endOf(next - 1), label: labels[first] });
    first = next;
  }
  return runs;
}

/** The runs of a column's labels, each sample lasting one period. Unlabelled time is left out. */
export function columnRuns(column: Omit<LabelColumn, 'name'>, maxPauseS?: number): LabelRun[] {
  const startOf = (index: number) => timeAt(column, index);
  const endOf = (index: number) => startOf(index) + 1 / column.rateHz;
  return labelRuns(column.values, startOf, { endOf, maxPauseS }).filter(({ label }) => label);
}

/** The run that holds `timeS`, among runs in order of their ends. For a column, use `labelAt`. */
export function runAt<Run extends Omit<LabelRun, 'label'>>(
  runs: readonly Run[],
  timeS: number,
): Run | undefined {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (runs[middle].endS <= timeS) low = middle + 1;
    else high = middle;
  }
  return runs[low]?.startS <= timeS ? runs[low] : undefined;
}
