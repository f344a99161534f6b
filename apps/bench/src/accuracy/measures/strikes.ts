import { type DatasetEntry, lastTimeS, mean, median } from '@gait/core';
import { detectEvents, matchEvents, scoreEvents } from '@gait/segment';
import { fixed, milliseconds, percent, table } from '../events/sets.js';
import { type GroupsOf, worn } from './people.js';

const MARGIN_S = 0.6;
const TOLERANCE_S = 0.15;
/** The reference has strides wherever two of its heel strikes are closer than this. */
const COVERED_S = { thigh: 2.5, lower_back: 1.5 };
const SETS = {
  lower_back: ['uturn', 'lower-back', 'stroke-treadmill'],
  thigh: ['knee', 'stroke-thigh', 'insoles', 'stairs'],
};

/** Sides are scored apart, so the lower back's events are matched without them. */
function match(
  { recording, referenceEvents }: DatasetEntry,
  site: keyof typeof SETS,
  causal: boolean,
  type: string,
) {
  const truth =
    referenceEvents.length > 0 ? referenceEvents : detectEvents(worn(recording, 'shank')).events;
  const { events } = detectEvents(worn(recording, site), { causal });
  const legs = site === 'thigh' ? [...new Set(truth.map(({ side }) => side))] : [undefined];
  return legs.map((leg) => {
    const [found, reference] = [events, truth].map((all: typeof events | typeof truth) =>
      all
        .filter((event) => event.type === type && (!leg || event.side === leg))
        .map((event) => ({ knownAtS: NaN, ...event, side: undefined, foot: event.side })),
    );
    const matched = matchEvents(found, reference, {
      toleranceS: TOLERANCE_S,
      startS: MARGIN_S,
      endS: lastTimeS(recording) - MARGIN_S,
    });
    const extra = matched.extra.filter(({ timeS }) => {
      const next = reference.findIndex((event) => event.timeS > timeS);
      return next > 0 && reference[next].timeS - reference[next - 1].timeS < COVERED_S[site];
    });
    const agrees = matched.pairs.map(({ detected, reference: { timeS } }) =>
      Number(detected.foot === reference.find((event) => event.timeS === timeS)?.foot),
    );
    return { ...matched, extra, agrees };
  });
}

export async function strikeTable(groupsOf: GroupsOf): Promise<string> {
  const rows = [];
  for (const site of ['lower_back', 'thigh'] as const) {
    for (const { cells, entries } of await groupsOf(...SETS[site])) {
      const run = (causal: boolean, type = 'heel_strike') =>
        entries.flatMap((entry) => match(entry, site, causal, type));
      const [offline, live] = [run(false), run(true)];
      const scores = [offline, live].flatMap((matches) => {
        const { recall, precision, meanAbsoluteErrorS } = scoreEvents(matches);
        const side = site === 'thigh' ? NaN : mean(matches.flatMap(({ agrees }) => agrees));
        return [
          percent(recall),
          percent(precision),
          milliseconds(meanAbsoluteErrorS),
          percent(side),
        ];
      });
      const delayS = median(
        live.flatMap(({ pairs }) =>
          pairs.map(({ detected }) => (detected.knownAtS ?? NaN) - detected.timeS),
        ),
      );
      const toeOffS =
        site === 'thigh' ? scoreEvents(run(false, 'toe_off')).meanAbsoluteErrorS : NaN;
      rows.push([site, ...cells, ...scores, fixed(1000 * delayS, 0), milliseconds(toeOffS)]);
    }
  }
  const scores = ['Found (%)', 'Precision (%)', 'Error (ms)', 'Side (%)'];
  return table(
    [
      'Site',
      'Set',
      'People',
      ...scores,
      ...scores.map((name) => `Live: ${name}`),
      'Delay (ms)',
      'Toe off error (ms)',
    ],
    rows,
  );
}

export async function restTable(groupsOf: GroupsOf): Promise<string> {
  const rows = (await groupsOf('sports', 'pocket')).flatMap(({ cells, entries }) =>
    ['sitting', 'standing', 'cycling', 'stepper'].flatMap((doing) => {
      const own = entries.filter(
        ({ attributes, recording }) =>
          (attributes.activity ?? recording.labels[0].values[0]) === doing,
      );
      if (own.length === 0) return [];
      const minutes = own.reduce((sum, { recording }) => sum + lastTimeS(recording) / 60, 0);
      const counts = [false, true].map(
        (causal) =>
          own
            .flatMap(({ recording }) => detectEvents(recording, { sensor: 'right', causal }).events)
            .filter(({ type }) => type === 'heel_strike').length,
      );
      return [[...cells, doing, fixed(minutes), ...counts]];
    }),
  );
  return table(['Set', 'People', 'Doing', 'Minutes', 'Heel strikes', 'Live'], rows);
}
