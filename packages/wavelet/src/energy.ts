import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Decomposition } from './decompose.js';
import type { Packets } from './packets.js';

/**
 * Each band's sum of squared coefficients: packets in the order of their nodes, a decomposition from
 * the lowest band up (the approximation, then the details from the deepest level to level 1).
 * With `relative`, each band's share of the total, or zeros if the signal is all zero.
 *
 * @example
 * ```ts
 * const shares = bandEnergies(decompose(signal, { wavelet: 'db4', level: 3 }), { relative: true });
 * ```
 */
export function bandEnergies(
  transform: Decomposition | Packets,
  options: { relative?: boolean } = {},
): Float64Array {
  warnOfMisspeltOptions('bandEnergies', options, ['relative']);
  const { relative = false } = options;
  const bands =
    'nodes' in transform
      ? transform.nodes
      : [transform.approximation, ...[...transform.details].reverse()];
  const energies = new Float64Array(bands.map(sumOfSquares));
  const total = energies.reduce((sum, energy) => sum + energy, 0);
  return relative && total > 0 ? energies.map((energy) => energy / total) : energies;
}

function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}
