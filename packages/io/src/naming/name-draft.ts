import { InputError, normaliseUnit, parseChannelName, quantityOf } from '@gait/core';
import type { Draft, NamedChannel, NamedDraft } from '../draft.js';
import { BAND, LONGEST_NAME, labelName, recogniseName, uniqueNames } from '../names.js';
import { withAccelerometersPaired } from './accelerometers.js';
import { withRatesOfIncrements } from './increments.js';
import { withLoadsNamed } from './loads.js';
import { type Changes, renamed, spellingOf } from './rename.js';
import { withTriplesNamed } from './triples.js';

const SUFFIX_QUANTITIES = ['acceleration', 'angular velocity', 'magnetic field', 'force'];

/** Names each channel from its own heading, and then from those around it. */
export function nameDraft(draft: Draft, warnings: string[]): NamedDraft {
  const found = draft.channels.filter((channel) => channel.samples.length > 0);
  if (found.length === 0)
    throw new InputError('the file holds no samples of any channel; check the export');
  const names = uniqueNames(
    found.map(({ nameInFile, spelling, unit }) => [
      ...recogniseName(spelling ?? nameInFile, unit),
      nameInFile,
    ]),
  );
  const alone = found.map((channel, c) => ({
    ...channel,
    name: names[c],
    unit: normaliseUnit(channel.unit),
  }));
  const inertial = withTriplesNamed(respelled(alone));
  const named = draft.isMotionCapture ? inertial : withLoadsNamed(inertial);
  const { labels = [] } = draft;
  const labelNames = uniqueNames(labels.map(({ nameInFile }) => [labelName(nameInFile)]));
  return {
    ...draft,
    channels: withAccelerometersPaired(withRatesOfIncrements(named, warnings), warnings),
    labels: labels.map((label, c) => ({ ...label, name: labelNames[c] })),
  };
}

/** Completes headings that lean on their neighbours or end in a unit, and reads them again. */
function respelled(channels: readonly NamedChannel[]): NamedChannel[] {
  const spelled = channels.map((channel) => ({ text: spellingOf(channel), unit: channel.unit }));
  spelled.forEach((one, c) => {
    if (one.text.length > LONGEST_NAME) return;
    if (quantityOf(one.unit) !== 'magnetic field') one.text = one.text.replace(BAND, '').trim();
    if (!one.unit) Object.assign(one, unitSuffix(one.text));
    // `Gyro X, Y, Z`, or `Gyro` over three columns.
    const [y, z] = [spelled[c + 1], spelled[c + 2]];
    const stem = /^(.{2,}?)(?:(?<![a-z])x|X)$/.exec(one.text)?.[1];
    const isSpread = stem
      ? /^y$/i.test(y?.text)
      : [y, z].every((next) => /^column \d+$/.test(next?.text)) &&
        recogniseName(`${one.text} x`, one.unit).length > 0;
    if (!isSpread) return;
    const hasZ = !stem || /^z$/i.test(z?.text);
    const [words, unit] = [stem ?? one.text, one.unit || y.unit || (hasZ ? z.unit : '')];

    for (const [a, axis] of [...(hasZ ? 'xyz' : 'xy')].entries())
      Object.assign(spelled[c + a], { text: `${words} ${axis}`, unit });
  });
  const counts = new Map<string, number>();
  const turns = spelled.map(({ text }) => counts.set(text, (counts.get(text) ?? 0) + 1).get(text));

  const changes: Changes = new Map();
  const result = channels.map((channel, c) => {
    const { text, unit } = spelled[c];
    const { kind, axis } = parseChannelName(recogniseName(text, unit)[0] ?? '');
    // Headings that repeat are those of several sensors.
    const isRepeated = axis && kind !== 'force' && counts.get(text) !== 1;
    const spelling = isRepeated ? `imu${turns[c]} ${text}` : text;
    if (spelling === spellingOf(channel)) return channel;
    const [name] = recogniseName(spelling, unit);
    const changed = { ...channel, spelling, unit };
    if (name) changes.set(changed, { name });
    return changed;
  });
  return renamed(result, changes);
}

/** The unit in `ax_m/s/s` and `ax_g`. One letter is a unit only after a name that it fits. */
function unitSuffix(heading: string): { text: string; unit: string } | undefined {
  for (const { index } of heading.matchAll(/(?<=.)[_ ]/g)) {
    const [text, suffix] = [heading.slice(0, index), heading.slice(index + 1)];
    if (!SUFFIX_QUANTITIES.includes(quantityOf(suffix) ?? '')) continue;
    const unit = normaliseUnit(suffix);
    const { kind } = parseChannelName(recogniseName(text, unit)[0] ?? '');
    if (
      suffix.length > 2 ||
      kind === 'acc' ||
      kind === 'mag' ||
      (suffix === 'N' && /force|f[xyz]|load/i.test(text))
    )
      return { text, unit };
  }
  return undefined;
}
