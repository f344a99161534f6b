import type { Side } from '@gait/core';
import { listed, otherSide } from '@gait/core/internal';
import { timingFit } from '@gait/emg';
import { normaliseCycles } from '@gait/segment';
import type { Analysis, LabelledStride } from './analysis.js';
import { isSilent, type Muscle } from './muscles.js';

/** The strides that a muscle is averaged over. */
export interface MuscleLeg {
  readonly side?: Side;
  readonly strides: readonly LabelledStride[];
  /** Whether they were made from the other leg's. */
  readonly isBorrowed: boolean;
}

/** A leg is clearly a muscle's if its timing correlates better by this much than on the other. */
const CLEAR_LEAD = 0.5;
/** The hip's flexion peaks about here in the gait cycle. */
const PEAK_FLEXION_PERCENT = 88;

/** A leg's muscles are all half a stride out if their timing fits the other by this much more. */
const CONTRARY_LEAD = 0.8;

/** How much better a muscle's timing fits some strides than it does half a stride on. */
type Lead = (muscle: Muscle, strides: readonly LabelledStride[]) => number;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Gives each muscle its leg: by its name, by `muscleSide`, or by its timing. */
export function chooseLegs(
  muscles: readonly Muscle[],
  { strides, stridesFrom }: Pick<Analysis, 'strides' | 'stridesFrom'>,
  muscleSide?: Side,
): { legs: MuscleLeg[]; warnings: string[] } {
  const start = stridesFrom === 'angle' ? PEAK_FLEXION_PERCENT : 0;
  const leadOn: Lead = (muscle, own) => {
    if (isSilent(muscle)) return 0;
    const cycle = normaliseCycles(muscle.envelope, own).mean.subarray(0, -1);
    const fit = (startPercent: number) => timingFit(muscle.muscle, cycle, { startPercent });
    return fit(start) - fit(start + 50);
  };
  const { legs, warnings } = assignLegs(muscles, strides, leadOn, muscleSide);
  for (const side of new Set(legs.map((leg) => leg.side))) {
    const leads = muscles.flatMap(
      (one, m) => (legs[m].side === side && leadOn(one, legs[m].strides)) || [],
    );
    if (!(sum(leads) / leads.length < -CONTRARY_LEAD)) continue;
    warnings.push(
      `the ${side ? `${side} ` : ''}muscles work half a stride from their usual time in walking; check that they and the strides are of the same leg`,
    );
  }
  return { legs, warnings };
}

function assignLegs(
  muscles: readonly Muscle[],
  strides: readonly LabelledStride[],
  leadOn: Lead,
  muscleSide?: Side,
): { legs: MuscleLeg[]; warnings: string[] } {
  const sides = muscles.map(({ side }) => side ?? muscleSide);
  const warnings: string[] = [];

  let sided = strides;
  if (!strides.some(({ side }) => side)) {
    if (!(sides.includes('left') && sides.includes('right')) || strides.length === 0)
      return { legs: sides.map((side) => ({ side, strides, isBorrowed: false })), warnings };
    const lead = sum(
      muscles.map((one, m) =>
        sides[m] ? (sides[m] === 'right' ? 1 : -1) * leadOn(one, strides) : 0,
      ),
    );
    const side = lead >= 0 ? 'right' : 'left';
    sided = strides.map((stride) => ({ ...stride, side }));
    warnings.push(
      `the strides have no side, and are taken for the ${side} leg's${lead === 0 ? '' : ", which the muscles' timing fits"}; if that is wrong, put the side in the sensor's name or in the table of \`events\``,
    );
  }

  const own = (side: Side) => sided.filter((stride) => stride.side === side);
  const legOf = (side: Side): MuscleLeg =>
    own(side).length > 0
      ? { side, strides: own(side), isBorrowed: false }
      : { side, strides: halfStrideOn(own(otherSide(side)), side), isBorrowed: true };
  const both = { left: legOf('left'), right: legOf('right') };
  const usual = both.right.isBorrowed ? 'left' : 'right';
  const leads = muscles.map((one, m) => (sides[m] ? 0 : leadOn(one, both[usual].strides)));
  // Estimated strides that are the only ones must be clearly the better.
  const isOther = sum(leads) < (both[otherSide(usual)].isBorrowed ? -CLEAR_LEAD : 0);
  const common = isOther ? otherSide(usual) : usual;
  const chosen = sides.map((side, m) => {
    if (side) return side;
    if (Math.abs(leads[m]) < CLEAR_LEAD) return common;
    return leads[m] > 0 ? usual : otherSide(usual);
  });

  for (const side of ['right', 'left'] as const) {
    const named = (isSo: (m: number) => boolean) =>
      listed(
        muscles.flatMap(({ channel }, m) => (chosen[m] === side && isSo(m) ? channel.name : [])),
      );
    const remedy = `if that is wrong, give \`muscleSide: "${otherSide(side)}"\`, or put the side in each name`;
    const fitted = named((m) => !sides[m] && leads[m] !== 0);
    const blind = named((m) => !sides[m] && leads[m] === 0);
    if (fitted)
      warnings.push(
        `no side is named for ${fitted}, so the ${side} leg is taken, which the timing fits; ${remedy}`,
      );
    if (blind)
      warnings.push(
        `no side is named for ${blind}, and the timing cannot tell, so the ${side} leg is taken; ${remedy}`,
      );
    if (both[side].isBorrowed && chosen.includes(side))
      warnings.push(
        `the ${side} leg has no stride of its own, so its cycles are estimated from the ${otherSide(side)} leg's, for ${named(() => true)}`,
      );
  }
  return { legs: chosen.map((side) => both[side]), warnings };
}

/** The other leg's cycles: from its heel strikes where they are known, and else from the middle of each stride. */
function halfStrideOn(strides: readonly LabelledStride[], side: Side): LabelledStride[] {
  const middleOf = ({ startS, endS, oppositeHeelStrikeS }: LabelledStride) =>
    oppositeHeelStrikeS ?? (startS + endS) / 2;
  return strides.map((stride, s) => {
    const { label, irregular, stepsPerMinute } = stride;
    const [startS, next] = [middleOf(stride), strides[s + 1]];
    const endS = next?.startS === stride.endS ? middleOf(next) : startS + stride.strideS;
    return { side, startS, endS, strideS: endS - startS, stepsPerMinute, label, irregular };
  });
}
