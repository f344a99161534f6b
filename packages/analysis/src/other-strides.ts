import type { GaitEvent, Recording, Side } from '@gait/core';
import { findMuscleCycles } from '@gait/emg';
import { type AngleCycles, type Cycle, findStrides, type Stride } from '@gait/segment';
import type { Analysis, LegSignal } from './analysis.js';
import { kneeCycles } from './joint-cycles.js';
import { isSilent, type Muscle } from './muscles.js';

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
  muscles: readonly Muscle[],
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
  return stridesOfMuscles(muscles);
}

function stridesOfMuscles(muscles: readonly Muscle[]): OtherStrides | undefined {
  // Envelopes are aligned only where all have samples, so one that is often lost would cut the others short.
  const lengthOf = ({ envelope }: Muscle) => envelope.samples.length / envelope.rateHz;
  const longestS = Math.max(...muscles.map(lengthOf));
  const { cycles, startsAt } = findMuscleCycles(
    muscles
      .filter((one) => !isSilent(one) && lengthOf(one) > 0.9 * longestS)
      .map(({ envelope, muscle, side }) => ({ channel: envelope, muscle, side })),
  );
  if (cycles.length === 0) return undefined;
  const note = `strides are estimated from the muscles alone, ${NO_STANCE}`;
  const strides = stridesOf(cycles.map((cycle) => ({ cycles: [cycle], side: cycle.side })));
  return startsAt === 'heel_strike'
    ? {
        stridesFrom: 'muscles',
        strides,
        note: `${note}; they start where the usual timing of these muscles in walking puts heel strike, so they cannot show that a muscle is early or late`,
      }
    : {
        stridesFrom: 'muscles',
        strides,
        note,
        warnings: [
          'no muscle has a name that tells its usual timing, so each cycle starts where activity rises most, which need not be heel strike; name the muscles, or give `events`',
        ],
      };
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
