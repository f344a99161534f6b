import { simulateDataset } from '@gait/sim';

const route = ['level_walk', 'stair_ascent', 'level_walk', 'stair_descent', 'level_walk'].map(
  (mode) => ({ mode, durationS: 6 }),
);

/** Simulated people who walk, climb and descend. */
export function simulatedPeople(people, options = {}) {
  return simulateDataset({
    people,
    walks: 1,
    speeds: ['normal'],
    route,
    sensors: ['right_thigh', 'right_shank'],
    ...options,
  });
}

export function mapChannels(recording, change) {
  return {
    ...recording,
    channels: recording.channels.map((channel) => ({ ...channel, ...change(channel) })),
  };
}

export function shareRight(decisions) {
  const scored = decisions.filter(({ truth }) => truth !== undefined);
  return scored.filter(({ label, truth }) => label === truth).length / scored.length;
}

/** Each IMU's vectors multiplied by `matrix`. A mirror also negates angular velocity, which is an axial vector. */
export function remounted(recording, matrix, gyroSign = 1) {
  const samplesOf = (name) => recording.channels.find((channel) => channel.name === name).samples;
  return mapChannels(recording, ({ name, samples }) => {
    const [, vector, axis] = /^(.*_(?:acc|gyro))_([xyz])$/.exec(name) ?? [];
    if (!vector) return {};
    const old = [...'xyz'].map((other) => samplesOf(`${vector}_${other}`));
    const [row, sign] = [matrix['xyz'.indexOf(axis)], vector.endsWith('gyro') ? gyroSign : 1];
    return {
      samples: samples.map(
        (_, i) => sign * (row[0] * old[0][i] + row[1] * old[1][i] + row[2] * old[2][i]),
      ),
    };
  });
}

/** A rotation about no axis in particular: its rows are at right angles, of length 1, and right-handed. */
export const ASKEW = [
  [2 / 3, -1 / 3, 2 / 3],
  [2 / 3, 2 / 3, -1 / 3],
  [-1 / 3, 2 / 3, 2 / 3],
];
