import { beforeEach, expect, test, vi } from 'vitest';
import { checkOptionNames, warnOfMisspeltOptions } from '../src/internal/index.js';

const warn = vi.spyOn(console, 'warn').mockReturnValue();
beforeEach(() => void warn.mockClear());

test.each([
  ['methd', 'method'],
  ['mehtod', 'method'],
  ['lowpassHz', 'lowPassHz'],
  ['normalized', 'normalised'],
  ['C', 'c'],
  ['rate', 'rateHz'],
  ['windowMs', 'windowS'],
  ['live', 'causal'],
  ['causal', 'live'],
  ['centered', 'centred'],
])('%s is taken for %s: a refusal, or one warning', (slip, name) => {
  const names = ['order', name];
  expect(() => checkOptionNames('f', { [slip]: 1 }, names)).toThrow(
    new RangeError(
      `f: this function has no option "${slip}"; it takes order, ${name}. Did you mean "${name}"?`,
    ),
  );
  warnOfMisspeltOptions('f', { [slip]: 1 }, names);
  warnOfMisspeltOptions('f', { [slip]: 2 }, names);
  expect(warn.mock.calls).toEqual([
    [`f: the option "${slip}" is unknown and has no effect. Did you mean "${name}"?`],
  ]);
});

test.each([
  ['highPassHz', 'lowPassHz'],
  ['minGapS', 'maxGapS'],
  ['minX', 'maxX'],
  ['onThreshold', 'offThreshold'],
  ['side', 'site'],
  ['speed', 'seed'],
  ['model', 'mode'],
  ['windowS', 'window'],
  ['stepS', 'steps'],
  ['k', 'c'],
])('%s is no slip for %s: a refusal without a guess, or silence', (other, name) => {
  expect(() => checkOptionNames('g', { [other]: 1 }, [name])).toThrow(RegExp(`takes ${name}$`));
  warnOfMisspeltOptions('g', { [other]: 1 }, [name]);
  expect(warn).not.toHaveBeenCalled();
});

test('beside the known name, its synonym is meant for another function, but a typo is not', () => {
  const names = ['windowS', 'windowSamples', 'causal', 'label', 'method'];
  const shared = {
    windowSamples: 5,
    window: 'hann',
    causal: true,
    live: true,
    label: 1,
    labels: 1,
  };
  warnOfMisspeltOptions('h', { ...shared, method: 'a', methd: 'b' }, names);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('"methd"'));
});

test('absent options and undefined values pass', () => {
  for (const options of [undefined, { methd: undefined }]) {
    checkOptionNames('i', options, ['method']);
    warnOfMisspeltOptions('i', options, ['method']);
  }
  expect(warn).not.toHaveBeenCalled();
});
