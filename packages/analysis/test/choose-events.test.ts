import { describe, expect, test } from 'vitest';
import { analyzeRecording, chooseEvents, poolAnalyses } from '../src/index.js';
import { channel, events, footSwitch, STRIDE_S, strikes, walk } from './laboratory.js';

const stanceOf = (recording, options = {}) =>
  poolAnalyses(analyzeRecording(recording, options)).stanceShare;
/** The largest distance from a true event to the found one of its kind and side. */
const worstErrorS = (found, truth) =>
  Math.max(
    ...truth.map(({ timeS, type, side }) =>
      Math.min(
        ...found
          .filter((one) => one.type === type && one.side === side)
          .map((one) => Math.abs(one.timeS - timeS)),
      ),
    ),
  );

describe('foot switches', () => {
  const coded = ([heel, flat, toe, swing], name = 'right_foot_switch') =>
    channel(name, 'V', (phase, timeS) => {
      const level = phase < 0.1 ? heel : phase < 0.4 ? flat : phase < 0.62 ? toe : swing;
      return level + 0.01 * Math.sin(900 * timeS);
    });

  test.each([
    [[0, 0, 0, 5], /low when pressed/],
    [[1, 0, 2, 3], /4 levels, and its highest/],
    [[1, 3, 2, 0], /4 levels, and its lowest/],
    [[0.3, 4.8, 4.5, 0], /4 levels, and its lowest/],
  ])('levels %j give the true events, and a warning', (levels, warning) => {
    const found = chooseEvents(walk(coded(levels)));
    expect(worstErrorS(found.events, events('right'))).toBeLessThan(0.003);
    expect(found.warnings.join()).toMatch(warning);
  });

  test('the advice reverses the reading, and a plain switch is left alone', () => {
    expect(stanceOf(walk(coded([0, 0, 0, 5])), { pressed: 'high' })).toBeCloseTo(0.38, 2);
    expect(chooseEvents(walk(coded([5, 5, 5, 0]))).warnings).toEqual([]);
    expect(stanceOf(walk(coded([0, 0, 0, 5], 'FSW R')))).toBeCloseTo(0.62, 2);
  });

  test.each([0, 1])('a heel and a toe switch that are %i when pressed', (on) => {
    const pair = [
      coded([on, on, 1 - on, 1 - on], 'right_heel_switch'),
      coded([1 - on, on, on, 1 - on], 'right_toe_switch'),
    ];
    expect(stanceOf(walk(pair))).toBeCloseTo(0.62, 2);
  });

  test("a runner's short stance is not turned over", () => {
    const running = channel('right_foot_switch', '', (_, timeS) => Number(timeS % 0.7 < 0.25));
    expect(stanceOf(walk(running))).toBeCloseTo(0.25 / 0.7, 2);
  });
});

describe("a laboratory's file", () => {
  /** Feet that stand, and then swing a stride forward on a half cosine. `place` turns forward, left and up into axes. */
  function markers(place, beltMps = 0, names = ['HEE', 'TOE', 'SACR']) {
    const point = (name, forward, left, up, side = 'right') =>
      [...'XYZ'].map((axis, a) =>
        channel(
          `${name} ${axis}`,
          'mm',
          (phase, timeS) => 1000 * place(forward(phase, timeS) - beltMps * timeS, left, up)[a],
          side,
          100,
        ),
      );
    const foot = (ahead) => (phase, timeS) => {
      const swing = Math.max(0, (phase - 0.6) / 0.4);
      return (
        timeS - (phase - 0.3) * STRIDE_S + ahead + (STRIDE_S * (1 - Math.cos(Math.PI * swing))) / 2
      );
    };
    return [
      ...['right', 'left'].flatMap((side, s) => [
        ...point(`${'RL'[s]}${names[0]}`, foot(-0.1), 0.2 * s, 0.04, side),
        ...point(`${'RL'[s]}${names[1]}`, foot(0.1), 0.2 * s, 0.04, side),
      ]),
      ...point(names[2], (_, timeS) => timeS, 0.1, 0.95),
    ];
  }
  const zUp = (forward, left, up) => [forward, left, up];
  const plate = (name, startS, sign = -1) =>
    channel(
      name,
      'N',
      (_, timeS) => 12 + (timeS >= startS && timeS < startS + 0.744 ? sign * 700 : 0),
    );
  const inner = events('right', 'left').filter(({ timeS }) => timeS > 0.9 && timeS < 7);
  const annotations = events('right').map(({ timeS, type }) => ({
    timeS: timeS + 0.1,
    label: type === 'toe_off' ? 'Right Foot Off' : 'RHS',
  }));

  test('given events come before marks, marks before a sensor, and a named sensor before all', () => {
    const twice = annotations.flatMap((mark) => [mark, mark]);
    const recording = {
      ...walk(footSwitch('right')),
      annotations: [{ timeS: 0, label: 'Sync on' }, ...twice],
    };
    const marked = chooseEvents(recording);
    expect([marked.origin, marked.events.length, marked.events[0].timeS]).toEqual([
      'marks',
      12,
      0.5,
    ]);
    expect(chooseEvents(recording, { events: events('left') }).origin).toBe('given');
    const named = analyzeRecording(recording, { events: events('right'), sensor: 'right_foot' });
    expect(named.eventOrigin).toBe('sensors');
    expect(named.eventMatch.missed).toEqual([]);
    expect(() => chooseEvents(recording, { event: [] })).toThrow(/Did you mean "events"/);
  });

  test("a model's joint forces are no contact, and a prosthesis's one load cell is", () => {
    const force = (joint) =>
      channel(`right_${joint}_force_z`, 'N', (phase) => (phase < 0.62 ? 700 : 0));
    expect(() => chooseEvents(walk(['hip', 'knee', 'ankle'].map(force)))).toThrow(/no channel/);
    expect(stanceOf(walk(force('knee')))).toBeCloseTo(0.62, 2);
  });

  test.each([
    ['over ground', markers(zUp)],
    [
      'back along z with y up',
      markers((forward, left, up) => [left, up, -forward], 0, ['_FCC', '_FM2', 'V.Sacral']),
    ],
    ['on a treadmill', markers(zUp, 1, [' heel', ' met', 'Ann:LPSI'])],
  ])('markers give events %s', (_, channels) => {
    const found = chooseEvents(walk(channels));
    expect(found.origin).toBe('markers');
    expect(worstErrorS(found.events, inner)).toBeLessThan(0.03);
    expect(
      worstErrorS(
        inner,
        found.events.filter(({ timeS }) => timeS > 0.9 && timeS < 6.9),
      ),
    ).toBeLessThan(0.03);
  });

  test('plates time the contacts that they feel, and markers say whose they are', () => {
    const found = chooseEvents(walk(markers(zUp), plate('FZ1', 2.8), plate('FZ2', 3.4, 1)));
    expect(found.notes.join()).toMatch(/^4 of the \d+ events come from the force plates/);
    const felt = inner.filter(({ timeS }) =>
      [2.8, 3.4, 3.544, 4.144].some((at) => Math.abs(at - timeS) < 0.001),
    );
    expect(felt).toHaveLength(4);
    expect(worstErrorS(found.events, felt)).toBeLessThan(0.008);
  });

  test('plates in a row with no markers give strides of one foot, not steps', () => {
    const plates = [1.6, 2.2, 2.8].map((startS, p) => plate(`plate_${p + 1}_force_z`, startS));
    const { strides } = analyzeRecording(walk(plates));
    expect(strides.map(({ strideS }) => Number(strideS.toFixed(2)))).toEqual([1.2]);
  });

  test('strikes of both feet with no side get a warning', () => {
    const both = [...strikes(), ...strikes('left')].map((timeS) => ({
      timeS,
      type: 'heel_strike',
    }));
    expect(chooseEvents(walk(footSwitch('left')), { events: both }).warnings.join()).toMatch(
      /every 0.60 s/,
    );
  });
});
