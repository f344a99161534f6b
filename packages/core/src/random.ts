import { checkInteger } from './checks.js';

/** Seeded random numbers. One seed gives one sequence, in every release. */
export interface Random {
  /** Uniform in [0, 1). */
  next(): number;
  /** Uniform in [low, high). */
  uniform(low: number, high: number): number;
  /** A whole number from 0 to `count - 1`. */
  integer(count: number): number;
  normal(mean?: number, deviation?: number): number;
  /** A shuffled copy. */
  shuffled<Item>(items: ArrayLike<Item>): Item[];
  /** A seed for an independent generator. */
  nextSeed(): number;
  /** Give this to `createRandom` to go on from here. */
  state(): number[];
}

const TWO_TO_32 = 2 ** 32;
const WARM_UP_ROUNDS = 16;

/**
 * The sfc32 generator, from a whole-number seed or a saved `state()`. Not for cryptography.
 *
 * @example
 * ```ts
 * const random = createRandom(7);
 * const order = random.shuffled(['ann', 'bo', 'cy']);
 * ```
 */
export function createRandom(seed: number | readonly number[]): Random {
  if (typeof seed === 'number') checkInteger('createRandom', 'seed', seed, 0);
  else if (seed?.length !== 4 || !seed.every(Number.isInteger)) {
    throw new RangeError(`createRandom: seed ${seed} must be a whole number or a saved state`);
  }
  const words = Int32Array.from(typeof seed === 'number' ? [0, seed, seed / TWO_TO_32, 1] : seed);

  function nextSeed(): number {
    const b = words[1];
    const c = words[2];
    const sum = (words[0] + b + words[3]++) | 0;
    words[0] = b ^ (b >>> 9);
    words[1] = c + (c << 3);
    words[2] = ((c << 21) | (c >>> 11)) + sum;
    return sum >>> 0;
  }
  const next = () => nextSeed() / TWO_TO_32;
  const integer = (count: number) => Math.floor(next() * count);
  if (typeof seed === 'number') for (let i = 0; i < WARM_UP_ROUNDS; i++) nextSeed();

  return {
    next,
    integer,
    nextSeed,
    uniform: (low, high) => low + (high - low) * next(),
    normal: (mean = 0, deviation = 1) =>
      mean + deviation * Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    shuffled(items) {
      const result = Array.from(items);
      for (let i = result.length - 1; i > 0; i--) {
        const j = integer(i + 1);
        [result[i], result[j]] = [result[j], result[i]];
      }
      return result;
    },
    state: () => Array.from(words),
  };
}
