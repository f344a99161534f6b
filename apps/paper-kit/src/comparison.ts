import type { Captioned, TableBlock } from '@gait/report';

/** One row of a comparison, in percent. What was not published or cannot be measured is absent. */
export interface Comparison {
  readonly name: string;
  readonly published?: number;
  readonly paperSplit?: number;
  readonly newPerson?: number;
}

/** A share as a percentage with two decimals. */
export function percent(share: number): number;
export function percent(share: number | null | undefined): number | undefined;
export function percent(share: number | null | undefined): number | undefined {
  return typeof share === 'number' ? Math.round(share * 10_000) / 100 : undefined;
}

/** The published figure, ours under the paper's kind of split, and ours on a new person. */
export function comparisonTable(
  rows: readonly Comparison[],
  { heading = '', ...captions }: Captioned & { readonly heading?: string } = {},
): TableBlock {
  const labels = ['Published (%)', "Ours, the paper's split (%)", 'Ours, new person (%)'];
  return {
    type: 'table',
    ...captions,
    columns: [heading, ...labels.map((label) => ({ label, digits: 2 }))],
    rows: rows.map((row) => [row.name, row.published, row.paperSplit, row.newPerson]),
  };
}

/** Closer than this many points, one seed and one split do not tell two methods apart. */
const MIN_GAIN = 1;

/** Says whether the claim that `favoured` beats `rival` holds, in each column that has both. */
export function describeGain(favoured: Comparison, rival: Comparison, minGain = MIN_GAIN): string {
  const columns = [
    ['published', 'published'],
    ['paperSplit', "under the paper's split"],
    ['newPerson', 'on a new person'],
  ] as const;
  const parts = columns.flatMap(([column, where]) => {
    const gain = (favoured[column] ?? NaN) - (rival[column] ?? NaN);
    if (Number.isNaN(gain)) return [];
    const points = `${gain < 0 ? '' : '+'}${gain.toFixed(2)} points ${where}`;
    if (column === 'published') return points;
    if (Math.abs(gain) < minGain) return `${points} (no clear difference)`;
    return `${points} (the claim ${gain > 0 ? 'holds' : 'does not hold'})`;
  });
  return `${favoured.name} against ${rival.name}: ${parts.join('; ') || 'not measured'}.`;
}
