import { join } from 'node:path';
import type { DatasetEntry } from '@gait/core';
import {
  combineDatasets,
  evaluateModel,
  joinRecognisers,
  type Recogniser,
  trainModel,
  UNKNOWN,
} from '@gait/intent';
import { readDataset } from '@gait/io/node';
import { BUILTIN_SITES, type BuiltinSite, builtinRecogniser } from '@gait/models';
import { fitBuiltin, TRAINING_SETS } from '@gait/models/recipe';
import { table } from './events/sets.js';
import { byRole, type TrialOptions, trials } from './modes/trials.js';

const CLASSES = ['level_walk', 'stair_ascent', 'stair_descent', 'standing'];
const HEADER = [
  'Tested on',
  'Accuracy',
  'Balanced',
  'Majority',
  'Held-out people',
  'Level called stairs',
  'Unknown',
  'Sure and wrong',
  'Delay',
  'False switches a minute',
];

const SITES_OF: Record<string, readonly BuiltinSite[]> = {
  campus: ['shank'],
  stairs: BUILTIN_SITES,
  pocket: ['thigh'],
  sports: ['thigh'],
  'stroke-treadmill': ['shank', 'foot'],
  'stroke-thigh': ['thigh'],
  insoles: BUILTIN_SITES,
  mocap: ['foot'],
};

const percent = (share: number) => (Number.isFinite(share) ? (100 * share).toFixed(1) : '');
const total = (counts: readonly number[]) => counts.reduce((sum, count) => sum + count, 0);

function score(
  name: string,
  model: Recogniser,
  entries: readonly DatasetEntry[],
  options: Partial<TrialOptions>,
  heldOut = byRole(entries, 'held out'),
): string[] {
  const tested = trials(entries, { sites: BUILTIN_SITES, classes: CLASSES, ...options });
  const { scores, control } = evaluateModel(model, tested);
  if (scores.kind !== 'class' || !control) throw new Error(`${name} has no classes`);
  const { labels, confusion } = scores;
  const level = confusion[labels.indexOf('level_walk')] ?? [];
  const people = scores.people.filter((person) =>
    heldOut.some(({ subject }) => subject === person.subject),
  );
  const row = [
    name,
    ...[
      scores.accuracy,
      scores.balancedAccuracy,
      scores.majorityAccuracy,
      total(people.map(({ count, accuracy }) => count * accuracy)) /
        total(people.map(({ count }) => count)),
      total(level.filter((_, c) => labels[c].startsWith('stair'))) / total(level),
      total(confusion.map((counts) => counts[labels.indexOf(UNKNOWN)] ?? 0)) / scores.count,
      scores.confidentlyWrong,
    ].map(percent),
    control.medianDelayS === undefined ? '' : `${control.medianDelayS.toFixed(2)} s`,
    control.falseSwitchesPerMinute.toFixed(1),
  ];
  console.error(row.join(' | '));
  return row;
}

/** The tables of docs/accuracy/modes.md, or those that `only` names. */
export async function run(dataFolder: string, only: string[]): Promise<string> {
  const sets: Record<string, DatasetEntry[]> = {};
  for (const name of [...TRAINING_SETS, 'uturn'])
    sets[name] = await readDataset(join(dataFolder, name));
  const pick = (names: readonly string[], keep = (name: string) => sets[name]) =>
    Object.fromEntries(names.map((name) => [name, keep(name)]));

  const tables: Record<string, () => Promise<string[][]>> = {
    async 'other-laboratory'() {
      const rows: string[][] = [];
      for (const [from, to] of [
        ['stairs', 'campus'],
        ['campus', 'stairs'],
      ]) {
        const dataset = combineDatasets(pick([from, 'stroke-treadmill']));
        const model = await trainModel(dataset, { label: 'mode', channels: ['shank'] });
        rows.push(score(`\`${to}\`, from \`${from}\``, model, sets[to], { sites: ['shank'] }));
      }
      return rows;
    },
    async 'same-laboratory'() {
      const rows: string[][] = [];
      for (const subject of new Set(sets.stairs.map((entry) => entry.subject))) {
        const model = await trainModel(
          sets.stairs.filter((entry) => entry.subject !== subject),
          { label: 'mode' },
        );
        const own = sets.stairs.filter((entry) => entry.subject === subject);
        rows.push(score(`\`stairs\`, ${subject}`, model, own, {}, byRole(sets.stairs, 'held out')));
      }
      return rows;
    },
    async 'new-people'() {
      const rows: string[][] = [];
      for (const site of BUILTIN_SITES) {
        const model = await fitBuiltin(
          pick(TRAINING_SETS, (name) => byRole(sets[name], 'tuning')),
          { site },
        );
        for (const name of ['campus', 'stairs', 'pocket', 'sports'].filter((one) =>
          SITES_OF[one].includes(site),
        )) {
          const people = byRole(sets[name], 'held out');
          rows.push(score(`\`${name}\`, ${site}`, model, people, { sites: [site] }, people));
          if (name === 'pocket' || name === 'sports')
            rows.push(
              score(`\`${name}\`, running`, model, people, { classes: ['running'] }, people),
            );
        }
      }
      return rows;
    },
    async faults() {
      const model = builtinRecogniser();
      return [
        score('`pocket`, named as a shank', model, byRole(sets.pocket, 'held out'), {
          renamedTo: 'shank',
        }),
        ...BUILTIN_SITES.map((site) =>
          score(`\`stairs\`, ${site}, gyroscope times 10`, model, sets.stairs, {
            sites: [site],
            gyroGain: 10,
          }),
        ),
      ];
    },
    async 'left-out'() {
      const rows = [score('`uturn`, foot', builtinRecogniser(), sets.uturn, {})];
      for (const [name, sites] of Object.entries(SITES_OF)) {
        const others = pick(TRAINING_SETS.filter((other) => other !== name));
        const models: Recogniser[] = [];
        for (const site of sites) {
          models.push(await fitBuiltin(others, { site }));
          rows.push(
            score(`\`${name}\`, ${site}`, models[models.length - 1], sets[name], { sites: [site] }),
          );
        }
        if (sites.length > 1)
          rows.push(score(`\`${name}\`, together`, joinRecognisers(models), sets[name], {}));
      }
      return rows;
    },
  };
  const parts: string[] = [];
  for (const [name, make] of Object.entries(tables))
    if (only.length === 0 || only.includes(name))
      parts.push(`${name}\n\n${table(HEADER, await make())}`);
  return parts.join('\n\n');
}
