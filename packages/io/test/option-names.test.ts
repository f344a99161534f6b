import { expect, test, vi } from 'vitest';
import { readRecording } from '../src/index.js';

test('a misspelt option gives a warning with the right name', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  await readRecording(new TextEncoder().encode('time (s),a\n0,1\n1,2'), { rate: 1 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Did you mean "rateHz"?')]]);
});
