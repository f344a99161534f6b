import { createRecording } from '@gait/core';
import { expect, test, vi } from 'vitest';
import { createReplaySource } from '../src/index.js';

test('a misspelt option gives a warning with the right name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const channel = { name: 'a', unit: '', rateHz: 1, samples: new Float64Array(2) };
  createReplaySource(createRecording([channel]), { fullspeed: true });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Did you mean "fullSpeed"?')]]);
});
