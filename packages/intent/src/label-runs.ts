import { median, timeAt } from '@gait/core';
import { type LabelRun, labelRuns } from '@gait/core/internal';
import type { Answers } from './answers.js';
import type { Label } from './decision.js';

export type Run = LabelRun<Label | undefined>;

export function answerRuns({ values, clock }: Answers): Run[] {
  return labelRuns(values, (index) => timeAt(clock, index));
}

/** How long a class typically lasts: a fraction of a second for phases, seconds for modes. */
export function typicalRunS(answers: readonly Answers[]): number {
  const runs = answers.flatMap(answerRuns).filter((run) => run.label !== undefined);
  return median(runs.map((run) => run.endS - run.startS));
}

/** The share of the labelled time that lies in runs shorter than `limitS`. */
export function briefShare(answers: readonly Answers[], limitS: number): number {
  const lengthsS = answers
    .flatMap(answerRuns)
    .flatMap(({ label, startS, endS }) => (label === undefined ? [] : endS - startS));
  const total = (some: number[]) => some.reduce((sum, lengthS) => sum + lengthS, 0);
  return total(lengthsS.filter((lengthS) => lengthS < limitS)) / total(lengthsS);
}
