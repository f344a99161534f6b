import { type Channel, InputError, indexAt, type Recording } from '@gait/core';
import { type JointAngleOptions, jointAngles, normaliseCycles, type Stride } from '@gait/segment';
import type { JointCycle, LabelledStride, PathPoint } from './analysis.js';

/** A foot or shank travels in its swing, whose middle is at this share of the stride. */
const MID_SWING = 0.8;

/** The ends of one leg's strides, laid one after another in the direction that the wearer faced. */
export function walkedPath(strides: readonly Stride[], heading: Channel | undefined): PathPoint[] {
  const measured = strides.filter(({ lengthM }) => lengthM !== undefined);
  const [own] = (['right', 'left', undefined] as const)
    .map((side) => measured.filter((stride) => stride.side === side))
    .sort((a, b) => b.length - a.length);
  if (!heading || own.length === 0) return [];
  const path = [{ timeS: own[0].startS, xM: 0, yM: 0 }];
  let firstDeg: number | undefined;
  for (const { startS, endS, strideS, lengthM = 0, lengthMethod } of own) {
    const share = lengthMethod?.endsWith('path') ? MID_SWING : 0.5;
    const facingDeg = heading.samples[indexAt(heading, startS + share * strideS)];
    if (facingDeg === undefined) continue;
    firstDeg ??= facingDeg;
    const angle = ((facingDeg - firstDeg) * Math.PI) / 180;
    const { xM, yM } = path[path.length - 1];
    path.push({
      timeS: endS,
      xM: xM + lengthM * Math.cos(angle),
      yM: yM + lengthM * Math.sin(angle),
    });
  }
  return path;
}

/** Each joint's angle over its leg's steady strides, or over its regular ones if none is steady. */
export function jointCyclesOf(
  recording: Recording,
  strides: readonly LabelledStride[],
  options: JointAngleOptions,
): { jointCycles: JointCycle[]; notes: string[] } {
  let found: ReturnType<typeof jointAngles> = { angles: [], warnings: [] };
  try {
    if (strides.length > 0) found = jointAngles(recording, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const jointCycles = found.angles.flatMap((angle) => {
    const own = strides.filter(({ side }) => side === angle.side);
    const steady = own.filter((stride) => stride.steady);
    const { used, mean, deviation } = normaliseCycles(angle, steady.length > 0 ? steady : own);
    const { joint, side, zero } = angle;
    return used > 0 ? { joint, side, zero, count: used, mean, deviation } : [];
  });
  // The others are of the sensors, and the events have told them.
  return {
    jointCycles,
    notes: found.warnings.filter((text) => /^\w*(hip|knee|ankle)_angle /.test(text)),
  };
}
