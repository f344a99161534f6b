import { expect, test } from 'vitest';
import { title } from '../src/page/text.js';

test('only a transition is shown with an arrow', () => {
  expect(['level_walk>ramp', '>5 deg'].map(title)).toEqual(['Level walk → ramp', '>5 deg']);
});
