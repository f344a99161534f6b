/** Names for whether later samples are used, the preferred one first. */
const CAUSAL = ['causal', 'live', 'centred', 'centered'];
/** Words that are a letter or two apart and mean different things. */
const DISTINCT = /^(min|max|on|off|si[dtz]e$|sp?eed$|model?$|[fh]old)/;
const UNIT = /(Hz|S|Ms|Seconds|Samples|Deg|M|Mps|Percent)$/;

/** What a name speaks of, whatever its unit, number or synonym. */
export const ideaOf = (name: string) =>
  CAUSAL.includes(name) ? CAUSAL[0] : name.replace(UNIT, '').replace(/s$/, '');

/** The one of `names` that `name` is probably a slip for, if any is that close. */
export function nearestName(name: string, names: readonly string[]): string | undefined {
  if (CAUSAL.includes(name)) return CAUSAL.find((known) => names.includes(known));
  const word = DISTINCT.exec(name)?.[0];
  let nearest: string | undefined;
  let limit = name.length < 8 ? 2 : 3;
  for (const known of names) {
    const knownWord = DISTINCT.exec(known)?.[0];
    if (word && knownWord && word !== knownWord) continue;
    // `windowS` is a duration, and no slip for `window`.
    if (UNIT.test(name) && !UNIT.test(known) && ideaOf(name) === ideaOf(known)) continue;
    const isUnitWrong = name.replace(UNIT, '') === known.replace(UNIT, '');
    const edits = isUnitWrong ? 1 : editDistance(name.toLowerCase(), known.toLowerCase());
    // One edit turns any short name into any other.
    if (edits < Math.min(limit, name.length - 1, known.length - 1) || edits === 0) {
      nearest = known;
      limit = edits;
    }
  }
  return nearest;
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = i
        ? Math.min(
            rows[i - 1][j] + 1,
            rows[i][j - 1] + 1,
            isSwap ? rows[i - 2][j - 2] + 1 : rows[i - 1][j - 1] + +(a[i - 1] !== b[j - 1]),
          )
        : j;
    }
  }
  return rows[a.length][b.length];
}
