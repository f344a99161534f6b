import { type Channel, formatChannelName, parseChannelName } from '@gait/core';
import { finiteRange, footPartOf, groupBy } from '@gait/core/internal';
import { headings, renaming } from './wording.js';

/** The peak of a step in newtons, from a child's walk to a heavy runner's. */
const PEAK_N = { min: 200, max: 4000 };
/** A plate reads within this share of that peak for this share of the time. A sensor in a shoe does not. */
const UNLOADED = { level: 0.01, time: 0.1 };

function isInNewtons(axes: readonly Channel[]): boolean {
  const peaks = axes.map(({ samples }) => Math.max(...finiteRange(samples).map(Math.abs)));
  const peak = Math.max(...peaks);
  const { samples } = axes[peaks.indexOf(peak)] ?? axes[0];
  let unloaded = 0;
  let isWhole = true;
  for (const value of samples) {
    if (Math.abs(value) < UNLOADED.level * peak) unloaded++;
    if (value % 1) isWhole = false;
  }
  // Whole numbers may as well be a converter's counts.
  return (
    !isWhole && peak > PEAK_N.min && peak < PEAK_N.max && unloaded > UNLOADED.time * samples.length
  );
}

/** The forces under a whole foot that state no unit and carry a person's weight in newtons. */
export function identifyForces(channels: readonly Channel[]) {
  const forces = channels.filter(
    ({ name, unit }) => !unit && parseChannelName(name).kind === 'force' && !footPartOf(name),
  );
  const inNewtons = groupBy(forces, ({ name }) =>
    formatChannelName({ ...parseChannelName(name), axis: undefined }),
  )
    .filter(isInNewtons)
    .flat();
  const warnings =
    inNewtons.length === 0
      ? []
      : [
          `no unit is stated for ${headings(inNewtons)}; the peak fits a person's weight in N, which is taken. If that is wrong, give the unit, as in ${renaming(inNewtons.slice(0, 1), ({ name }) => `${name} (counts)`)}`,
        ];
  return { inNewtons, warnings };
}
