import type { Random } from '@gait/core';
import { groupBy } from '@gait/core/internal';
import type { Labelled } from '../method.js';
import type { SiteMoment } from './state.js';

export type Case = Labelled<SiteMoment>;
export type Sampler = (random: Random) => Case;

/** A laboratory's say in a class grows with its windows and its people, up to these. */
const FULL_SAY = { windows: 5000, people: 6 };
const REDRAWS = 3;

function weighted(choices: readonly { weight: number; draw: Sampler }[]): Sampler {
  const total = choices.reduce((sum, { weight }) => sum + weight, 0);
  return (random) => {
    let left = random.next() * total;
    let at = 0;
    while (at < choices.length - 1 && left >= choices[at].weight) left -= choices[at++].weight;
    return choices[at].draw(random);
  };
}

function split(
  cases: readonly Case[],
  keyOf: (one: Case) => unknown,
  weightOf: (group: Case[]) => number,
  samplerOf: (group: Case[]) => Sampler,
): Sampler {
  const groups = groupBy(cases, keyOf);
  return weighted(groups.map((group) => ({ weight: weightOf(group), draw: samplerOf(group) })));
}

/**
 * Draws so that no site, class, laboratory or person sets the style by its size alone.
 * Moments with less history than `fullSteps`
 * are passed over where there are others, or a class that comes in clips would be known by that.
 */
export function createSampler(
  cases: readonly Case[],
  {
    classWeight,
    fullSteps,
  }: { classWeight: (label: string, count: number) => number; fullSteps: number },
): Sampler {
  const distinct = (group: Case[], keyOf: (one: Case) => unknown) => groupBy(group, keyOf).length;
  const classOf = ({ truth }: Case) => (typeof truth === 'string' ? truth : '');
  const ofPerson =
    (group: Case[]): Sampler =>
    (random) => {
      let drawn = group[random.integer(group.length)];
      for (let i = 0; i < REDRAWS && drawn.example.index < fullSteps; i++)
        drawn = group[random.integer(group.length)];
      return drawn;
    };
  const ofLaboratory = (group: Case[]) =>
    split(
      group,
      ({ entry }) => entry.subject,
      ({ length }) => Math.sqrt(length),
      ofPerson,
    );
  const say = (group: Case[]) =>
    Math.sqrt(
      Math.min(1, group.length / FULL_SAY.windows) *
        Math.min(
          FULL_SAY.people,
          distinct(group, ({ entry }) => entry.subject),
        ),
    );
  const ofClass = (group: Case[]) => split(group, ({ entry }) => entry.dataset, say, ofLaboratory);
  const ofSite = (group: Case[]) =>
    split(group, classOf, (own) => classWeight(classOf(own[0]), own.length), ofClass);
  return split(
    cases,
    ({ example }) => example.site,
    (group) => distinct(group, classOf) ** 2,
    ofSite,
  );
}
