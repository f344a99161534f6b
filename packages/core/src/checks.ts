/** Throws unless `value` is a finite number above zero. */
export function checkPositive(caller: string, name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) {
    throw new RangeError(`${caller}: ${name} ${value} must be a number above 0`);
  }
}

/** Throws unless `value` is a finite number from `min` to `max`, both included. */
export function checkRange(
  caller: string,
  name: string,
  value: number,
  min: number,
  max = Infinity,
): void {
  if (!(Number.isFinite(value) && value >= min && value <= max)) {
    const rule = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new RangeError(`${caller}: ${name} ${value} must be a number ${rule}`);
  }
}

/** Throws unless `value` is a whole number of at least `min`. */
export function checkInteger(caller: string, name: string, value: number, min = 1): void {
  if (!(Number.isInteger(value) && value >= min)) {
    throw new RangeError(`${caller}: ${name} ${value} must be a whole number of at least ${min}`);
  }
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice<Choice extends string>(
  caller: string,
  name: string,
  value: string,
  choices: readonly Choice[],
): asserts value is Choice {
  if (!(choices as readonly string[]).includes(value)) {
    throw new RangeError(`${caller}: ${name} "${value}" must be one of ${choices.join(', ')}`);
  }
}

/** Throws with the index of the first value that is not a finite number. */
export function checkFinite(caller: string, name: string, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) {
      throw new RangeError(`${caller}: ${name}[${i}] is ${values[i]}; every value must be finite`);
    }
  }
}
