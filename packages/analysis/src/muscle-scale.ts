import { evenBlocks, InputError, type Recording, unitFactor } from '@gait/core';
import { listed } from '@gait/core/internal';
import { maximalContraction } from '@gait/emg';
import { type Muscle, readMuscles } from './muscles.js';

const HOLD_S = 0.5;

/** For each muscle, the highest level that it holds in any of the trials, in its own unit; NaN if none has it. */
export function contractionLevels(muscles: readonly Muscle[], trials: readonly Recording[]) {
  const efforts = trials.flatMap(({ channels }) => readMuscles(channels).muscles);
  const warnings: string[] = [];
  const levels = muscles.map((muscle) => {
    const { name, unit } = muscle.channel;
    const held = effortsOf(muscle, muscles, efforts).map((effort) => {
      const from = effort.channel.unit;
      const factor = from === unit ? 1 : unitFactor(from, unit);
      if (factor === undefined) {
        throw new InputError(
          `analyzeRecording: ${name} is in ${unit || 'no stated unit'}, and its maximal contraction in ${from || 'no stated unit'}; export both in one unit, or name it with \`channels: {"${name}": "${name} (${unit || from})"}\``,
        );
      }
      return { effort, level: factor * heldLevel(effort) };
    });
    const [best] = held.filter(({ level }) => level > 0).sort((a, b) => b.level - a.level);
    // A steady effort has no rest to stand out from, so it is never called noise.
    for (const { kind, message } of best?.effort.problems ?? [])
      if (kind !== 'noise') warnings.push(`the maximal contraction of ${name}: ${message}`);
    return best?.level ?? NaN;
  });
  const bare = muscles.filter((_, m) => Number.isNaN(levels[m])).map(({ channel }) => channel.name);
  if (bare.length > 0 && bare.length === muscles.length) {
    throw new InputError(
      `analyzeRecording: \`mvc\` holds no contraction of ${HOLD_S} s of ${listed(bare)}. Its sEMG channels are: ${listed(efforts.map(({ channel }) => channel.name)) || 'none'}. Give a recording whose channels name the same muscles`,
    );
  }
  if (bare.length > 0)
    warnings.push(`\`mvc\` holds no contraction of ${listed(bare)}, so no level is given for them`);
  return { levels, warnings };
}

/** By the channel's name, or else by the muscle and a side that leaves no doubt. */
function effortsOf(muscle: Muscle, all: readonly Muscle[], efforts: readonly Muscle[]): Muscle[] {
  const same = efforts.filter(
    ({ channel }) => channel.name.toLowerCase() === muscle.channel.name.toLowerCase(),
  );
  if (same.length > 0 || !muscle.muscle) return same;
  const kin = efforts.filter((effort) => effort.muscle === muscle.muscle);
  const sided = kin.filter(({ side }) => side === muscle.side);
  if (sided.length > 0) return sided;
  const isAlone = all.filter((other) => other.muscle === muscle.muscle).length === 1;
  const sides = new Set([muscle, ...kin].flatMap(({ side }) => side ?? []));
  return isAlone && sides.size === 1 ? kin : [];
}

function heldLevel({ envelope }: Muscle): number {
  const levels = evenBlocks([envelope])
    .filter(({ signals, rateHz }) => signals[0].length >= Math.max(1, Math.round(HOLD_S * rateHz)))
    .map(({ signals, rateHz }) => maximalContraction(signals[0], { rateHz, holdS: HOLD_S })[0]);
  return Math.max(0, ...levels);
}
