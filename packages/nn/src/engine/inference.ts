import { InputError } from '@gait/core';
import type { Batch } from './batch.js';
import type { Operation } from './operation.js';
import { sizeOf } from './shape.js';
import { type Address, Workspace } from './workspace.js';

/** Past this, the weights of earlier models are let go, and copied in again if they are used. */
const MAX_RESIDENT_BYTES = 64 * 2 ** 20;
/** Small models count as this much: each one lengthens the workspace's search for room. */
const MIN_CHARGE_BYTES = MAX_RESIDENT_BYTES / 64;

// All models share one workspace: a browser allows only about a hundred WebAssembly memories.
let shared:
  | { space: Workspace; resident: WeakMap<Float32Array, Address>; bytes: number }
  | undefined;

function makeResident(values: Float32Array): { space: Workspace; weights: Address } {
  let weights = shared?.resident.get(values);
  if (!shared || (weights === undefined && shared.bytes > MAX_RESIDENT_BYTES)) {
    shared = { space: new Workspace(), resident: new WeakMap(), bytes: 0 };
  }
  if (weights === undefined) {
    weights = shared.space.store(values);
    shared.resident.set(values, weights);
    shared.bytes += Math.max(values.byteLength, MIN_CHARGE_BYTES);
  }
  return { space: shared.space, weights };
}

/** The operation's outputs for a batch, as a view that the next call overwrites. */
export function infer(
  operation: Operation,
  values: Float32Array,
  batch: Batch,
  nameOf: (index: number) => string,
): Float32Array {
  const { space, weights } = makeResident(values);
  const mark = space.mark();
  const count = batch.indices.length;
  try {
    const { y } = operation.run(batch.upload(space, nameOf), { space, batch: count, weights });
    const size = sizeOf(operation.output);
    const outputs = space.view(y, count * size);
    if (!Number.isFinite(space.kernels.sumOfSquares(y, outputs.length))) {
      const row = Math.floor(outputs.findIndex((value) => !Number.isFinite(value)) / size);
      throw new InputError(
        `${nameOf(batch.indices[row])} overflows the network; scale it as the training examples were`,
      );
    }
    return outputs;
  } finally {
    space.releaseSince(mark);
  }
}
