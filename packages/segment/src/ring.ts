/** The latest values of a series, by their index since its start. */
export class Ring {
  /** How many values were ever added. */
  count = 0;
  private readonly values: Float64Array;
  private readonly mask: number;

  constructor(minCapacity: number) {
    this.values = new Float64Array(2 ** Math.ceil(Math.log2(minCapacity + 2)));
    this.mask = this.values.length - 1;
  }

  add(value: number): void {
    this.values[this.count++ & this.mask] = value;
  }

  at(index: number): number {
    return this.values[index & this.mask];
  }

  /** The value at a fractional index. */
  between(index: number): number {
    const before = Math.floor(index);
    const value = this.at(before);
    return before === index ? value : value + (index - before) * (this.at(before + 1) - value);
  }

  /** A copy of up to `length` latest values. */
  latest(length: number): Float64Array {
    const result = new Float64Array(Math.min(length, this.count));
    const first = this.count - result.length;
    for (let i = 0; i < result.length; i++) result[i] = this.at(first + i);
    return result;
  }
}
