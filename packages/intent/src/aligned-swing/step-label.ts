import { isTransition, modesOf, transitionLabel } from '@gait/core/internal';
import type { Answers } from '../answers.js';
import type { Label } from '../decision.js';
import type { Swing } from './swings.js';

const UNSCORED = ['standing', 'other'];

const namesTransitions = new WeakMap<Answers, boolean>();

/**
 * A step's mode, or `from>to` when the mode at its heel strike differs from that at the one before.
 * Labels that name transitions themselves are read at mid-swing.
 */
export function stepLabel({ startS, timeS, previous }: Swing, answers: Answers): Label | undefined {
  if (!namesTransitions.has(answers)) {
    namesTransitions.set(
      answers,
      answers.values.some((value) => value !== undefined && isTransition(value)),
    );
  }
  const midSwing = answers.at((startS + timeS) / 2);
  const [before, after] = namesTransitions.get(answers)
    ? [midSwing, midSwing]
    : [answers.at(previous?.timeS ?? startS), answers.at(timeS)];
  const isUnscored = (label: Label) =>
    modesOf(label).some((mode) => UNSCORED.includes(mode.toLowerCase()));
  if (before === undefined || midSwing === undefined || after === undefined) return undefined;
  if ([before, midSwing, after].some(isUnscored)) return undefined;
  return before === after ? after : transitionLabel(before, after);
}
