import type { Vector } from '../motion/vector.js';
import type { Mark } from '../types.js';

/** What a few seconds of a thigh or the lower back show. */
export interface View {
  /** Points along the site's own axis, and is longer the clearer the walking. Views add up. */
  readonly evidence: Vector;
  /** The events, given that axis. With `isOpen`, those that later samples could change are left out. */
  marks(axis: Vector, isOpen: boolean): Mark[];
}

export const NO_WALKING: View = { evidence: [0, 0, 0], marks: () => [] };
