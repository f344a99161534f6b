import { createRandom, createRecording, type GaitEvent, InputError } from '@gait/core';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../../../test/support.js';
import {
  createEventDetector,
  detectEvents,
  findBouts,
  findStrides,
  summariseStrides,
} from '../src/index.js';
import { channel, scaled, times, twice, walk } from './walker.js';

function expectEvents(
  found: readonly GaitEvent[],
  truth: readonly GaitEvent[],
  toleranceS: number,
) {
  expect(found.map(({ type, side }) => [type, side])).toEqual(
    truth.map(({ type, side }) => [type, side]),
  );
  for (const [i, { timeS }] of found.entries())
    expect(Math.abs(timeS - truth[i].timeS)).toBeLessThan(toleranceS);
}

describe.each(['shank', 'foot'] as const)('a %s', (site) => {
  const { channels, recording, events } = walk({ site });
  const usual = detectEvents(recording).events;

  test.each([50, 58.8, 204.8, 1000])('gives every event within 30 ms at %d Hz', (rateHz) => {
    expectEvents(detectEvents(walk({ site, rateHz }).recording).events, events, 0.03);
  });

  test('gives the same events upside down, and tells its axis', () => {
    const flipped = detectEvents(scaled(channels, (value) => -value, 'deg/s'));
    expectEvents(flipped.events, usual, 1e-9);
    const length = Math.hypot(0.2, 1, 0.1);
    expectClose(flipped.sensors[0].axis ?? [], [-0.2 / length, 1 / length, -0.1 / length], 0.01);
  });

  test('gives the same events however it is rotated', () => {
    const matrix = [
      [2, -1, 2],
      [2, 2, -1],
      [-1, 2, 2],
    ];
    const rotated = channels.map((next, row) => ({
      ...next,
      samples: next.samples.map((_, i) =>
        matrix[row].reduce((sum, weight, c) => sum + (weight * channels[c].samples[i]) / 3, 0),
      ),
    }));
    expectEvents(detectEvents(createRecording(rotated)).events, usual, 1e-6);
  });

  test('works with one gyroscope axis', () => {
    expectEvents(detectEvents(createRecording([channels[1]])).events, events, 0.03);
  });

  test('gives the same events in rad/s, and warns if it had to guess that', () => {
    for (const unit of ['rad/s', '']) {
      const found = detectEvents(scaled(channels, (value) => (value * Math.PI) / 180, unit));
      expectEvents(found.events, usual, 1e-6);
      expect(found.sensors[0].unit).toBe('rad/s');
      expect(found.warnings).toEqual(unit ? [] : [expect.stringContaining('read in rad/s')]);
    }
  });

  test('scales volts with an offset, and says so', () => {
    const found = detectEvents(scaled(channels, (value) => 1.35 + 0.00067 * value, 'V'));
    expectEvents(found.events, events, 0.03);
    expect(found.warnings.join()).toContain('scaled to ordinary walking');
  });
});

const { channels, recording, events } = walk();

test('a unit that no leg could reach is corrected, unless the caller insists', () => {
  const wrong = scaled(channels, (value) => value, 'rad/s');
  expectEvents(detectEvents(wrong).events, events, 0.03);
  expect(detectEvents(wrong).warnings.join()).toContain('read in deg/s');
  expect(detectEvents(wrong, { unit: 'rad/s' }).sensors[0].unit).toBe('rad/s');
});

test('a given axis is used as it is', () => {
  expectEvents(detectEvents(recording, { axis: [0, -2, 0] }).events, events, 0.03);
  expect(detectEvents(recording, { axis: [0, 2, 0] }).sensors[0].axis).toEqual([0, 1, 0]);
  expect(() => detectEvents(recording, { axis: [1] })).toThrow(/axis \[1\].*3 gyroscope channels/);
});

test('rows on either side of a gap give two bouts, each as if alone', () => {
  const found = detectEvents(twice(channels, 70));
  const alone = times(detectEvents(recording).events);
  expectClose(times(found.events), [...alone, ...alone.map((timeS) => timeS + 70)], 1e-6);
  expect(findBouts(found).map(({ strides }) => strides.length)).toEqual([7, 7]);
  expect(found.warnings).toEqual([expect.stringContaining('a gap from 10.79 to 70.00 s')]);
});

test('a short run of NaN is bridged, and no stride crosses a long one', () => {
  const lose = (from: number, to: number) =>
    detectEvents(
      createRecording(
        channels.map((next) => ({ ...next, samples: next.samples.slice().fill(NaN, from, to) })),
      ),
    );
  expectEvents(lose(420, 425).events, events, 0.03);
  const strides = findStrides(lose(420, 445));
  expect(strides).toHaveLength(6);
  expect(strides.some(({ startS, endS }) => startS < 4.3 && endS > 4.3)).toBe(false);
  expect(lose(0, Infinity)).toMatchObject({ events: [], warnings: ['right_shank has no samples'] });
});

test.each(['deg/s', ''])('standing in "%s" gives the usual shape, with the reason', (unit) => {
  const random = createRandom(1);
  const noise = channels.map(({ name }) =>
    channel(name, unit, 100, 5, () => random.normal(0.5, 1)),
  );
  for (const live of [false, true]) {
    const found = detectEvents(createRecording(noise), { live });
    expect(found).toMatchObject({ events: [], gaps: [], sensors: [{ name: 'right_shank' }] });
    expect(found.warnings).toEqual([expect.stringContaining('no swing')]);
    expect(summariseStrides(findStrides(found)).warnings).toEqual([
      expect.stringContaining('no regular stride'),
    ]);
  }
});

test('three steps on one leg give one stride, and say what is missing', () => {
  const summary = summariseStrides(findStrides(detectEvents(walk({ swings: 2 }).recording)));
  expect(summary.used).toBe(1);
  expect(summary.parameters.strideS?.mean).toBeCloseTo(1.1, 2);
  expect(summary.warnings.join()).toMatch(/variability needs.*both legs/);
});

test('a recording that starts in a swing gives its heel strike but no toe off', () => {
  const cut = createRecording(
    channels.map((next) => ({ ...next, samples: next.samples.slice(160) })),
  );
  expectEvents(
    detectEvents(cut).events,
    events.slice(1).map((event) => ({ ...event, timeS: event.timeS - 1.6 })),
    0.03,
  );
});

test('each leg uses its shank, else its foot, unless told', () => {
  const all = createRecording([
    ...walk({ site: 'foot' }).channels,
    ...channels,
    ...walk({ site: 'foot', side: 'left', restS: 1.5 }).channels,
  ]);
  const names = (sensor?: string | string[]) =>
    detectEvents(all, { sensor })
      .sensors.map(({ name }) => name)
      .sort();
  expect(names()).toEqual(['left_foot', 'right_shank']);
  expect(names('foot')).toEqual(['left_foot', 'right_foot']);
  expect(names('right_foot_gyro_y')).toEqual(['right_foot']);
  expect(() => names(['right_foot', 'right_shank'])).toThrow(/one sensor for each leg/);
  const found = times(detectEvents(all).events);
  expect(found).toEqual([...found].sort((a, b) => a - b));
});

test('a dead shank gives way to the foot, with a warning', () => {
  const found = detectEvents(
    createRecording([
      ...scaled(channels, () => 0, 'deg/s').channels,
      ...walk({ site: 'foot' }).channels,
    ]),
  );
  expectEvents(found.events, events, 0.03);
  expect(found.warnings).toEqual(['right_shank shows no steps, so right_foot is used']);
});

test('one dead or empty gyroscope axis is named', () => {
  const withFirstAxis = (value: number, live = false) => {
    const [first, ...rest] = channels;
    const samples = first.samples.map(() => value);
    return detectEvents(createRecording([{ ...first, samples }, ...rest]), { live }).warnings;
  };
  const dead = [expect.stringContaining(`${channels[0].name} is dead`)];
  expect(withFirstAxis(0)).toEqual(dead);
  expect(withFirstAxis(0, true)).toEqual(dead);
  expect(withFirstAxis(NaN)).toEqual([
    expect.stringContaining(`no samples in ${channels[0].name};`),
  ]);
});

test('contact stands in for a dead IMU, but never overrules one that is at rest', () => {
  const contact = channel('right_foot_switch', '', 100, 5, (timeS) => Number(timeS % 1 < 0.6));
  const beside = (at: (timeS: number) => number) =>
    detectEvents(createRecording([channel('right_shank_gyro_y', 'deg/s', 100, 5, at), contact]));
  expect(beside(() => 0).sensors[0].name).toBe('right_foot_switch');
  expect(beside(Math.sin).events).toEqual([]);
});

test('a gyroscope with no site needs one in a stream, and the error lists the channels', () => {
  const bare = createRecording([{ ...channels[1], name: 'gyro_y' }]);
  const stream = () => createEventDetector({ channels: bare.channels, rateHz: 100 });
  expect(stream).toThrow(InputError);
  expect(stream).toThrow(/give `site`.*The channels are: gyro_y/);
  expect(detectEvents(bare, { site: 'shank' }).events).toHaveLength(16);
  expect(() => detectEvents(recording, { sensor: 'left_shank' })).toThrow(/"left_shank" is absent/);
});

test('a rate too low for gait is an error, and the input is left alone', () => {
  expect(() => detectEvents(walk({ rateHz: 10 }).recording)).toThrow(/10 Hz.*at least 15 Hz/);
  expect(channels).toEqual(walk().channels);
});
