import type { DraftChannel } from '../draft.js';
import type { Parameters } from './c3d-parameters.js';

const LOADS = ['Fx', 'Fy', 'Fz', 'Mx', 'My', 'Mz'];

/**
 * Forces and moments, in each plate's own axes, of the plates whose analog channels are not those
 * already: type 3 (eight Kistler sensors) and type 4 (six channels and a calibration matrix).
 */
export function plateChannels(
  parameters: Parameters,
  analog: readonly DraftChannel[],
  warnings: string[],
): DraftChannel[] {
  const numbers = (name: string) => parameters.numbers(`FORCE_PLATFORM:${name}`);
  const [perPlate = 6] = parameters.shape('FORCE_PLATFORM:CHANNEL');
  const [rows = 6, columns = 6] = parameters.shape('FORCE_PLATFORM:CAL_MATRIX');
  const [inputIndices, origins, calibration] = ['CHANNEL', 'ORIGIN', 'CAL_MATRIX'].map(numbers);
  const momentUnit = `N${parameters.texts('POINT:UNITS')[0] || 'mm'}`;

  return numbers('TYPE')
    .slice(0, Math.min(255, numbers('USED')[0] ?? 0))
    .flatMap((type, plate) => {
      if (type === 1 || type === 2) return [];
      let matrix: number[][] = [];
      if (type === 3) matrix = kistlerMatrix(origins[3 * plate], origins[3 * plate + 1]);
      // The matrix is stored column by column.
      if (type === 4)
        matrix = LOADS.map((_, i) =>
          LOADS.map((_, j) => calibration[(plate * columns + j) * rows + i]),
        );
      const inputs = (matrix[0] ?? []).map(
        (_, j) => analog[inputIndices[plate * perPlate + j] - 1],
      );
      if (inputs.length === 0 || !inputs.every(Boolean) || !matrix.flat().every(Number.isFinite)) {
        warnings.push(
          `force plate ${plate + 1} (type ${type}) is not calibrated here; its analog channels are as recorded`,
        );
        return [];
      }
      return matrix.map((weights, i) => ({
        nameInFile: `plate ${plate + 1} ${LOADS[i]}`,
        isPlateForce: LOADS[i] === 'Fz',
        unit: i < 3 ? 'N' : momentUnit,
        clock: inputs[0].clock,
        samples: inputs[0].samples.map((_, at) =>
          weights.reduce((sum, weight, j) => sum + weight * inputs[j].samples[at], 0),
        ),
      }));
    });
}

/** Marks the vertical forces of the plates of types 1 and 2, which are the third of their channels. */
export function withPlateForcesMarked(
  parameters: Parameters,
  analog: readonly DraftChannel[],
): DraftChannel[] {
  const numbers = (name: string) => parameters.numbers(`FORCE_PLATFORM:${name}`);
  const [perPlate = 6] = parameters.shape('FORCE_PLATFORM:CHANNEL');
  const inputs = numbers('CHANNEL');
  const vertical = numbers('TYPE')
    .slice(0, numbers('USED')[0] ?? 0)
    .flatMap((type, plate) => (type === 1 || type === 2 ? inputs[plate * perPlate + 2] - 1 : []));
  return analog.map((channel, c) => ({ ...channel, isPlateForce: vertical.includes(c) }));
}

/** From fx12, fx34, fy14, fy23 and fz1 to fz4, with the sensors at ±a and ±b. */
function kistlerMatrix(a: number, b: number): number[][] {
  return [
    [1, 1, 0, 0, 0, 0, 0, 0],
    [0, 0, 1, 1, 0, 0, 0, 0],
    [0, 0, 0, 0, 1, 1, 1, 1],
    [0, 0, 0, 0, b, b, -b, -b],
    [0, 0, 0, 0, -a, a, a, -a],
    [-b, b, a, -a, 0, 0, 0, 0],
  ];
}
