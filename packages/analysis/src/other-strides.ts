import type { GaitEvent, Recording, Side } from '@gait/core';
import { type AngleCycles, type Cycle, findStrides, type Stride } from '@gait/segment';
import type { Analysis, LegSignal } from './analysis.js';
import { kneeCycles } from './joint-cycles.js';

interface OtherStrides {
  readonly stridesFrom: Analysis['stridesFrom'];
  readonly strides: Stride[];
  readonly note: string;
  readonly signals?: LegSignal[];
  readonly warnings?: string[];
}

const NO_STANCE = 'which give no stance or swing';

/** The best strides of a recording whose own events give none. */
export function otherStrides(
  recording: Recording,
  reference: readonly GaitEvent[],
  angles: readonly AngleCycles[],
): OtherStrides | undefined {
  const strides = findStrides(reference);
  if (strides.length > 0)
    return { stridesFrom: 'reference', strides, note: 'strides come from the reference events' };
  const fromAngles: OtherStrides = {
    stridesFrom: 'angle',
    strides: stridesOf(angles),
    warnings: angles.flatMap((angle) => angle.warnings),
    note: `strides are estimated: they run between peaks of flexion of ${angles.map((a) => a.sensor).join(' and ')}, ${NO_STANCE}`,
  };
  if (fromAngles.strides.length > 0) return fromAngles;
  const knees = kneeCycles(recording.channels).filter(({ cycles }) => cycles.length > 0);
  if (knees.length > 0) {
    return {
      stridesFrom: 'knee',
      strides: stridesOf(knees),
      signals: knees.map(({ angle, side }) => ({ channel: angle, side })),
      note: `strides are estimated from ${knees.map(({ angle }) => angle.name).join(' and ')}: they run between the moments when the knee straightens after a swing, ${NO_STANCE}`,
    };
  }
  return undefined;
}

function stridesOf(legs: readonly { cycles: readonly Cycle[]; side?: Side }[]): Stride[] {
  return legs
    .flatMap(({ cycles, side }) =>
      cycles.map((cycle) => {
        const strideS = cycle.endS - cycle.startS;
        return { ...cycle, side, strideS, stepsPerMinute: 120 / strideS };
      }),
    )
    .sort((a, b) => a.startS - b.startS);
}
