import { checkInteger, type Random, type Signals } from '@gait/core';

/** Examples made on demand, so that overlapping windows are never all copied. */
export interface Examples {
  readonly count: number;
  /**
   * Writes example `index` into two zeroed arrays. `input` runs channel after channel. `target` has
   * a place for each output: set `target[classIndex] = 1`, or shares that sum to 1, or the values
   * to regress. Augment with `random` alone, and a run repeats and resumes exactly.
   */
  fill(index: number, input: Float32Array, target: Float32Array, random: Random): void;
}

/** One example's values, channel after channel, or an `ndarray` of [channels, samples]. */
export type Input = ArrayLike<number> | Signals;

/** Copies an input whose shape must be `dimensions`. */
export function copyInput(
  where: string,
  input: Input,
  dimensions: readonly number[],
  to: Float32Array,
): void {
  const refuse = (found: string) =>
    new RangeError(
      `${where} has ${found}, and the network takes [${dimensions.join(', ')}], which is ${to.length} values`,
    );
  if (typeof input !== 'object' || input === null) throw refuse(`the value ${input}`);
  if (!('shape' in input)) {
    if (input.length !== to.length) throw refuse(`${input.length} values`);
    to.set(input);
    return;
  }
  const { shape } = input;
  const samples = dimensions[dimensions.length - 1];
  if (shape.length !== 2 || shape[1] !== samples || shape[0] * samples !== to.length) {
    throw refuse(`the shape [${shape.join(', ')}]`);
  }
  for (let c = 0; c < shape[0]; c++) {
    for (let i = 0; i < samples; i++) to[c * samples + i] = input.get(c, i);
  }
}

/** Examples from arrays in memory. A target is a class's index, or a value for each output. */
export function examplesFrom(
  inputs: readonly ArrayLike<number>[],
  targets: ArrayLike<number> | readonly ArrayLike<number>[],
): Examples {
  if (inputs.length !== targets.length) {
    throw new RangeError(
      `examplesFrom: ${inputs.length} inputs must have as many targets, not ${targets.length}`,
    );
  }
  return {
    count: inputs.length,
    fill(index, input, target) {
      const copy = (name: string, from: ArrayLike<number>, to: Float32Array) => {
        if (from.length !== to.length) {
          throw new RangeError(
            `examplesFrom: ${name}[${index}] has ${from.length} values, and the network needs ${to.length}`,
          );
        }
        to.set(from);
      };
      copy('inputs', inputs[index], input);
      const wanted = targets[index];
      if (typeof wanted === 'object') copy('targets', wanted, target);
      // No classifier has a single output, so this is a value to regress.
      else if (target.length === 1) target[0] = wanted;
      else if (Number.isInteger(wanted) && wanted >= 0 && wanted < target.length)
        target[wanted] = 1;
      else {
        throw new RangeError(
          `examplesFrom: targets[${index}] ${wanted} must be a class from 0 to ${target.length - 1}`,
        );
      }
    },
  };
}

export function checkExamples(caller: string, name: string, examples: Examples, min = 1): void {
  if (typeof examples?.fill !== 'function' || Array.isArray(examples)) {
    throw new TypeError(
      `${caller}: ${name} must have a count and a fill function; see examplesFrom`,
    );
  }
  checkInteger(caller, `${name}.count`, examples.count, min);
}
