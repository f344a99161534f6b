import { type Scores, scorePredictions } from '@gait/classify';
import { mean } from '@gait/core';
import { cycleError } from '@gait/core/internal';
import type { Analysis, ModelDecision } from './analysis.js';

/** A position in the cycle counts as wrong when it is off by more than this many percent. */
export const CYCLE_TOLERANCE = 10;

export function isWrong({ label, truth }: ModelDecision): boolean {
  if (truth === undefined) return false;
  return typeof truth === 'number'
    ? !(cycleError(label, truth) <= CYCLE_TOLERANCE)
    : label !== truth;
}

/** The decisions of several recordings, pooled. */
export interface DecisionScores {
  readonly count: number;
  readonly scored: number;
  readonly wrong: number;
  readonly classes?: Scores<string>;
  /** Root mean square, in percent of a cycle. `unknown` counts as a guess. */
  readonly cycleError?: number;
}

export function scoreDecisions(all: readonly ModelDecision[]): DecisionScores {
  const scored = all.filter(({ truth }) => truth !== undefined);
  const classed = scored.filter(({ truth }) => typeof truth === 'string');
  const errors = scored.flatMap(({ label, truth }) =>
    typeof truth === 'number' && Number.isFinite(truth) ? cycleError(label, truth) : [],
  );
  const texts = (key: 'truth' | 'label') => classed.map((decision) => String(decision[key]));
  return {
    count: all.length,
    scored: scored.length,
    wrong: scored.filter(isWrong).length,
    classes: classed.length > 0 ? scorePredictions(texts('truth'), texts('label')) : undefined,
    cycleError: errors.length > 0 ? Math.sqrt(mean(errors.map((e) => e * e))) : undefined,
  };
}

/** When a decision was wrong, or an event missed or extra. */
export function faultTimes({ decisions = [], eventMatch }: Analysis): number[] {
  const events = eventMatch ? [...eventMatch.missed, ...eventMatch.extra] : [];
  return [...events, ...decisions.filter(isWrong)].map(({ timeS }) => timeS);
}
