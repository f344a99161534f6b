import { checkFinite, type Signals, type SignalsLike, stackSignals } from '@gait/core';
import { samplesOf } from '@gait/core/internal';

/** Components over time: an array or a `Channel` for each, or an `ndarray` of shape [components, samples]. */
export type Vectors = SignalsLike;

/** The number of samples, once shape and values are checked. Allocates nothing. */
export function countVectors(caller: string, name: string, vectors: Vectors, size: number): number {
  const length = lengthOf(vectors, size);
  if (length < 0) {
    throw new RangeError(
      `${caller}: ${name} must be ${size} arrays of one length, or an ndarray of shape [${size}, samples]`,
    );
  }
  for (let axis = 0; axis < size; axis++) {
    if ('shape' in vectors) {
      const { data, stride } = vectors;
      for (let i = 0, at = vectors.offset + axis * stride[0]; i < length; i++, at += stride[1]) {
        if (!Number.isFinite(data[at])) {
          checkFinite(caller, `${name}[${axis}]`, Array.from({ length }, readerOf(vectors, axis)));
        }
      }
    } else {
      const values = samplesOf(vectors[axis]);
      for (let i = 0; i < length; i++) {
        if (!Number.isFinite(values[i])) checkFinite(caller, `${name}[${axis}]`, values);
      }
    }
  }
  return length;
}

const readerOf = (signals: Signals, axis: number) => (_: unknown, i: number) =>
  signals.get(axis, i);

/** -1 unless there are `size` components of one length. */
function lengthOf(vectors: Vectors, size: number): number {
  if (typeof vectors !== 'object' || vectors === null) return -1;
  if ('shape' in vectors) {
    return vectors.shape.length === 2 && vectors.shape[0] === size ? vectors.shape[1] : -1;
  }
  if (vectors.length !== size) return -1;
  for (let axis = 1; axis < size; axis++) {
    if (samplesOf(vectors[axis])?.length !== samplesOf(vectors[0])?.length) return -1;
  }
  return samplesOf(vectors[0])?.length ?? -1;
}

/** Copies sample `index` of each component to `vector`. */
export function readVector(vectors: Vectors, index: number, vector: Float64Array): void {
  if ('shape' in vectors) {
    const { data, stride } = vectors;
    const at = vectors.offset + index * stride[1];
    for (let axis = 0; axis < vector.length; axis++) vector[axis] = data[at + axis * stride[0]];
  } else {
    for (let axis = 0; axis < vector.length; axis++) vector[axis] = samplesOf(vectors[axis])[index];
  }
}

export function writeVector(signals: Signals, index: number, vector: Float64Array): void {
  const { data, stride } = signals;
  const at = signals.offset + index * stride[1];
  for (let axis = 0; axis < vector.length; axis++) data[at + axis * stride[0]] = vector[axis];
}

export function zeroVectors(size: number, length: number): Signals {
  return stackSignals(new Array(size).fill(new Float64Array(length)));
}
