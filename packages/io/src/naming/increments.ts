import { type ChannelName, formatChannelName, parseChannelName, unitFactor } from '@gait/core';
import type { NamedChannel } from '../draft.js';
import { recogniseName } from '../names.js';
import { listed } from '../wording.js';
import { spellingOf } from './rename.js';
import { AXES, findTriples } from './triples.js';

/** Two samples are a live source's headings, whose values mean nothing. */
export const MIN_SAMPLES_TO_DERIVE = 3;

const word = (pattern: string) => new RegExp(`(?<![a-z])(${pattern})(?![a-z])`, 'i');
export const ROTATION_STEP = word(
  'd(elta)?[ _]?q(uat(ernion)?)?|ori(entation)?[ _]?inc(rement)?([ _]?q)?',
);
const ANGLE = word('d(elta)?[ _]?(theta|ang(le)?)');
const VELOCITY = word('d(elta)?[ _]?v(el(ocity)?)?|vel(ocity)?[ _]?inc(rement)?');

/** Adds a gyroscope and an accelerometer where a sensor gives only each sample's change of angle and velocity. */
export function withRatesOfIncrements(
  channels: readonly NamedChannel[],
  warnings: string[],
): NamedChannel[] {
  const all = [...channels];
  if (channels[0].samples.length < MIN_SAMPLES_TO_DERIVE) return all;
  const add = (
    sources: readonly NamedChannel[],
    sensor: ChannelName,
    unit: string,
    steps: () => Float64Array[],
  ) => {
    const names = AXES.map((axis) => formatChannelName({ ...sensor, axis }));
    if (!sensor.kind || all.some(({ name }) => names.includes(name))) return;
    const { clock } = sources[0];
    steps().forEach((step, a) => {
      const samples = step.map((value) => value * clock.rateHz);
      all.push({ name: names[a], nameInFile: names[a], unit, samples, clock, isDerived: true });
    });
    warnings.push(
      `${listed(names)} are worked out from the increments ${listed(sources.map(({ nameInFile }) => nameInFile))}`,
    );
  };
  const sensorOf = (stem: string, pattern: RegExp, kind: string) =>
    parseChannelName(recogniseName(`${stem.replace(pattern, ` ${kind} `)} x`, '')[0] ?? '');

  for (const { stem, members } of findTriples(channels)) {
    const [{ unit }] = members;
    const steps =
      (factor = 1) =>
      () =>
        members.map(({ samples }) => samples.map((value) => value * factor));
    if (VELOCITY.test(stem))
      add(
        members,
        sensorOf(stem, VELOCITY, 'acc'),
        unitFactor(unit, 'm/s') ? 'm/s^2' : '',
        steps(unitFactor(unit, 'm/s')),
      );
    else if (ANGLE.test(stem))
      add(
        members,
        sensorOf(stem, ANGLE, 'gyro'),
        unitFactor(unit, 'rad') ? `${unit}/s` : '',
        steps(),
      );
  }
  const quaternions = new Map<string, NamedChannel[]>();
  for (const channel of channels) {
    const [, stem, part] = /^(.{2,200})([wxyz0-3])\]?$/i.exec(spellingOf(channel)) ?? [];
    if (!stem || !ROTATION_STEP.test(stem)) continue;
    const parts = quaternions.get(stem) ?? [];
    parts['wxyz0123'.indexOf(part.toLowerCase()) % 4] = channel;
    quaternions.set(stem, parts);
  }
  for (const [stem, parts] of quaternions) {
    if (parts.filter(({ clock }) => clock === parts[0]?.clock).length === 4)
      add(parts, sensorOf(stem, ROTATION_STEP, 'gyro'), 'rad/s', () => rotationVectors(parts));
  }
  return all;
}

/** Each quaternion's axis times its angle, the short way round. */
function rotationVectors(parts: readonly NamedChannel[]): Float64Array[] {
  const [w, x, y, z] = parts.map(({ samples }) => samples);
  const scale = w.map((scalar, i) => {
    const sine = Math.hypot(x[i], y[i], z[i]);
    return sine === 0 ? 0 : ((scalar < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(scalar))) / sine;
  });
  return [x, y, z].map((part) => part.map((value, i) => value * scale[i]));
}
