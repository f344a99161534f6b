import { expect, test, vi } from 'vitest';
import { resolveSettings } from '../src/index.js';

test('a misspelt option gives a warning with the right name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  resolveSettings({ limit: 3 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Did you mean "limitS"?')]]);
});
