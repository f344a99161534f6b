import { type Scores, scorePredictions } from '@gait/classify';
import { mean } from '@gait/core';
import { cycleError } from '@gait/core/internal';
import type { Outcome } from './outcomes.js';

/** Scores for classes, pooled over all folds. */
export interface ClassResult extends Scores<string> {
  readonly kind: 'class';
  readonly people: readonly { subject: string; count: number; accuracy: number }[];
}

/** Errors in percent of the cycle, taken the short way round: 99 against 1 is 2. */
export interface CycleResult {
  readonly kind: 'cycle';
  readonly count: number;
  readonly rmse: number;
  readonly meanAbsoluteError: number;
  readonly people: readonly { subject: string; count: number; rmse: number }[];
}

function byPerson(outcomes: readonly Outcome[]): [string, Outcome[]][] {
  const people = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const own = people.get(outcome.subject);
    if (own) own.push(outcome);
    else people.set(outcome.subject, [outcome]);
  }
  return [...people].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function scoreClasses(outcomes: readonly Outcome[]): ClassResult {
  return {
    kind: 'class',
    ...scorePredictions(
      outcomes.map(({ truth }) => String(truth)),
      outcomes.map(({ decided }) => String(decided)),
    ),
    people: byPerson(outcomes).map(([subject, own]) => ({
      subject,
      count: own.length,
      accuracy: mean(own.map(({ truth, decided }) => Number(truth === decided))),
    })),
  };
}

const errorOf = ({ truth, decided }: Outcome) => cycleError(decided, Number(truth));

export function scoreCycle(outcomes: readonly Outcome[]): CycleResult {
  const rmse = (some: readonly Outcome[]) =>
    Math.sqrt(mean(some.map((outcome) => errorOf(outcome) ** 2)));
  return {
    kind: 'cycle',
    count: outcomes.length,
    rmse: rmse(outcomes),
    meanAbsoluteError: mean(outcomes.map(errorOf)),
    people: byPerson(outcomes).map(([subject, own]) => ({
      subject,
      count: own.length,
      rmse: rmse(own),
    })),
  };
}
