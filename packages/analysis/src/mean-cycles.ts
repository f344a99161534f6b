import { mean } from '@gait/core';
import { isTransition } from '@gait/core/internal';
import { normaliseCycles } from '@gait/segment';
import type { LabelledStride, LegSignal, MeanCycle } from './analysis.js';

const MAX_GROUPS = 6;

/** The steady labels that have the most strides, in alphabetical order. */
export function strideGroups(strides: readonly LabelledStride[]): string[] {
  const counts = new Map<string, number>();
  for (const { label, irregular } of strides) {
    if (label && !isTransition(label) && !irregular)
      counts.set(label, (counts.get(label) ?? 0) + 1);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MAX_GROUPS);
  return commonest.map(([label]) => label).sort();
}

export function meanStanceShare(strides: readonly LabelledStride[]): number | undefined {
  const shares = strides.flatMap(({ stanceS, strideS, irregular }) =>
    stanceS === undefined || irregular ? [] : stanceS / strideS,
  );
  return shares.length > 0 ? mean(shares) : undefined;
}

/** Stairs and level walking differ too much to share a mean, so each label has its own. */
export function meanCycles(
  signals: readonly LegSignal[],
  strides: readonly LabelledStride[],
): MeanCycle[] {
  const labels = strideGroups(strides);
  return signals.flatMap(({ channel, side = strides[0]?.side }) => {
    const own = strides.filter((stride) => !stride.side || stride.side === side);
    const groups = (labels.length > 0 ? labels : [undefined]).flatMap((label) => {
      const cycles = own.filter((stride) => label === undefined || stride.label === label);
      const { used, mean, deviation } = normaliseCycles(channel, cycles);
      return used > 0 ? [{ label, count: used, mean, deviation }] : [];
    });
    if (groups.length === 0) return [];
    const stanceShare = meanStanceShare(own);
    const toeOffPercent = stanceShare && 100 * stanceShare;
    return { name: channel.name, unit: channel.unit, groups, toeOffPercent };
  });
}
