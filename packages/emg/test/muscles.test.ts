import { describe, expect, test } from 'vitest';
import {
  checkMuscle,
  conditionEmg,
  findMuscleCycles,
  findMuscles,
  rmsEnvelope,
  timingFit,
} from '../src/index.js';
import { simulatedEmg } from './helpers.js';

/** A simulated burst at `centre` of each stride of `strideS`; heel strikes fall on its multiples. */
const burst =
  (centre, strideS = 1.2) =>
  (timeS) =>
    2 + 100 * Math.exp(-0.5 * ((((timeS / strideS - centre + 1.5) % 1) - 0.5) / 0.09) ** 2);
const raw = conditionEmg(simulatedEmg(1, 8, 1000, burst(0.38)), { rateHz: 1000 }).signals;
const noise = simulatedEmg(2, 8, 1000);
const channel = (name, samples = raw, unit = 'uV', rateHz = 1000) => ({
  name,
  unit,
  rateHz,
  samples,
});
const read = (...names) =>
  findMuscles(names.map((name) => channel(name, raw.subarray(0, 50)))).map(({ side, muscle }) =>
    [side, muscle].filter(Boolean).join(' '),
  );

describe('names', () => {
  test.each([
    ['R_TA', 'right tibialis_anterior'],
    ['TibAntL', 'left tibialis_anterior'],
    ['SOL', 'soleus'],
    ['LSOL', 'left soleus'],
    ['VaMe_r', 'right vastus_medialis'],
    ['GaLa_l', 'left gastrocnemius_lateralis'],
    ['RF', 'rectus_femoris'],
    ['Voltage.RRF', 'right rectus_femoris'],
    ['LAT. GASTRO LT', 'left gastrocnemius_lateralis'],
    ['L GLUTEUS MEDIUS: EMG 4', 'left gluteus_medius'],
    ['rightexternaloblique', 'right external_oblique'],
    ['Gemelo interno dcho', 'right gastrocnemius_medialis'],
    ['Glúteo mayor izquierdo', 'left gluteus_maximus'],
    ['M. peronaeus longus re', 'right peroneus_longus'],
    ['Vorderer Schienbeinmuskel links', 'left tibialis_anterior'],
    ['GM', 'GM'],
    ['R_GM', 'right GM'],
    ['Left EMG 2', 'left'],
    ['R Biceps brachii EMG', 'right'],
  ])('%s is %s', (name, expected) => expect(read(name)).toEqual([expected]));

  test('the other names say whether an L is left or lateral', () => {
    expect(read('LGAS', 'MGAS')).toEqual(['gastrocnemius_lateralis', 'gastrocnemius_medialis']);
    expect(read('LGAS', 'RGAS')).toEqual(['left gastrocnemius', 'right gastrocnemius']);
    expect(read('Vastus L', 'Soleus L')).toEqual(['left vastus', 'left soleus']);
  });

  test("a description says what a C3D's label leaves out", () => {
    const [found] = findMuscles([{ ...channel('EMG3'), description: 'L Vastus Lat' }]);
    expect(found).toMatchObject({ side: 'left', muscle: 'vastus_lateralis' });
  });

  test("a marker, a muscle's force or accelerometer, and a load are no sEMG", () => {
    const slow = raw.map((_, i) => Math.sin(i / 200));
    const others = [
      channel('RTIB X', raw, 'mm'),
      channel('soleus_r', raw, 'N'),
      channel('right_soleus_acc_x', raw, ''),
      channel('Load', slow, ''),
      channel('ECG', raw, 'mV'),
    ];
    expect(findMuscles(others)).toEqual([]);
  });
});

test('an unknown name is sEMG if it bursts in the band, and not if it is slow, steady, a ring or a trigger', () => {
  const others = [
    raw.map((_, i) => burst(0.3)(i / 1000) + noise[i]),
    noise,
    raw.map((_, i) => burst(0)(i / 1000) * Math.sin(0.35 * i)),
    raw.map((_, i) => (i % 1000 < 3 ? 5 : 0)),
  ];
  const found = findMuscles([raw, ...others].map((samples, c) => channel(`A${c}`, samples, 'V')));
  expect(found.map(({ channel, knownBy }) => [channel.name, knownBy])).toEqual([['A0', 'signal']]);
});

describe('form and quality', () => {
  const envelope = rmsEnvelope(raw, { rateHz: 1000, windowS: 0.1 });
  const judge = (samples, unit = 'uV') => {
    const [found] = findMuscles([channel('soleus', samples, unit)]);
    return [found.form, ...checkMuscle(found).problems.map(({ kind }) => kind)].join(' ');
  };
  const sway = (i) => 900 * Math.sin(i / 50) + 500 * Math.sin(i / 23);
  test.each([
    ['raw', 'raw', raw],
    ['in counts about 512', 'raw', raw.map((value) => Math.round(512 + value))],
    ['on a coarse converter', 'raw', raw.map((value) => 8 * Math.round(value / 8))],
    ['padded at both ends', 'raw', raw.slice().fill(0, 0, 600).fill(NaN, 7900)],
    ['rectified', 'rectified', raw.map(Math.abs)],
    ['an envelope', 'envelope', envelope],
    ['an envelope cut at its floor', 'envelope', envelope.map((value) => Math.max(0, value - 8))],
    ['an envelope less its mean', 'envelope', envelope.map((value) => value - 25)],
    [
      'an envelope at its limit',
      'envelope saturated',
      envelope.map((value) => Math.min(value, 60)),
    ],
    ['under movement', 'raw movement', raw.map((value, i) => value + sway(i))],
    ['under movement and an offset', 'raw movement', raw.map((value, i) => 2048 + value + sway(i))],
    ['noise', 'raw noise', noise],
    ['clipped', 'raw clipped', raw.map((value) => Math.max(-90, Math.min(90, value)))],
    [
      'softly limited',
      'raw saturated',
      raw.map((value, i) => Math.max(-90, Math.min(90, value)) + 0.3 * noise[i]),
    ],
    ['lost for a second', 'raw flat', raw.slice().fill(0, 3000, 4000)],
    ['dead', 'raw flat', raw.map(() => 0)],
  ])('a channel that is %s is %s', (_, expected, samples) => expect(judge(samples)).toBe(expected));
});

describe('cycles from the muscles', () => {
  const envelopeOf = (effort, durationS = 12) =>
    channel(
      'envelope',
      rmsEnvelope(simulatedEmg(3, durationS, 1000, effort), { rateHz: 1000, windowS: 0.1 }),
    );
  const errorsOf = (cycles, strideS, shift = 0) =>
    cycles.map(({ startS }) => Math.abs(((startS / strideS + 0.5 + shift) % 1) - 0.5));

  test.each([0.7, 1.2, 2.2])("strides of %s s start at each leg's heel strike", (strideS) => {
    const { cycles, startsAt } = findMuscleCycles([
      { channel: envelopeOf(burst(0.38, strideS)), muscle: 'soleus', side: 'right' },
      { channel: envelopeOf(burst(0.56, strideS)), muscle: 'vastus_medialis', side: 'left' },
    ]);
    expect(startsAt).toBe('heel_strike');
    for (const [leg, shift] of [
      ['right', 0],
      ['left', 0.5],
    ]) {
      const own = cycles.filter(({ side }) => side === leg);
      expect(own.length).toBeGreaterThanOrEqual(Math.floor(12 / strideS) - 2);
      expect(Math.max(...errorsOf(own, strideS, shift))).toBeLessThan(0.06);
    }
  });

  test('no cycle lies in a pause', () => {
    const effort = (timeS) => (timeS > 7.2 && timeS < 13.2 ? 2 : burst(0.38)(timeS));
    const { cycles } = findMuscleCycles([{ channel: envelopeOf(effort, 20), muscle: 'soleus' }]);
    expect(cycles.length).toBeGreaterThanOrEqual(9);
    expect(cycles.filter(({ startS, endS }) => endS > 8 && startS < 12.5)).toEqual([]);
  });

  test('a steady effort has no cycles, and an unknown muscle no heel strike', () => {
    expect(findMuscleCycles([{ channel: envelopeOf(() => 30) }]).cycles).toEqual([]);
    expect(findMuscleCycles([{ channel: envelopeOf(burst(0.2)) }]).startsAt).toBe('activity');
  });

  test('an unknown option is refused', () => {
    expect(() => timingFit('soleus', [1, 2], { start: 5 })).toThrow(/startPercent/);
  });
});
