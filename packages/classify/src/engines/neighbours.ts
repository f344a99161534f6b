import { createPlainDots, createSimdTable } from '../dots.js';
import { featureMeans, type Table } from '../table.js';

/** Nearest first; of equally near rows, the earlier. The next search overwrites both arrays. */
export interface Neighbours {
  readonly indices: Int32Array;
  /** Squared distances. */
  readonly squares: Float64Array;
}

/** Covers the rounding of a distance that is worked out from norms and a dot product. */
const SLACK = 1e-10;

/** An exact search: dot products rule most rows out, and the rest are measured directly. */
export function createNeighbourSearch(table: Table, k: number): (row: Float64Array) => Neighbours {
  const { data, count, width } = table;
  const means = featureMeans(table);
  const centred = new Float64Array(data.length);
  const norms = new Float64Array(count);
  for (let i = 0; i < count; i++) norms[i] = centre(data, i * width, centred);
  const query = new Float64Array(width);
  const shifted = { data: centred, count, width };
  const dotsWith = createSimdTable(shifted)?.dots ?? createPlainDots(shifted);
  const found = { indices: new Int32Array(k), squares: new Float64Array(k) };

  function centre(source: Float64Array, at: number, target: Float64Array): number {
    let norm = 0;
    for (let f = 0; f < width; f++) {
      const offset = source[at + f] - means[f];
      target[at + f] = offset;
      norm += offset * offset;
    }
    return norm;
  }

  return (row) => {
    const { indices, squares } = found;
    const norm = centre(row, 0, query);
    const dots = dotsWith(query, 0, count);
    let worst = Infinity;
    for (let i = 0; i < count; i++) {
      if ((norm + norms[i]) * (1 - SLACK) - 2 * dots[i] > worst) continue;
      let square = 0;
      for (let f = 0; f < width; f++) {
        const offset = row[f] - data[i * width + f];
        square += offset * offset;
      }
      if (i >= k && square >= worst) continue;
      let place = Math.min(i, k - 1);
      for (; place > 0 && squares[place - 1] > square; place--) {
        squares[place] = squares[place - 1];
        indices[place] = indices[place - 1];
      }
      squares[place] = square;
      indices[place] = i;
      if (i >= k - 1) worst = squares[k - 1];
    }
    return found;
  };
}
