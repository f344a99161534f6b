import { type Recording, timeAt } from '@gait/core';
import { runAt } from '@gait/core/internal';
import { landmarkPhases } from '@gait/segment';

/** The label that is computed from the thigh's angle, where no column has its name. */
export const LANDMARK_LABEL = 'landmark_phase';

/** Landmarks lie between samples, so `at` reads the phases themselves and not the nearest sample. */
export function landmarkAnswers(recording: Recording) {
  const { phases, angle } = landmarkPhases(recording);
  const at = (timeS: number) => runAt(phases, timeS)?.phase;
  const values = Array.from(angle.samples, (_, i) => at(timeAt(angle, i)));
  return { kind: 'class' as const, clock: angle, values, at };
}
