import { formatChannelName, InputError, parseChannelName, type Side } from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import type { NamedChannel, NamedDraft } from '../draft.js';
import { uniqueNames, wordsOf } from '../names.js';
import { AXES, GRAVITY_FREE, INERTIAL_KINDS } from '../naming/triples.js';

/** One file of a recording. */
export interface Part {
  readonly name: string;
  readonly draft: NamedDraft;
}

const VARIANT = /^(total|uncalibrated)$/;
/** Sensor Logger's are the same on every phone. Those of its uncalibrated accelerometer are not. */
const SENSOR_LOGGER_UNITS = { acc: 'm/s^2', gravity: 'm/s^2', gyro: 'rad/s', mag: 'uT' };

/** What a file's name says of its sensor. */
function meaningOf(fileName: string) {
  const stem = fileName.replace(/(\.[a-z]\w{1,3}){1,2}$/i, '');
  const words = wordsOf(stem);
  const only = <Word>(found: Word[]) => (found.length === 1 ? found[0] : undefined);
  const side = only(
    (['left', 'right'] as Side[]).filter((one) => words.some((word) => word.startsWith(one))),
  );
  const kind = only([...INERTIAL_KINDS, 'gravity' as const].filter((one) => words.includes(one)));
  const variants = kind
    ? words.filter((word) => VARIANT.test(word) || GRAVITY_FREE.test(word))
    : [];
  const rest = words.filter((word) => word !== kind && word !== side && !variants.includes(word));
  return { side, site: bodySiteOf(stem), kind, variants, rest };
}

/** The channels with the side, site and kind that only the file's name gives, and with `tag` as a site. */
export function namedByFile({ name: fileName, draft }: Part, tag = ''): NamedChannel[] {
  const file = meaningOf(fileName);
  const numbered = draft.channels.filter(({ name }) => /^column \d+$/.test(name));
  return draft.channels.map((channel) => {
    const own = parseChannelName(channel.name);
    const side = own.side ?? file.side;
    const site = bodySiteOf(channel.name) || own.kind === 'emg' ? undefined : file.site;
    const axis =
      numbered.length === 3 && numbered.includes(channel)
        ? AXES[numbered.indexOf(channel)]
        : own.axis;
    const isBare =
      axis && !own.kind && (!own.site || numbered.includes(channel) || bodySiteOf(own.site));
    const kind = isBare ? file.kind : own.kind;
    if (!kind) {
      const place = formatChannelName({
        side: own.side ? undefined : side,
        site: [site, tag].filter(Boolean).join('_'),
      });
      return place ? { ...channel, name: `${place}_${channel.name}` } : channel;
    }
    const words = numbered.includes(channel) ? [] : (own.site?.split('_') ?? []);
    const variants =
      kind === file.kind ? file.variants.filter((word) => !words.includes(word)) : [];
    const name = [side, site, tag, ...words, ...variants, kind, axis].filter(Boolean).join('_');
    const isUnitKnown =
      draft.format === 'Sensor Logger' && !(kind === 'acc' && variants.includes('uncalibrated'));
    const unit =
      channel.unit || (isBare && file.kind && isUnitKnown ? SENSOR_LOGGER_UNITS[file.kind] : '');
    return { ...channel, name, unit };
  });
}

/**
 * Each part's channels, under names that no other part has. Files with the same channels are
 * different sensors only if they were chosen together and the channels name no place.
 */
export function distinctChannels(
  parts: readonly Part[],
  remedy: string,
  wereChosen: boolean,
): NamedChannel[][] {
  const plain = parts.map((part) => namedByFile(part));
  const signals = plain.map((channels) => {
    const known = channels.filter(({ name }) => parseChannelName(name).kind);
    return new Set((known.length > 0 ? known : channels).map(({ name }) => name));
  });
  const files = parts.map(({ name }) => meaningOf(name));
  const tagged = parts.map((part, p) => {
    const rivals = parts.flatMap((_, other) => {
      const shared =
        other === p ? undefined : [...signals[p]].find((name) => signals[other].has(name));
      return shared ? [{ other, shared }] : [];
    });
    // Beside the phone's Gyroscope.csv, a file such as WristMotion.csv is another device's.
    const isPhone = (at: number, other: number) => files[at].kind && !files[other].kind;
    if (rivals.every(({ other }) => isPhone(p, other))) return plain[p];
    const tag = files[p].rest.filter((word) =>
      rivals.some(({ other }) => !files[other].rest.includes(word)),
    );
    const areOthers = wereChosen || rivals.some(({ other }) => isPhone(other, p));
    const [{ other, shared }] = rivals;
    const { side, kind } = parseChannelName(shared);
    const isSame = tag.length === 0 && files[other].rest.length === files[p].rest.length;
    if (!areOthers || isSame || side || (kind && bodySiteOf(shared) && !files[p].site)) {
      throw new InputError(
        `${part.name} and ${parts[other].name} both hold ${shared}, so they are not parts of one recording; ${remedy}`,
      );
    }
    return namedByFile(part, tag.join('_').replace(/^\d+$/, 'imu$&'));
  });
  const names = uniqueNames(
    tagged.flatMap((channels, p) => channels.map(({ name }) => [name, `${parts[p].name} ${name}`])),
  );
  let next = 0;
  return tagged.map((channels) => channels.map((channel) => ({ ...channel, name: names[next++] })));
}
