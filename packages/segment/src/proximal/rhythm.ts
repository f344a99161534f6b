/** The runs of at least `minCount` items in which each follows the last within `maxSpacing`. */
export function steadyRuns<Item extends { index: number }>(
  items: readonly Item[],
  maxSpacing: number,
  minCount: number,
): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, i) => {
    if (i === 0 || item.index - items[i - 1].index > maxSpacing) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs.filter((run) => run.length >= minCount);
}
