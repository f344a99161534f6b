/**
 * Working memory of at least `length` doubles, good until it is next asked for. Touching fresh
 * memory can cost as much as the sums done in it, so it is reused until it is garbage collected.
 */
export function createScratch<Space extends { readonly heap: Float64Array } | undefined>(
  allocate: (length: number) => Space,
): (length: number) => Space {
  let recent: WeakRef<NonNullable<Space>> | undefined;
  return (length) => {
    const kept = recent?.deref();
    if (kept && kept.heap.length >= length) return kept;
    // Doubling bounds the memory that ever longer inputs leave for the collector.
    const fresh = allocate(Math.max(length, 2 * (kept?.heap.length ?? 0)));
    if (fresh) recent = new WeakRef(fresh);
    return fresh;
  };
}
