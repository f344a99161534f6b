import { createRecording } from '@gait/core';

/** Turns of 1, 2 and 3 radians about x, y and z, in a different order for each sensor. */
function mount(vector, sensor) {
  const turned = [...vector];
  for (let k = 0; k < 3; k++) {
    const [a, b] = [(k + sensor) % 3, (k + sensor + 1) % 3];
    const [cos, sin] = [Math.cos(k + 1), Math.sin(k + 1)];
    [turned[a], turned[b]] = [cos * turned[a] - sin * turned[b], sin * turned[a] + cos * turned[b]];
  }
  return turned;
}

/** The recording's IMUs alone, each strapped on askew. Their channels come as triples. */
export function askew(recording) {
  const imus = recording.channels.filter(({ name }) => /_(acc|gyro)_/.test(name));
  const channels = imus.map((channel, c) => {
    const triple = imus.slice(c - (c % 3), c - (c % 3) + 3);
    const at = (i) => triple.map(({ samples }) => samples[i]);
    return {
      ...channel,
      samples: channel.samples.map((_, i) => mount(at(i), Math.floor(c / 6))[c % 3]),
    };
  });
  return createRecording(channels, { simulated: true });
}

export const STEP_S = 0.55;
export const BOUNCE_M = 0.04;
/** Of `lowerBack`: right first. */
export const CONTACTS_S = Array.from({ length: 30 }, (_, step) => 3 + step * STEP_S);

/**
 * A simulated lower back that stands, takes 30 steps and stands. It is lowest and fastest 0.1 s
 * after each contact, where the push and the braking grow fastest, and falls toward the leg that lands. From 10 to 12 s it turns by `turnDeg`.
 */
export function lowerBack({ rateHz = 100, turnDeg = 0, walks = true } = {}) {
  const pace = (2 * Math.PI) / STEP_S;
  const rows = Array.from({ length: 23 * rateHz }, (_, i) => {
    const timeS = i / rateHz;
    const noise = (k) => 0.01 * Math.sin(i * (7.1 + k) + k);
    const on =
      walks && timeS > 3.1 - STEP_S / 2 && timeS < CONTACTS_S[29] + 0.1 + STEP_S / 4 ? 1 : 0;
    const phase = pace * (timeS - 3 - 0.1);
    const bounce = (on * pace ** 2 * BOUNCE_M) / 2;
    const turning =
      timeS > 10 && timeS < 12 ? turnDeg * Math.sin((Math.PI * (timeS - 10)) / 2) ** 2 : 0;
    return [
      -0.6 * bounce * Math.sin(phase),
      0.8 * on * Math.sin(phase / 2),
      9.81 + bounce * Math.cos(phase),
      0,
      0,
      turning + 15 * on * Math.cos(phase / 2),
    ].map((value, k) => value + noise(k));
  });
  const channels = ['acc', 'gyro'].flatMap((kind, k) =>
    ['x', 'y', 'z'].map((axis, a) => ({
      name: `lower_back_${kind}_${axis}`,
      unit: k ? 'deg/s' : 'm/s^2',
      rateHz,
      samples: Float64Array.from(rows, (row) => row[3 * k + a]),
    })),
  );
  return askew(createRecording(channels));
}
