import { mean, standardDeviation } from '@gait/core';
import { columnRuns } from '@gait/core/internal';
import { findTurns, jointAngles } from '@gait/segment';
import { fixed, percent, table } from '../events/sets.js';
import { type GroupsOf, worn } from './people.js';

export async function kneeTable(groupsOf: GroupsOf): Promise<string> {
  const rows = (await groupsOf('knee')).flatMap(({ cells, entries }) =>
    [false, true].map((causal) => {
      const people = entries.map(({ recording }) => {
        const [truth] = recording.channels.filter(({ name }) => name === 'right_knee_reference');
        const { angles } = jointAngles(worn(recording, 'thigh', 'shank'), { causal });
        const [knee] = angles.filter(({ joint }) => joint === 'knee');
        const errors = knee.samples.map((deg, i) => deg - truth.samples[i]).filter(Number.isFinite);
        const spread = standardDeviation(errors);
        return [spread, Math.hypot(spread, mean(errors)), standardDeviation(truth.samples)];
      });
      const [spreads, rmses, constants] = [0, 1, 2].map((k) => people.map((person) => person[k]));
      const figures = [
        mean(spreads),
        Math.max(...spreads),
        mean(rmses),
        Math.max(...rmses),
        mean(constants),
      ];
      return [...cells, causal ? 'live' : 'offline', ...figures.map((deg) => fixed(deg))];
    }),
  );
  return table(
    [
      'Set',
      'People',
      'Form',
      'RMSE less its offset (deg)',
      'Worst person',
      'RMSE (deg)',
      'Worst person',
      'Of a constant',
    ],
    rows,
  );
}

/** Many people turn again once the trial is over, so only the labelled walk is judged. */
export async function turnTable(groupsOf: GroupsOf): Promise<string> {
  const rows = (await groupsOf('uturn')).flatMap(({ cells, entries }) =>
    ['lower_back', 'foot'].map((site) => {
      const trials = entries.map(({ recording }) => {
        const runs = recording.labels
          .filter(({ name }) => name === 'activity')
          .flatMap((column) => columnRuns(column));
        const [labelled] = runs.filter(({ label }) => label === 'turning');
        const { turns } = findTurns(worn(recording, site));
        const own = turns.filter(
          ({ startS, endS }) => startS < labelled.endS && endS > labelled.startS,
        );
        const offDeg = own.length === 1 ? Math.abs(Math.abs(own[0].angleDeg) - 180) : NaN;
        const lateS =
          own.length === 1 ? own[0].endS - own[0].startS - (labelled.endS - labelled.startS) : NaN;
        return { offDeg, lateS, others: turns.length - own.length };
      });
      const over = (figure: (trial: (typeof trials)[number]) => number | boolean) =>
        mean(trials.map((trial) => Number(figure(trial))).filter(Number.isFinite));
      return [
        site,
        ...cells,
        trials.length,
        percent(over(({ offDeg }) => offDeg <= 25)),
        fixed(over(({ offDeg }) => offDeg)),
        fixed(
          over(({ lateS }) => lateS),
          2,
        ),
        percent(over(({ others }) => others > 0)),
      ];
    }),
  );
  return table(
    [
      'Site',
      'Set',
      'People',
      'Trials',
      'One turn of 180 ± 25 deg (%)',
      'Mean off 180 (deg)',
      'Duration less the label (s)',
      'With other turns (%)',
    ],
    rows,
  );
}
