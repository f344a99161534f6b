import { InputError, timeAt } from '@gait/core';
import type { Decision, Label } from '../decision.js';
import type { LabelledEntry } from '../method.js';
import type { Recogniser } from '../model.js';

/** One scored instant or example. */
export interface Outcome {
  readonly subject: string;
  readonly dataset?: string;
  readonly timeS: number;
  readonly truth: Label;
  readonly decided: Label;
  readonly confidence: number;
}

/** A whole recording, decided by a model that never saw it. */
export interface Trace extends LabelledEntry {
  readonly decisions: readonly Decision[];
}

export function traceOf(model: Pick<Recogniser, 'predict'>, source: LabelledEntry): Trace {
  try {
    return { ...source, decisions: model.predict(source.entry.recording) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${source.entry.file}: ${error.message}`, { cause: error });
  }
}

/** Every labelled sample from the first decision on, against the decision standing at that time. */
export function outcomesAtEveryInstant({ entry, answers, decisions }: Trace): Outcome[] {
  const outcomes: Outcome[] = [];
  let standing = -1;
  answers.values.forEach((truth, i) => {
    const timeS = timeAt(answers.clock, i);
    while (standing + 1 < decisions.length && decisions[standing + 1].timeS <= timeS) standing++;
    if (truth === undefined || standing < 0) return;
    const { label: decided, confidence } = decisions[standing];
    outcomes.push({
      subject: entry.subject,
      dataset: entry.dataset,
      timeS,
      truth,
      decided,
      confidence,
    });
  });
  return outcomes;
}
