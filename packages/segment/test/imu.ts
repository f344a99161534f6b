import { createRecording, findChannels } from '@gait/core';
import { simulateWalk } from '@gait/sim';

export { times } from './walker.js';

/** One simulated IMU on the right leg. */
export function imuOn(site, options = {}) {
  const walk = simulateWalk({ route: 'straight', sensors: [`right_${site}`], ...options });
  const [gyro, acc] = ['gyro', 'acc'].map((kind) => findChannels(walk.recording, { kind }));
  return { site, gyro, acc, recording: createRecording([...gyro, ...acc]), strides: walk.strides };
}

export const nameless = (channels) =>
  createRecording(channels.map((one, c) => ({ ...one, name: `c${c + 1}`, unit: '' })));

/** A rotation about a slanted axis. */
const MATRIX = [
  [0.36, 0.48, -0.8],
  [-0.8, 0.6, 0],
  [0.48, 0.64, 0.6],
];

/** Three axes as a sensor in another mounting gives them, from sample `from` on. */
export const turned = (axes, matrix = MATRIX, from = 0) =>
  axes.map((axis, row) => ({
    ...axis,
    samples: axis.samples.map((value, i) =>
      i < from
        ? value
        : matrix[row].reduce((sum, weight, c) => sum + weight * axes[c].samples[i], 0),
    ),
  }));

/** The simulator's own length of a measured stride. */
export const trueLength = ({ strides }, { startS }) =>
  strides.find((one) => one.side === 'right' && Math.abs(one.startS - startS) < 0.1).lengthM;
