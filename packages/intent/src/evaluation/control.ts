import { mean, median } from '@gait/core';
import { labelRuns } from '@gait/core/internal';
import { UNKNOWN } from '../decision.js';
import { answerRuns, type Run, typicalRunS } from '../label-runs.js';
import { outcomesAtEveryInstant, type Trace } from './outcomes.js';

/** What a controller cares about. A figure is absent when there was nothing to take it from. */
export interface ControlScores {
  /** An instant within this of a labelled change is in a transition: 0.5 s, less for brief classes. */
  readonly transitionReachS: number;
  /** The share of wrong instants away from any change. */
  readonly steadyError?: number;
  /** The share of wrong instants around changes. */
  readonly transitionError?: number;
  readonly changes: number;
  /** Changes whose new label was never decided while it held. */
  readonly missedChanges: number;
  /** From a change until the decision takes the new label; negative when it came early. */
  readonly medianDelayS?: number;
  /** Switches to a class that the labels do not hold within `transitionReachS`. */
  readonly falseSwitchesPerMinute: number;
}

const MAX_REACH_S = 0.5;

export function scoreControl(traces: readonly Trace[]): ControlScores {
  const reachS = Math.min(MAX_REACH_S, typicalRunS(traces.map(({ answers }) => answers)) / 4);
  const wrong = { steady: [] as number[], transition: [] as number[] };
  const delaysS: number[] = [];
  let changeCount = 0;
  let falseSwitches = 0;
  let labelledS = 0;

  for (const trace of traces) {
    const truths = answerRuns(trace.answers);
    const decided = labelRuns(
      trace.decisions.map(({ label }) => label),
      (i) => trace.decisions[i].timeS,
    );
    const changes = truths.filter(
      (run, i) => run.label !== undefined && truths[i - 1]?.label !== undefined,
    );

    let next = 0;
    for (const { timeS, truth, decided: label } of outcomesAtEveryInstant(trace)) {
      while (next < changes.length && changes[next].startS + reachS < timeS) next++;
      const inTransition = next < changes.length && timeS >= changes[next].startS - reachS;
      wrong[inTransition ? 'transition' : 'steady'].push(Number(truth !== label));
    }
    for (const change of changes) {
      const answer = decided.find(
        (run) => run.label === change.label && overlaps(run, change.startS, change.endS),
      );
      if (answer) delaysS.push(answer.startS - change.startS);
    }
    changeCount += changes.length;
    falseSwitches += decided.slice(1).filter((run) => isFalseSwitch(run, truths, reachS)).length;
    for (const run of truths) if (run.label !== undefined) labelledS += run.endS - run.startS;
  }

  const unlessEmpty = (values: number[], summary: typeof mean) =>
    values.length > 0 ? summary(values) : undefined;
  return {
    transitionReachS: reachS,
    steadyError: unlessEmpty(wrong.steady, mean),
    transitionError: unlessEmpty(wrong.transition, mean),
    changes: changeCount,
    missedChanges: changeCount - delaysS.length,
    medianDelayS: unlessEmpty(delaysS, median),
    falseSwitchesPerMinute: falseSwitches / (labelledS / 60),
  };
}

function overlaps(run: Run, startS: number, endS: number): boolean {
  return run.endS > startS && run.startS < endS;
}

function isFalseSwitch({ label, startS }: Run, truths: readonly Run[], reachS: number): boolean {
  const near = truths.filter((run) => overlaps(run, startS - reachS, startS + reachS));
  return label !== UNKNOWN && near.every((run) => run.label !== undefined && run.label !== label);
}
