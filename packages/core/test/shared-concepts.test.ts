import { expect, test } from 'vitest';
import {
  bodySiteOf,
  columnRuns,
  cycleError,
  footPartOf,
  isTransition,
  labelRuns,
  modesOf,
  runAt,
  transitionLabel,
} from '../src/internal/index.js';

test.each([
  ['shank', 'right_shin calf Left_Tibia lower_leg lowerleg rshank shank2 ShankFront ankle'],
  ['shank', 'right_tibialis_anterior 小腿'],
  ['thigh', 'left_thigh femur upper_leg RightUpperLeg'],
  ['foot', 'foot left_shoe insoles heel midfoot footimu'],
  ['lower_back', 'lower_back LowerBack pelvis lumbar sacrum'],
  [undefined, 'washing machine chip ship wheel football shiny imu1'],
])('a gyroscope is on the site %s when named %s', (site, names) => {
  for (const name of names.split(' ')) expect(bodySiteOf(`${name}_gyro_y`), name).toBe(site);
});

test("an angle at the ankle is the joint's, and not the shank's", () => {
  expect(bodySiteOf('right_ankle_angle')).toBe('ankle');
});

test('a contact channel lies under the heel, the forefoot or the whole foot', () => {
  const names = ['heel2', 'rearfoot', 'bigtoe', 'meta5', 'metatarsal_1', 'metal_plate', 'wheel'];
  expect(names.map((name) => footPartOf(`left_${name}_force`))).toEqual([
    ...['heel', 'heel', 'forefoot', 'forefoot', 'forefoot'],
    ...[undefined, undefined],
  ]);
});

test.each(['level', '>5 deg', ' > 5 deg', '<steep>', 'slope>=5', '>', 7])(
  '%s is no transition',
  (label) => {
    expect(isTransition(label)).toBe(false);
    expect(modesOf(label)).toEqual([String(label)]);
  },
);

test.each([
  ['level', 'ramp'],
  ['1', '2'],
  ['>5 deg', 'level'],
  ['level', '>5 deg'],
])('the transition from %s to %s gives back its modes', (from, to) => {
  expect(modesOf(transitionLabel(from, to))).toEqual([from, to]);
});

test('a run lasts until the next begins', () => {
  expect(labelRuns(['a', 'a', undefined, 'b', 'b'], (i) => 2 * i)).toEqual([
    { label: 'a', startS: 0, endS: 4 },
    { label: undefined, startS: 4, endS: 6 },
    { label: 'b', startS: 6, endS: 8 },
  ]);
  expect(labelRuns([], (i) => i)).toEqual([]);
});

test("a column's runs skip unlabelled time, and a pause splits them only if asked", () => {
  const column = { values: ['a', 'a', 'a', ''], rateHz: 1, timesS: Float64Array.of(0, 1, 5, 6) };
  expect(columnRuns(column)).toEqual([{ label: 'a', startS: 0, endS: 6 }]);
  const runs = columnRuns(column, 0.5);
  expect(runs.map(({ endS }) => endS)).toEqual([2, 6]);
  const startsS = [-1, 0, 2, 5, 6].map((timeS) => runAt(runs, timeS)?.startS);
  expect(startsS).toEqual([undefined, 0, undefined, 5, undefined]);
});

test('the error in the cycle goes the short way round, and unknown costs a guess', () => {
  expect([cycleError(99, 1), cycleError(20, 70)]).toEqual([2, 50]);
  expect(cycleError('unknown', 40)).toBeCloseTo(28.8675, 4);
});
