export type Attributes = Readonly<Record<string, number | readonly number[]>>;

export interface OnnxNode {
  readonly operator: string;
  readonly inputs: readonly string[];
  readonly output: string;
  /** Whole numbers, or lists of them. */
  readonly attributes: Attributes;
}

export interface OnnxTensor {
  readonly name: string;
  readonly dimensions: readonly number[];
  readonly values: Float32Array | BigInt64Array;
}

/** Three stored axes, and the order in which ONNX wants them. */
interface Transposition {
  readonly stored: readonly number[];
  readonly order: readonly number[];
}

/** Collects nodes and constants. Each method gives the name of the value that it adds. */
export class OnnxGraph {
  readonly nodes: OnnxNode[] = [];
  readonly constants: OnnxTensor[] = [];

  constructor(private readonly allWeights: Float32Array) {}

  node(
    operator: string,
    inputs: readonly string[],
    attributes: Attributes = {},
    output = `${operator}_${this.nodes.length}`,
  ): string {
    this.nodes.push({ operator, inputs, output, attributes });
    return output;
  }

  weights(
    { offset, size }: { offset: number; size: number },
    dimensions = [size],
    change?: Transposition,
  ): string {
    const values = this.allWeights.subarray(offset, offset + size);
    return this.constant(dimensions, change ? transposed(values, change) : values);
  }

  integers(values: readonly number[]): string {
    return this.constant([values.length], BigInt64Array.from(values, BigInt));
  }

  private constant(dimensions: readonly number[], values: OnnxTensor['values']): string {
    const name = `constant_${this.constants.length}`;
    this.constants.push({ name, dimensions, values });
    return name;
  }
}

function transposed(values: Float32Array, { stored, order }: Transposition): Float32Array {
  const counts = order.map((axis) => stored[axis]);
  const steps = order.map((axis) => [stored[1] * stored[2], stored[2], 1][axis]);
  const result = new Float32Array(values.length);
  let next = 0;
  for (let i = 0; i < counts[0]; i++) {
    for (let j = 0; j < counts[1]; j++) {
      for (let k = 0; k < counts[2]; k++) {
        result[next++] = values[i * steps[0] + j * steps[1] + k * steps[2]];
      }
    }
  }
  return result;
}
