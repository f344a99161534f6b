import { createRecording, InputError } from '@gait/core';
import { expect, test, vi } from 'vitest';
import {
  createEventDetector,
  detectEvents,
  findAngleCycles,
  findStrides,
  identifySensors,
} from '../src/index.js';
import { walk } from './walker.js';

const { channels, recording } = walk({ site: 'shank' });
const wornOn = (site) => channels.map((own) => ({ ...own, name: own.name.replace('shank', site) }));

test.each(['shin', 'calf', 'ankle', 'lower_leg'])(
  'a %s gives the events and cycles of a shank',
  (site) => {
    const renamed = createRecording(wornOn(site));
    const { cycles } = findAngleCycles(recording);
    expect(cycles.length).toBeGreaterThan(3);
    expect(findAngleCycles(renamed).cycles).toEqual(cycles);
    expect(detectEvents(renamed).events).toEqual(detectEvents(recording).events);
  },
);

test('a word that only holds a site, such as washing, names none', () => {
  const machine = createRecording(wornOn('washing'));
  expect(identifySensors(machine).sensors[0].siteFrom).toBe('signal');
  expect(() => createEventDetector({ ...machine, rateHz: 100 })).toThrow(InputError);
  expect(() => findAngleCycles(machine)).toThrow(InputError);
});

test("cycles come from the shank before the ankle, and never from the ankle joint's angle", () => {
  expect(findAngleCycles(createRecording([...wornOn('ankle'), ...channels])).sensor).toMatch(
    /shank/,
  );
  const left = channels.map((own) => ({ ...own, name: own.name.replace('right', 'left') }));
  expect(findAngleCycles(createRecording([...wornOn('calf'), ...left])).sensor).toBe('left_shank');
  const joint = { ...channels[0], name: 'right_ankle_angle', unit: 'deg' };
  expect(() => findAngleCycles(createRecording([joint]))).toThrow(InputError);
});

test('causal gives the events of a live detector', () => {
  const { events } = detectEvents(recording, { causal: true });
  expect(events[0].knownAtS).toBeGreaterThanOrEqual(events[0].timeS);
  expect(events).toEqual(detectEvents(recording, { live: true }).events);
});

test("a misspelt option is warned of once, and another function's option not at all", () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const options = { casual: true, maxStrideS: 2, maxGapS: 0.2 };
  for (let i = 0; i < 2; i++) findStrides(detectEvents(recording, options), options);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/detectEvents.*"casual".*"causal"/),
  ]);
  warn.mockRestore();
});
