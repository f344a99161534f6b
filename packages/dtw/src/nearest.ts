import { type DistanceOptions, distanceWithin } from './distance.js';
import { warnOfMisspeltOptions } from './generated/options.js';
import { createBound } from './lower-bound.js';
import { check, checkCount, checkMaxDistance, type Series, toFrames } from './series.js';

/** A template's place in the list, and its DTW distance. */
export interface Nearest {
  readonly index: number;
  readonly distance: number;
}

/**
 * The template with the least `dtwDistance` from `series`, the first of equals; undefined if none is
 * within `maxDistance`. Lower bounds and early abandoning spare most of the work.
 *
 * @example
 * ```ts
 * nearestTemplate([0, 2, 2, 0], [[1, 1, 1], [0, 2, 0]]); // => { index: 1, distance: 0 }
 * ```
 */
export function nearestTemplate(
  series: Series,
  templates: readonly Series[],
  options: DistanceOptions = {},
): Nearest | undefined {
  const caller = 'nearestTemplate';
  warnOfMisspeltOptions(caller, options, ['maxDistance', 'radius']);
  const { radius = Infinity, maxDistance = Infinity } = options;
  check(templates?.length > 0, caller, 'templates must not be empty');
  checkCount(caller, 'radius', radius, 0);
  checkMaxDistance(caller, maxDistance);
  const query = toFrames(caller, 'series', series);
  const boundOf = createBound(query, radius);
  const candidates = templates.map((template, index) => {
    const frames = toFrames(caller, `templates[${index}]`, template, query);
    return { index, frames, bound: boundOf(frames) };
  });
  let best: Nearest | undefined;
  for (const { index, frames, bound } of candidates.sort((a, b) => a.bound - b.bound)) {
    const limit = best?.distance ?? maxDistance;
    if (bound > limit) break;
    const distance = distanceWithin(query, frames, radius, limit);
    if (distance < limit || (distance === limit && (!best || index < best.index))) {
      best = { index, distance };
    }
  }
  return best;
}
