import { describe, expect, test } from 'vitest';
import { analyzeRecording } from '../src/index.js';
import {
  bump,
  channel,
  emg,
  events,
  footSwitch,
  soleus,
  strikes,
  tibialis,
  walk,
} from './laboratory.js';

const both = [footSwitch('left'), footSwitch('right')];
const near = (value, expected, tolerance) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance);
const peakOf = ({ mean }) => Math.max(...mean);

test("each muscle is averaged over its own leg's strides", () => {
  const { muscles, warnings } = analyzeRecording(
    walk(emg('RSOL', soleus), emg('Tibial anterior izq', tibialis, 'left'), both),
  );
  expect(muscles).toMatchObject([
    { muscle: 'soleus', side: 'right', peakPercent: 38, averaged: 6, estimated: false },
    { muscle: 'tibialis_anterior', side: 'left', peakPercent: 3, averaged: 5 },
  ]);
  near(peakOf(muscles[0]), 102, 3);
  expect(warnings).toEqual([]);
});

test.each([
  ['envelope', 'uV', channel('RSOL', 'uV', (phase) => Math.round(soleus(phase)))],
  ['envelope', '%', channel('RSOL', '%', soleus)],
  ['envelope', '', channel('RSOL', '', soleus, 'right', 50)],
  ['rectified', 'uV', { ...emg('RSOL', soleus), samples: emg('', soleus).samples.map(Math.abs) }],
])('what is already an %s in "%s" is not band-passed', (form, unit, given) => {
  const { muscles, warnings } = analyzeRecording(walk(given, both));
  expect(muscles).toMatchObject([{ form, unit, problems: [] }]);
  near(peakOf(muscles[0]), 102, 3);
  near(muscles[0].peakPercent, 38, 1);
  expect(warnings).toEqual([]);
});

describe('the leg', () => {
  const left = emg('soleus', soleus, 'left');

  test('of a muscle with no side is the one that it fits, unless muscleSide says otherwise', () => {
    const { muscles, warnings } = analyzeRecording(walk(left, both));
    expect(muscles).toMatchObject([{ side: 'left', peakPercent: 38 }]);
    expect(warnings.join()).toMatch(/the left leg is taken.*`muscleSide: "right"`/);
    const told = analyzeRecording(walk(left, both), { muscleSide: 'right' });
    expect(told.muscles).toMatchObject([{ side: 'right', peakPercent: 88 }]);
    expect(told.warnings.join()).toMatch(/half a stride from their usual time/);
  });

  test('of an unknown muscle follows the others, and is told', () => {
    const { muscles, warnings } = analyzeRecording(walk(left, emg('EMG2', tibialis, 'left'), both));
    expect(muscles[1]).toMatchObject({ side: 'left', peakPercent: 3 });
    expect(warnings.join()).toMatch(/EMG2, and the timing cannot tell/);
  });

  test("that has no strides gets estimated ones from the other's", () => {
    const { muscles, warnings } = analyzeRecording(walk(left, footSwitch('right')));
    expect(muscles).toMatchObject([
      { side: 'left', peakPercent: 38, estimated: true, toeOffPercent: undefined },
    ]);
    expect(warnings.join()).toMatch(/estimated from the right leg's/);
  });

  test('of strides with no side is found from the muscles of both', () => {
    const unsided = events('left').map(({ timeS, type }) => ({ timeS, type }));
    const recording = walk(emg('LSOL', soleus, 'left'), emg('RSOL', soleus));
    expect(analyzeRecording(recording, { events: unsided }).muscles).toMatchObject([
      { peakPercent: 38, estimated: false },
      { peakPercent: 38, estimated: true },
    ]);
  });
});

describe('estimated cycles', () => {
  const knee = (phase) => 3 + 15 * bump(phase, 0.15, 0.07) + 58 * bump(phase, 0.73, 0.1);
  const hip = (phase) =>
    10 + 20 * Math.cos(2 * Math.PI * phase) - 5 * Math.sin(4 * Math.PI * phase);
  const expectEstimated = ({ strides, strideSummary, strideSource }) => {
    near(strideSummary.parameters.strideS.mean, 1.2, 0.01);
    expect(strides.filter(({ stanceS }) => stanceS !== undefined)).toEqual([]);
    expect(strideSource).toMatch(/estimated/);
  };

  test.each([
    ['Knee', 'deg', (phase) => -knee(phase)],
    ['knee_angle_r', 'rad', (phase) => (knee(phase) * Math.PI) / 180],
    ['Flexo-Extension', 'deg', (phase) => 180 - knee(phase)],
  ])('from %s in %s start near heel strike', (name, unit, angle) => {
    const analysis = analyzeRecording(
      walk(emg('SOL', soleus), channel(name, unit, angle, 'right', 100)),
    );
    expect(analysis.stridesFrom).toBe('knee');
    expect(analysis.strides).toHaveLength(6);
    near(analysis.muscles[0].peakPercent, 38, 4);
    expectEstimated(analysis);
  });

  test('from a hip are the same for either sign', () => {
    const [first, second] = [1, -1].map((sign) =>
      analyzeRecording(
        walk(channel('hip_flexion_r', 'deg', (phase) => sign * hip(phase), 'right', 100)),
      ),
    );
    expect(first.strides).toEqual(second.strides);
    expectEstimated(first);
  });

  test('come from the muscles alone, but never before events', () => {
    const recording = walk(emg('RSOL', soleus), emg('RTA', tibialis));
    const analysis = analyzeRecording(recording);
    expect(analysis.stridesFrom).toBe('muscles');
    near(analysis.strides[1].startS, strikes()[1], 0.05);
    expectEstimated(analysis);
    expect(analyzeRecording(recording, { events: events('right') })).toMatchObject({
      stridesFrom: 'events',
      eventOrigin: 'given',
    });
  });
});

describe('bursts', () => {
  const effort = (phase) =>
    phase > 0.2 && phase < 0.5 ? 100 : phase > 0.7 && phase < 0.85 ? 12 : 0.2;
  const burstsWith = (options) =>
    analyzeRecording(walk(emg('RSOL', effort), both), options).muscles[0];

  test('faint activity on a clean channel is none, unless the share is lowered', () => {
    const { bursts, usualBursts } = burstsWith({});
    expect(bursts.map(({ stride }) => stride)).toEqual([0, 1, 2, 3, 4, 5]);
    near(bursts[2].onsetS, strikes()[2] + 0.2 * 1.2, 0.03);
    near(bursts[2].offsetPercent, 50, 2.5);
    expect(usualBursts).toHaveLength(1);
    expect(burstsWith({ onsetShare: 0.06 }).usualBursts).toHaveLength(2);
  });

  test('one across heel strike is listed once', () => {
    const [{ bursts }] = analyzeRecording(walk(emg('RTA', tibialis), both)).muscles;
    expect(bursts).toHaveLength(7);
    expect(bursts[0].onsetPercent).toBeLessThan(0);
    expect(bursts[1].offsetPercent).toBeGreaterThan(100);
  });
});

describe('levels', () => {
  const recording = walk(emg('RSOL', soleus), emg('RTA', tibialis), both);

  test('are a share of the peak, or of the best contraction in any unit and under any name', () => {
    expect(peakOf(analyzeRecording(recording, { normalise: 'peak' }).muscles[0])).toBeCloseTo(100);
    const mvc = [0.2, 0.408].map((mV) => walk(emg('Right Soleus', () => mV, 'right', 'mV')));
    const { muscles, warnings } = analyzeRecording(recording, { mvc });
    expect(muscles[0].unit).toBe('% MVC');
    near(peakOf(muscles[0]), 25, 1);
    expect(peakOf(muscles[1])).toBeNaN();
    expect(warnings).toEqual([expect.stringMatching(/no contraction of RTA/)]);
  });

  test("the other leg's contraction, or one with no unit, is refused", () => {
    const analyze = (effort) => () => analyzeRecording(recording, { mvc: walk(effort) });
    expect(analyze(emg('LSOL', () => 400))).toThrow(/no contraction.*RSOL, RTA.*LSOL/);
    expect(analyze(emg('RSOL', () => 400, 'right', ''))).toThrow(/no stated unit/);
  });

  test('a contraction far below the walk gets a warning', () => {
    const { warnings } = analyzeRecording(recording, { mvc: walk(emg('RSOL', () => 10)) });
    expect(warnings.join()).toMatch(/RSOL reaches \d{3,4}% of its maximal/);
  });

  test('two muscles that share half of their time overlap by a half', () => {
    const block = (name, from) =>
      channel(name, 'uV', (phase) => (phase >= from && phase < from + 0.2 ? 50 : 0));
    const { musclePairs } = analyzeRecording(
      walk(block('RTA', 0.1), block('RSOL', 0.2), block('RGMED', 0.1), both),
    );
    expect(musclePairs).toMatchObject([{ first: 'RTA', second: 'RSOL', side: 'right' }]);
    near(musclePairs[0].overlap, 0.5, 0.02);
  });
});
