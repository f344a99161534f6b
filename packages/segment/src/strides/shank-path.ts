import { dot } from '../imu/sagittal.js';
import { blockHolding } from '../lists.js';
import { trackGravity } from '../motion/gravity.js';
import type { MotionBlock } from '../motion/read-imu.js';
import { blur, series, slope } from '../motion/series.js';
import { added, cross, direction, norm, scaled, vectorAt } from '../motion/vector.js';
import type { Stride } from './find-strides.js';
import { footPath } from './foot-path.js';

// A shank never rests, but while the foot is flat it pivots about the ankle. Its velocity then
// follows from its rate of turn and its height above the ankle.

/** The foot is flat between these shares of a stride. */
const FLAT = [0.15, 0.45];
const BLUR_S = 0.03;
/** The signal shows the sensor's height above the ankle only roughly, so it is drawn halfway to the usual. */
const LEVER_M = { min: 0, usual: 0.22, max: 0.4 };

/** The sensor's movement while the foot is flat after `strikeS`; undefined beyond the block's end. */
function footFlat(
  block: MotionBlock & { gravity: readonly Float64Array[] },
  strikeS: number,
  strideS: number,
) {
  const { rateHz, gravity } = block;
  const [from, to] = FLAT.map((share) =>
    Math.round((strikeS + share * strideS - block.startS) * rateHz),
  );
  const margin = Math.ceil(2 * BLUR_S * rateHz);
  if (to + margin >= gravity[0].length || from < margin) return undefined;
  const smooth = (valueAt: (i: number) => number) =>
    blur(
      series(to - from + 2 * margin, (i) => valueAt(from - margin + i)),
      BLUR_S * rateHz,
    );
  const rates = block.gyro.map((axis) => smooth((i) => axis[i]));
  const speedingUp = rates.map((axis) => slope(axis, rateHz));
  const felt = block.acc.map((axis, c) => smooth((i) => axis[i] - gravity[c][i]));
  const up = direction(vectorAt(gravity, (from + to) >> 1));
  let [products, squares, slowest] = [0, 0, margin];
  for (let i = margin; i < margin + to - from; i++) {
    const rate = vectorAt(rates, i);
    const perMetre = added(cross(vectorAt(speedingUp, i), up), cross(rate, cross(rate, up)));
    products += dot(perMetre, vectorAt(felt, i));
    squares += dot(perMetre, perMetre);
    if (norm(rate) < norm(vectorAt(rates, slowest))) slowest = i;
  }
  const index = from - margin + slowest;
  const own = vectorAt(gravity, index);
  return {
    index,
    products,
    squares,
    gravity: own,
    speedPerMetre: cross(vectorAt(rates, slowest), direction(own)),
  };
}

/** Length, rise and turn of each stride that lies in a block. Accelerations are in m/s^2. */
export function shankPaths(blocks: readonly MotionBlock[], strides: readonly Stride[]) {
  const levelled = blocks.map((block) => ({ ...block, gravity: trackGravity(block) }));
  const spans = strides.flatMap((stride) => {
    const block = blockHolding(levelled, stride);
    const [start, end] = [stride.startS, stride.endS].map(
      (strikeS) => block && footFlat(block, strikeS, stride.strideS),
    );
    return block && start && end ? [{ stride, block, start, end }] : [];
  });
  const total = (name: 'products' | 'squares') =>
    spans.reduce((sum, { start }) => sum + start[name], 0);
  const shownM = Math.min(LEVER_M.max, Math.max(LEVER_M.min, total('products') / total('squares')));
  const leverM = (shownM + LEVER_M.usual) / 2;
  return spans.map(({ stride, block, start, end }) => {
    const { lengthM, riseM, turnDeg } = footPath(block, start.index, end.index, {
      gravity: start.gravity,
      endGravity: end.gravity,
      startVelocity: scaled(start.speedPerMetre, leverM),
      endVelocity: scaled(end.speedPerMetre, leverM),
    });
    return { stride, lengthM, riseM, turnDeg };
  });
}
