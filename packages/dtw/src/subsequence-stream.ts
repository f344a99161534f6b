import { warnOfMisspeltOptions } from './generated/options.js';
import { checkMaxDistance, type Series, toChunk, toFrames } from './series.js';
import { advance, createColumn, type Match } from './subsequence-column.js';

/** A match found in a stream. Samples count from the first pushed. */
export interface StreamMatch extends Match {
  /** How many samples had arrived when the match became certain. */
  readonly knownAt: number;
}

/** A search fed in chunks. How the series is chunked never changes the matches. */
export interface SubsequenceSearch {
  /** The matches that these samples made certain, in order of time. */
  push(chunk: Series): StreamMatch[];
  /** At the end of the series: the match that was still open, if there is one. */
  flush(): StreamMatch[];
  /** Forgets every sample, as if newly created. */
  reset(): void;
}

/**
 * Finds `template` in a stream, in constant memory (Sakurai's SPRING). A match is given as soon as
 * no overlapping one can beat it, and matches never overlap.
 */
export function createSubsequenceSearch(
  template: Series,
  options: { maxDistance: number },
): SubsequenceSearch {
  const caller = 'createSubsequenceSearch';
  warnOfMisspeltOptions(caller, options, ['maxDistance']);
  const { maxDistance } = options;
  checkMaxDistance(caller, maxDistance);
  const pattern = toFrames(caller, 'template', template);
  const last = pattern.length - 1;
  let column = createColumn(pattern);
  // Only paths that begin after the open match. In `column`, overlapping ones may hide them.
  let following = createColumn(pattern);
  let open: Match | undefined;
  let openCost = Infinity;
  let position = 0;

  function flush(): StreamMatch[] {
    if (!open) return [];
    const match = { ...open, knownAt: position };
    open = undefined;
    openCost = Infinity;
    [column, following] = [following, column];
    return [match];
  }

  function canBeBeaten({ end }: Match): boolean {
    for (let i = 0; i <= last; i++) {
      if (column.costs[i] < openCost && column.starts[i] < end) return true;
    }
    return false;
  }

  return {
    push(chunk) {
      const { values, length } = toChunk(caller, 'chunk', chunk, pattern);
      const matches: StreamMatch[] = [];
      for (let at = 0; at < length; at++) {
        advance(column, pattern, values, at, position);
        if (open) advance(following, pattern, values, at, position);
        position++;
        if (open && !canBeBeaten(open)) matches.push(...flush());
        const total = column.costs[last];
        if (total < openCost && Math.sqrt(total) <= maxDistance) {
          open = { start: column.starts[last], end: position, distance: Math.sqrt(total) };
          openCost = total;
          following.costs.fill(Infinity);
        }
      }
      return matches;
    },
    flush,
    reset() {
      flush();
      column.costs.fill(Infinity);
      position = 0;
    },
  };
}
