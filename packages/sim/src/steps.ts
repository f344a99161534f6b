import type { Random, Side } from '@gait/core';
import { transitionLabel } from '@gait/core/internal';
import { mix, mixPatterns, type Pattern } from './patterns.js';
import { type Person, vary, varyPattern } from './person.js';
import { type RouteSection, type Speed, speedFactor } from './route.js';

/** Where a heel rests, in metres: x is the first heading, y its left and z up. */
export interface Footprint {
  readonly position: readonly [number, number, number];
  readonly headingRad: number;
}

/** One swing and its landing. */
export interface Step {
  readonly side: Side;
  readonly mode: string;
  /** Counts the stretches of walking between stands. */
  readonly bout: number;
  readonly toeOffS: number;
  readonly strikeS: number;
  /** The length of a stance at this pace. */
  readonly stanceS: number;
  readonly speed: number;
  readonly turnRad: number;
  readonly leaving: Pattern;
  readonly landing: Pattern;
  readonly footprint: Footprint;
}

const TREAD_M = 0.29;
const HALF_WIDTH_M = 0.06;
/** Time to shift the weight before the first step, and to settle after the last. */
const SETTLE_S = 0.9;
/** The first and last steps of a bout move less than the others. */
const EDGE_GAIN = 0.75;

export function footprintAt(centre: readonly number[], headingRad: number, side: Side): Footprint {
  const offsetM = side === 'left' ? HALF_WIDTH_M : -HALF_WIDTH_M;
  const [x, y, z] = centre;
  return {
    position: [x - offsetM * Math.sin(headingRad), y + offsetM * Math.cos(headingRad), z],
    headingRad,
  };
}

/** Lays the route out as steps, left then right. A bout ends with the left foot drawing level. */
export function planSteps(
  person: Person,
  sections: readonly RouteSection[],
  walkSpeed: Speed,
  random: Random,
): { steps: Step[]; durationS: number } {
  const steps: Step[] = [];
  const centre = [0, 0, 0];
  const dayFactor = vary(random, 1, 0.02);
  let headingRad = 0;
  let timeS = 0;
  let bout = 0;
  let speed = 1;
  const strideS = (pattern: Pattern, pace: number) => person.strideS * pattern.time * pace ** -0.45;

  function addStep(
    side: Side,
    mode: string,
    [leaving, landing]: Pattern[],
    { turnRad = 0, closing = false },
  ) {
    const isFirst = steps.at(-1)?.bout !== bout;
    const cycleS = strideS(landing, speed) * vary(random, 1, 0.015);
    const swingS = cycleS * person.swingShare * speed ** 0.12 * vary(random, 1, 0.012);
    const reach = speed ** 0.55 / (1 + 0.5 * Math.abs(turnRad));
    const freeM = (person.strideM / 2) * reach * (1 - 0.4 * Math.abs(landing.gradient));
    const lengthM = closing ? 0 : mix(freeM, TREAD_M, landing.stairs) * vary(random, 1, 0.02);
    headingRad += turnRad;
    centre[0] += lengthM * Math.cos(headingRad);
    centre[1] += lengthM * Math.sin(headingRad);
    centre[2] += lengthM * landing.gradient;
    timeS += isFirst ? SETTLE_S / 2 + swingS : cycleS / 2;
    const gain = mix(reach ** 0.7, 1, landing.stairs) * (isFirst || closing ? EDGE_GAIN : 1);
    steps.push({
      side,
      mode,
      bout,
      speed,
      turnRad,
      toeOffS: timeS - swingS,
      strikeS: timeS,
      stanceS: cycleS - swingS,
      leaving: varyPattern(leaving, random, 0.02, gain),
      landing: varyPattern(landing, random, 0.02, gain),
      footprint: footprintAt(centre, headingRad, side),
    });
  }

  sections.forEach(({ mode, durationS, turnDeg = 0, speed: ownSpeed = walkSpeed }, index) => {
    const target = speedFactor('simulateWalk', ownSpeed) * dayFactor;
    if (mode === 'standing') {
      timeS += durationS;
      return;
    }
    const before = sections[index - 1]?.mode ?? 'standing';
    const pattern = person.patterns[mode];
    const strides = Math.max(1, Math.round(durationS / strideS(pattern, target)));
    const turnRad = (turnDeg * Math.PI) / 180 / (2 * strides);
    for (let stride = 0; stride < strides; stride++) {
      speed = before === 'standing' || stride > 0 ? target : mix(speed, target, 0.5);
      const changes = stride === 0 && before !== 'standing' && before !== mode;
      const from = changes ? person.patterns[before] : pattern;
      const label = changes ? transitionLabel(before, mode) : mode;
      addStep('left', label, [from, mixPatterns(from, pattern, 0.6)], { turnRad });
      addStep('right', label, [mixPatterns(from, pattern, 0.3), pattern], { turnRad });
    }
    if ((sections[index + 1]?.mode ?? 'standing') === 'standing') {
      addStep('left', mode, [pattern, pattern], { closing: true });
      timeS += SETTLE_S;
      bout++;
    }
  });
  return { steps, durationS: timeS };
}
