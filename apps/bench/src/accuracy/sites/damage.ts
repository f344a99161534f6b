import { type Channel, createRandom, createRecording, type Random } from '@gait/core';
import { detectEvents, matchEvents } from '@gait/segment';
import { rotated } from '../events/invariance.js';
import { percent, table } from '../events/sets.js';
import { MIN_STRIDES } from './scores.js';
import { cut, type Worn } from './sensors.js';

const TOLERANCE_S = 0.05;
/** One damage would be lost among the strikes of a longer recording. */
const LONGEST_S = 60;

type Damage = (worn: Worn, at: number, random: Random) => Channel[];

const changed = (worn: Worn, target: Channel, change: (samples: Float64Array) => unknown) =>
  worn.recording.channels.map((channel) => {
    const samples = channel.samples.slice();
    if (channel === target) change(samples);
    return { ...channel, samples };
  });

const from = (at: number, before: readonly Channel[], after: readonly Channel[]) =>
  before.map((channel, c) => ({
    ...channel,
    samples: channel.samples.map((value, i) => (i < at ? value : after[c].samples[i])),
  }));

const DAMAGES: Record<string, { damage: Damage; warning: RegExp }> = {
  'An accelerometer axis is lost': {
    damage: (worn, at, random) =>
      changed(worn, worn.acc[random.integer(3)], (samples) => samples.fill(NaN, at)),
    warning: /is dead from/,
  },
  'A gyroscope sample is 32767': {
    damage: (worn, at, random) =>
      changed(worn, worn.gyro[random.integer(3)], (samples) => samples.fill(32767, at, at + 1)),
    warning: /corrupt/,
  },
  'Turned over, about one of its axes': {
    damage: ({ recording: { channels } }, at, random) => {
      const kept = random.integer(3);
      const over = channels.map((one, c) =>
        c % 3 === kept ? one : { ...one, samples: one.samples.map((value) => -value) },
      );
      return from(at, channels, over);
    },
    warning: /was turned/,
  },
  'Turned at random': {
    damage: ({ recording, name }, at, random) =>
      from(at, recording.channels, rotated(recording, name, random)),
    warning: /was turned/,
  },
};

const strikesOf = (channels: readonly Channel[], causal: boolean) => {
  const { events, warnings } = detectEvents(createRecording(channels), { causal });
  return { strikes: events.filter(({ type }) => type === 'heel_strike'), warnings };
};

export function damageTable(sensors: readonly Worn[]): string {
  const legs = sensors
    .filter(
      ({ site, gyro, flight }) => !flight && ['foot', 'shank'].includes(site) && gyro.length === 3,
    )
    .map((worn) => cut(worn, { startS: 0, endS: LONGEST_S }));
  const rows = [false, true].flatMap((causal) => {
    const sound = legs
      .map((worn) => ({ worn, ...strikesOf(worn.recording.channels, causal) }))
      .filter(({ strikes }) => strikes.length > MIN_STRIDES);
    return Object.entries(DAMAGES).map(([name, { damage, warning }]) => {
      const random = createRandom(3);
      const results = sound.map(({ worn, strikes }) => {
        const timeS = random.uniform(-0.5, 0.5) + strikes[strikes.length >> 1].timeS;
        const found = strikesOf(
          damage(worn, Math.round(timeS * worn.gyro[0].rateHz), random),
          causal,
        );
        const { pairs, extra } = matchEvents(found.strikes, strikes, { toleranceS: TOLERANCE_S });
        const warns = Number(found.warnings.some((one) => warning.test(one)));
        return {
          set: worn.set,
          all: strikes.length,
          kept: pairs.length,
          extra: extra.length,
          warns,
        };
      });
      const sum = (part: 'all' | 'kept' | 'extra' | 'warns', set?: string) =>
        results.reduce((total, one) => total + (!set || one.set === set ? one[part] : 0), 0);
      const worst = [...new Set(results.map(({ set }) => set))]
        .map((set) => ({ set, share: sum('kept', set) / sum('all', set) }))
        .reduce((a, b) => (b.share < a.share ? b : a));
      const falseAlarms = sound.filter(({ warnings }) => warnings.some((one) => warning.test(one)));
      return [
        name,
        causal ? 'live' : 'offline',
        percent(sum('kept') / sum('all')),
        `\`${worst.set}\`, ${percent(worst.share)}`,
        percent(sum('extra') / sum('all')),
        percent(sum('warns') / results.length),
        `${falseAlarms.length} of ${sound.length}`,
      ];
    });
  });
  return table(
    [
      'Damage',
      'Detector',
      'Strikes kept (%)',
      'Worst set',
      'Other strikes (%)',
      'Warned (%)',
      'Warned when sound',
    ],
    rows,
  );
}
