import { type Channel, evenBlocks } from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import type { LegSignal } from './analysis.js';
import { joinBlocks } from './join-blocks.js';

/** The lower back's steps show in the size of its acceleration, whichever way it is worn. */
export function backSignal(name: string, acc: readonly Channel[]): LegSignal {
  const blocks = evenBlocks(acc, { maxGapS: MAX_BRIDGED_GAP_S });
  const sizes = joinBlocks(blocks, ({ signals: [x, y, z] }) =>
    x.map((value, i) => Math.hypot(value, y[i], z[i])),
  );
  return { channel: { name: `${name} acceleration`, unit: acc[0].unit, ...sizes } };
}
