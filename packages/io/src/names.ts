import {
  type ChannelName,
  formatChannelName,
  parseChannelName,
  quantityOf,
  type SensorKind,
} from '@gait/core';
import { BODY_PLACES, MUSCLES } from '@gait/core/internal';

/** Each of our words, with the words and phrases that mean it. */
const SYNONYMS: Record<string, string> = {
  left: 'l|lt|左',
  right: 'r|rt|右',
  acc: 'accel|accl|acceleration|accelerometer|beschleunigung|加速度',
  gyro: 'gyr|gyroscope|gyroskop|angular velocity|angular rate|ang vel|rotation rate|角速度|陀螺仪',
  mag: 'magn|magnetometer|magnetic field|magnetic|磁场',
  quat: 'quaternion|quaternions|四元数',
  angle: 'angles|euler|角度',
  pressure: 'fsr|压力',
  switch: 'footswitch',
  emg: 'semg|肌电',
  ...Object.fromEntries(
    Object.entries({ ...BODY_PLACES, ...MUSCLES }).map(([word, { spellings = word }]) => [
      word,
      spellings,
    ]),
  ),
};
const MUSCLE =
  /^(tibialis|rectus|biceps|gastrocnemius|vastus|gluteus|semitendinosus|soleus|peroneus)/;
const isPlace = (word: string) => Object.hasOwn(BODY_PLACES, word);
/** Words that add nothing once the place on the body is known. */
const FILLER =
  /^(\d+|sensor|imu|im|su|data|raw|noraxon|myomotion|myo|motion|ultium|segments|value)$/;
export const QUANTITIES: Partial<Record<SensorKind, string>> = {
  acc: 'acceleration',
  gyro: 'angular velocity',
  mag: 'magnetic field',
  angle: 'angle',
  emg: 'voltage',
};
/** A filter's band or a rate, as in `20-450 Hz`. */
export const BAND = /(?<![\p{L}\d.])(?:[\d.]+ ?(?:-|–|to) ?)?\d[\d.]+ ?k?hz(?![a-z])/giu;
const INITIALS: Record<string, SensorKind> = { a: 'acc', g: 'gyro', w: 'gyro', h: 'mag' };
export const LONGEST_NAME = 200;

let meanings: Map<string, string> | undefined;

/** The words of a name, in our spelling where we know them. */
export function wordsOf(name: string): string[] {
  meanings ??= new Map(
    Object.entries(SYNONYMS).flatMap(([word, others]) =>
      others.split('|').map((other) => [other, word]),
    ),
  );
  const words =
    name
      .replace(/([a-z])([A-Z])|([LR])([A-Z][a-z])/g, '$1$3 $2$4')
      .toLowerCase()
      .replace(/[左右]|加速度|角速度|角度|磁场|四元数|[大小]腿|陀螺仪|肌电/g, ' $& ')
      .replace(
        /(?<![a-z])(accel|acc|gyro|gyr|mag|angle|emg)(\d*)([xyz]?)(\d*)(?![a-z])/g,
        ' $1 $2 $3 $4 ',
      )
      .replace(/\bs emg\b/, 'emg')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const result: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const phrase = meanings.get(`${words[i]} ${words[i + 1]}`);
    const initial = /^([agwh])([xyz])$/.exec(words[i]);
    if (initial) result.push(INITIALS[initial[1]], initial[2]);
    else result.push(phrase ?? meanings.get(words[i]) ?? words[i]);
    if (phrase) i++;
  }
  return result;
}

/** Whether a heading names a side or a part of the body. */
export function namesPlace(heading: string): boolean {
  return wordsOf(heading.slice(0, LONGEST_NAME)).some(
    (word) => /^(left|right)$/.test(word) || isPlace(word) || MUSCLE.test(word),
  );
}

/** Our names for a channel, the shortest first; none where its name is not plain. */
export function recogniseName(name: string, unit: string): string[] {
  if (name.length > LONGEST_NAME) return [];
  if (/^(left|right)[ _]cycle$/i.test(name)) return [labelName(name)];
  // Inertial sensors report the air's pressure under a name that would pass for a foot's.
  if (/^(pressure|气压)$/i.test(name) && /^h?Pa$/.test(unit)) return ['barometer'];
  const own = parseChannelName(name);
  const isOurs = /^[\p{L}\p{N}_]+$/u.test(name) && own.kind && !/[a-z][A-Z]/.test(name);
  if (isOurs && (own.side || !/(^|_)([lr]t?|left|right)(_|$)/.test(own.site ?? '')))
    return [name.toLowerCase()];

  // On its own, a band's Hz would pass for a magnetometer's z.
  const glued = (band: string) => band.replace(/-|–/, 'to').replace(/\W/g, '').toLowerCase();
  let words = wordsOf(quantityOf(unit) === 'magnetic field' ? name : name.replace(BAND, glued));
  const take = (pattern: RegExp) => {
    const found = [...new Set(words.filter((word) => pattern.test(word)))];
    if (found.length === 1) words = words.filter((word) => word !== found[0]);
    return found.length === 1 ? found[0] : undefined;
  };
  const side = take(/^(left|right)$/) as ChannelName['side'];
  let axis = take(/^[xyzw]$/) as ChannelName['axis'];
  let kind = (take(/^(acc|gyro|mag|quat)$/) ??
    take(/^(angle|velocity|emg|pressure|force|switch)$/)) as SensorKind | undefined;
  if (!axis && (kind === 'quat' || (!kind && words.length === 1))) {
    // The scalar comes first in the quaternions that are numbered from 0.
    const index = take(kind ? /^q?[0-3]$/ : /^q[0-3]$/)?.at(-1);
    if (index) [kind, axis] = ['quat', (['w', 'x', 'y', 'z'] as const)[Number(index)]];
  }
  const quantity = quantityOf(unit);
  const hasMuscle = words.some((word) => MUSCLE.test(word));
  const hasSite = hasMuscle || words.some(isPlace);
  if (!kind && hasMuscle && quantity === 'voltage') kind = 'emg';
  const needed = words.filter((word) => !FILLER.test(word));
  if (!kind && axis && needed.length === Number(hasSite)) {
    kind = (['acc', 'gyro'] as const).find((inertial) => QUANTITIES[inertial] === quantity);
  }
  if (!kind || words.includes('angular') || (kind === 'mag' && quantity === 'voltage')) return [];
  if (quantity && quantity !== 'voltage' && (QUANTITIES[kind] ?? quantity) !== quantity) return [];

  const isInertial =
    ['acc', 'gyro', 'mag', 'quat'].includes(kind) || (kind === 'angle' && !hasSite);
  const isPlain = kind === 'emg' || (isInertial ? axis : hasSite && needed.length === 1);
  if (!isPlain) return [];
  // Delsys repeats a sensor's number after each of its channels.
  if (words.length > 1 && words.indexOf(words[words.length - 1]) < words.length - 1) words.pop();
  const siteOf = (parts: string[]) =>
    parts.join('_').replace(/^\d+$/, kind === 'emg' ? 'ch$&' : 'imu$&');
  return (hasSite ? [needed, words] : [words]).map((parts) =>
    formatChannelName({ side, site: siteOf(parts), kind, axis }),
  );
}

/** `Right Phase` is `right_phase`. */
export function labelName(name: string): string {
  return name.toLowerCase().replace(/\s+/g, '_');
}

/** For each list of candidates, the first that no other list wants; failing that, a numbered one. */
export function uniqueNames(candidates: readonly (readonly string[])[]): string[] {
  const wanted = new Map<string, number>();
  for (const name of candidates.flatMap((names) => [...new Set(names)])) {
    wanted.set(name, (wanted.get(name) ?? 0) + 1);
  }
  const uses = new Map<string, number>();
  return candidates.map((names) => {
    const own = names.find((name) => wanted.get(name) === 1);
    if (own) return own;
    const name = names[names.length - 1];
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && wanted.has(`${name} #${use}`)) use++;
    uses.set(name, use);
    return use === 1 ? name : `${name} #${use}`;
  });
}
