/** The median in linear time, as a sort would outweigh the transform. It reorders `values`. */
export function medianInPlace(values: Float64Array): number {
  const middle = values.length >> 1;
  select(values, middle);
  if (values.length % 2 === 1) return values[middle];
  let below = values[0];
  for (let i = 1; i < middle; i++) below = Math.max(below, values[i]);
  return (below + values[middle]) / 2;
}

/** Unlucky pivots could take quadratic time, so after this many rounds what is left is sorted. */
const MAX_ROUNDS = 64;

/** Hoare's selection: puts the value of this rank in its place, with none larger before it. */
function select(values: Float64Array, rank: number): void {
  let low = 0;
  let high = values.length - 1;
  for (let round = 0; low < high && round < MAX_ROUNDS; round++) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) low = i;
    if (i > rank) high = j;
  }
  if (low < high) values.subarray(low, high + 1).sort();
}
