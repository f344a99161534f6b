import { checkChoice, checkInteger, checkPositive, checkRange } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Transform } from './dwt.js';
import {
  createSplitter,
  filterBank,
  levelLengths,
  merge,
  type WaveletOptions,
} from './filter-bank.js';
import { toCoefficients, toSamples } from './samples.js';

/** `frequency` runs from the lowest band up; `natural` is the tree's order: aa, ad, da, dd. */
export type PacketOrder = 'frequency' | 'natural';

/** Which nodes a packet transform has, and in what order. */
export interface PacketLayout {
  /** There are `2 ** level` nodes. */
  readonly level: number;
  /** `frequency` by default. */
  readonly order?: PacketOrder;
}

/** The deepest level of a wavelet packet tree. */
export interface Packets extends Transform, Required<PacketLayout> {
  readonly nodes: readonly Float64Array[];
}

/** Nodes by their place in `Packets.nodes`, or every node whose band overlaps `bandHz`. */
export type NodeChoice =
  | { readonly nodes: readonly number[] }
  | { readonly bandHz: readonly [number, number]; readonly rateHz: number };

/** The work doubles with each level, however short the signal. */
const DEEPEST_LEVEL = 20;

/**
 * Splits a signal into `2 ** level` equal bands. Offline: coefficients depend on later samples.
 *
 * @example
 * ```ts
 * decomposePackets(signal, { wavelet: 'db4', level: 3 }).nodes.length; // => 8
 * ```
 */
export function decomposePackets(
  signal: ArrayLike<number>,
  options: WaveletOptions & PacketLayout,
): Packets {
  warnOfMisspeltOptions('decomposePackets', options, ['wavelet', 'mode', 'level', 'order']);
  const bank = filterBank('decomposePackets', options);
  const { level, order = 'frequency' } = options;
  const places = treePlaces('decomposePackets', options);
  const samples = toSamples('decomposePackets', 'signal', signal);
  const split = createSplitter(samples.length, level, bank);
  const leaves = (node: Float64Array, depth: number): Float64Array[] =>
    depth === level
      ? [new Float64Array(node)]
      : split(node, depth).flatMap((half) => leaves(half, depth + 1));
  const tree = leaves(samples, 0);
  const nodes = places.map((place) => tree[place]);
  return { wavelet: bank.wavelet, mode: bank.mode, length: signal.length, level, order, nodes };
}

/** The signal rebuilt from the chosen nodes, or from all of them, which is the exact inverse. */
export function reconstructPackets(packets: Packets, choice?: NodeChoice): Float64Array {
  const caller = 'reconstructPackets';
  warnOfMisspeltOptions(caller, choice, ['nodes', 'bandHz', 'rateHz']);
  const bank = filterBank(caller, packets);
  const places = treePlaces(caller, packets);
  const { nodes, level, length } = packets;
  checkInteger(caller, 'length', length);
  if (nodes.length !== places.length) {
    throw new RangeError(
      `${caller}: there are ${nodes.length} nodes, and level ${level} must have ${places.length}`,
    );
  }
  const lengths = levelLengths(length, level, bank);
  const chosen = new Map<number, Float64Array>();
  for (const index of choice ? chosenNodes(packets, choice) : nodes.keys()) {
    chosen.set(
      places[index],
      toCoefficients(caller, `nodes[${index}]`, nodes[index], lengths[level]),
    );
  }

  /** Undefined where nothing beneath was chosen, which spares the work. */
  function rebuild(depth: number, place: number): Float64Array | undefined {
    if (depth === level) return chosen.get(place);
    const low = rebuild(depth + 1, 2 * place);
    const high = rebuild(depth + 1, 2 * place + 1);
    if (!low && !high) return undefined;
    const silence = () => new Float64Array(lengths[depth + 1]);
    return merge(low ?? silence(), high ?? silence(), new Float64Array(lengths[depth]), bank);
  }
  const signal = rebuild(0, 0) ?? new Float64Array(length);
  return level === 0 ? signal.slice() : signal;
}

/** Each node's nominal band, as `[lowHz, highHz]`. Short wavelets leak well beyond it. */
export function packetBands(options: PacketLayout & { rateHz: number }): [number, number][] {
  warnOfMisspeltOptions('packetBands', options, ['level', 'order', 'rateHz']);
  return nodeBands('packetBands', options, options.rateHz);
}

function nodeBands(caller: string, layout: PacketLayout, rateHz: number): [number, number][] {
  checkPositive(caller, 'rateHz', rateHz);
  const places = treePlaces(caller, layout);
  const widthHz = rateHz / 2 / places.length;
  return places.map((place) => {
    let rank = 0;
    for (let bits = place; bits > 0; bits >>= 1) rank ^= bits;
    return [rank * widthHz, (rank + 1) * widthHz];
  });
}

/** Each node's place in the tree. Every high-pass step mirrors the spectrum, hence the Gray code. */
function treePlaces(caller: string, { level, order = 'frequency' }: PacketLayout): number[] {
  checkInteger(caller, 'level', level, 0);
  checkRange(caller, 'level', level, 0, DEEPEST_LEVEL);
  checkChoice(caller, 'order', order, ['frequency', 'natural']);
  return Array.from({ length: 2 ** level }, (_, i) => (order === 'natural' ? i : i ^ (i >> 1)));
}

function chosenNodes(packets: Packets, choice: NodeChoice): readonly number[] {
  const caller = 'reconstructPackets';
  if ('nodes' in choice) {
    for (const index of choice.nodes) {
      checkInteger(caller, 'node', index, 0);
      checkRange(caller, 'node', index, 0, packets.nodes.length - 1);
    }
    return choice.nodes;
  }
  const { bandHz, rateHz } = choice;
  const bands = nodeBands(caller, packets, rateHz);
  if (!(bandHz?.[0] >= 0 && bandHz[0] < bandHz[1] && bandHz[1] <= rateHz / 2)) {
    throw new RangeError(
      `${caller}: bandHz [${bandHz}] must rise, from 0 or more to at most half of rateHz ${rateHz}`,
    );
  }
  return bands.flatMap(([low, high], index) =>
    high > bandHz[0] && low < bandHz[1] ? [index] : [],
  );
}
