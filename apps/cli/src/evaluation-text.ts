import type {
  CalibrationResult,
  ClassResult,
  ControlScores,
  CycleResult,
  Evaluation,
  TaskResult,
} from '@gait/intent';
import { formatTable } from './terminal.js';

const percent = (share?: number) => (share === undefined ? 'none' : `${(100 * share).toFixed(1)}%`);

function classParts(scores: ClassResult, counted: string): string[] {
  const { labels, perClass, confusion, people, datasets } = scores;
  const classTable = formatTable([
    ['class', counted, 'precision', 'recall', 'F1', 'decided as:', ...labels.map((_, i) => i + 1)],
    ...perClass.map(({ label, count, precision, recall, f1 }, i) => [
      `${i + 1} ${label}`,
      count,
      percent(precision),
      percent(recall),
      percent(f1),
      '',
      ...confusion[i],
    ]),
  ]);
  return [
    `Accuracy ${percent(scores.accuracy)}, balanced ${percent(scores.balancedAccuracy)}; precision ${percent(scores.precision)}, recall ${percent(scores.recall)}, F1 ${percent(scores.f1)}\nAlways giving the majority answer scores ${percent(scores.majorityAccuracy)}. Wrong with a confidence above 0.8: ${percent(scores.confidentlyWrong)} of a class, on the mean`,
    ...(datasets
      ? [
          formatTable([
            ['dataset', counted, 'accuracy', 'balanced', 'majority'],
            ...datasets.map((one) => [
              one.dataset,
              one.count,
              percent(one.accuracy),
              percent(one.balancedAccuracy),
              percent(one.majorityAccuracy),
            ]),
          ]),
        ]
      : []),
    classTable,
    formatTable([
      ['person', counted, 'accuracy'],
      ...people.map(({ subject, count, accuracy }) => [subject, count, percent(accuracy)]),
    ]),
  ];
}

function cycleParts({ rmse, meanAbsoluteError, people }: CycleResult, counted: string): string[] {
  return [
    `RMSE ${rmse.toFixed(2)}% of the cycle, mean absolute error ${meanAbsoluteError.toFixed(2)}%`,
    formatTable([
      ['person', counted, 'RMSE'],
      ...people.map((person) => [person.subject, person.count, `${person.rmse.toFixed(2)}%`]),
    ]),
  ];
}

function controlPart(control: ControlScores): string {
  const milliseconds = (seconds?: number) =>
    seconds === undefined ? 'none' : `${Math.round(seconds * 1000)} ms`;
  return formatTable([
    ['steady error', percent(control.steadyError)],
    [
      `transition error (within ${milliseconds(control.transitionReachS)} of a change)`,
      percent(control.transitionError),
    ],
    ['median delay after a change', milliseconds(control.medianDelayS)],
    ['changes missed', `${control.missedChanges} of ${control.changes}`],
    ['false switches a minute', control.falseSwitchesPerMinute.toFixed(1)],
  ]);
}

function calibrationPart({ calibrationS, before, after }: CalibrationResult): string {
  const headline = (scores: ClassResult | CycleResult) =>
    scores.kind === 'class'
      ? `accuracy ${percent(scores.accuracy)}`
      : `RMSE ${scores.rmse.toFixed(2)}%`;
  return `Calibrated on up to ${calibrationS} s of each person, and scored on their other recordings: ${headline(before)} before, ${headline(after)} after`;
}

function taskParts({
  name,
  counted,
  folds,
  scores,
  reason,
  control,
  calibration,
}: TaskResult): string[] {
  if (!scores) return [`== ${name}: not scored, because ${reason}`];
  const [headline, ...tables] =
    scores.kind === 'class' ? classParts(scores, counted) : cycleParts(scores, counted);
  return [
    `== ${name}: ${scores.count} ${counted} in ${folds} ${folds === 1 ? 'fold' : 'folds'}\n${headline}`,
    ...(control ? [controlPart(control)] : []),
    ...(calibration ? [calibrationPart(calibration)] : []),
    ...tables,
  ];
}

export function formatEvaluation({
  method,
  label,
  split,
  people,
  recordings,
  simulated,
  tasks,
}: Evaluation): string {
  const who = `${people} ${simulated ? 'simulated ' : ''}${people === 1 ? 'person' : 'people'}`;
  const how = split === 'random' ? 'at random' : `by ${split}`;
  return [
    `${method} on "${label}": ${who}, ${recordings} recordings, split ${how}`,
    ...tasks.flatMap(taskParts),
  ].join('\n\n');
}
