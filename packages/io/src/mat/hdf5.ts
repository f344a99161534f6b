import { errorMessage, InputError } from '@gait/core';
import type { Dataset, Group, Reference } from 'h5wasm';
import { checkExpansion, checkLimit, type Limits } from '../limits.js';
import { malformedMat } from './level5.js';
import { elementPath, elementsIn, opaque, textVariables, type Variable } from './variables.js';

const PLAIN_CLASS = /^(|double|single|u?int\d+|logical|char|cell|struct|canonical empty)$/;
/** No object takes fewer bytes in a file, so more visits than that means links that go round. */
const MIN_OBJECT_BYTES = 8;

/** The leaves of a version 7.3 MAT file. The HDF5 library is loaded on first use. */
export async function readHdf5(bytes: Uint8Array, limits: Limits): Promise<Variable[]> {
  const h5 = await import('h5wasm');
  const library = await h5.ready;
  const variables: Variable[] = [];
  let samples = 0;
  let visits = 0;

  function visit(entity: unknown, path: string, depth: number): void {
    if (!(entity instanceof h5.Group || entity instanceof h5.Dataset)) return;
    checkLimit(limits, 'depth', depth);
    if (++visits > bytes.length / MIN_OBJECT_BYTES)
      throw malformedMat('its links go round in circles');
    const { attrs } = entity;
    const className = String(attrs.MATLAB_class?.value ?? '');
    if (attrs.MATLAB_empty) return;
    if (!PLAIN_CLASS.test(className)) variables.push({ path, unsupported: opaque(className) });
    else if (attrs.MATLAB_sparse) variables.push({ path, unsupported: 'sparse' });
    else if (entity instanceof h5.Group) visitFields(entity, path, depth);
    else visitArray(entity, className, path, depth);
  }

  function visitFields(group: Group, path: string, depth: number): void {
    // Names that start with # hold what references point to.
    for (const name of group.keys().filter((key) => !key.startsWith('#'))) {
      visit(group.get(name), path ? `${path}.${name}` : name, depth + 1);
    }
  }

  function visitArray(dataset: Dataset, className: string, path: string, depth: number): void {
    const shape = (dataset.shape ?? [0]).toReversed();
    const { type } = dataset.metadata;
    const count = elementsIn(shape);
    if (count === 0) return;
    samples += count;
    checkLimit(limits, 'samples', samples);
    checkExpansion(limits, bytes.length, samples * Float64Array.BYTES_PER_ELEMENT);
    const { H5T_INTEGER, H5T_FLOAT, H5T_REFERENCE } = library.H5T_class_t;
    if (type === H5T_REFERENCE.value) {
      // With no class of its own, this is one field of every element of a struct array.
      const dot = path.lastIndexOf('.');
      for (const [i, reference] of [dataset.value as Reference[]].flat().entries()) {
        const child =
          className === 'cell'
            ? `${path}{${i + 1}}`
            : elementPath(path.slice(0, dot), i, count) + path.slice(dot);
        visit(dataset.dereference(reference), child, depth + 1);
      }
    } else if (type === H5T_INTEGER.value || type === H5T_FLOAT.value) {
      const stored =
        shape.length > 0
          ? (dataset.value as ArrayLike<number | bigint>)
          : [dataset.value as number];
      const values = stored instanceof Float64Array ? stored : Float64Array.from(stored, Number);
      if (className === 'char')
        for (const row of textVariables(path, shape[0], values)) variables.push(row);
      else variables.push({ path, shape, values });
    } else variables.push({ path, unsupported: 'complex' });
  }

  // Nothing awaits from here on, so two readings never share this name.
  const name = '/recording.mat';
  library.FS.writeFile(name, bytes);
  library.activate_throwing_error_handler();
  try {
    const file = new h5.File(name, 'r');
    try {
      visitFields(file, '', 0);
    } finally {
      file.close();
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw malformedMat(
      `its HDF5 content cannot be read (${errorMessage(error).trim().split('\n').at(-1)?.trim()})`,
    );
  } finally {
    library.deactivate_throwing_error_handler();
    library.FS.unlink(name);
  }
  return variables;
}
