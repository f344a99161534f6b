import { parseChannelName } from '../channel-name.js';
import type { ChannelInfo } from '../chunks.js';
import { listed } from './listed.js';
import { SIDECAR_HEADER } from './sidecar.js';
import { bodySiteOf } from './sites.js';

/** What is wanted, what there is, and how to map one to the other. Readers and models both say it. */
export function missingChannelsMessage(
  channels: readonly ChannelInfo[],
  wanted: readonly string[],
): string {
  const has = channels.map((channel: ChannelInfo & { nameInFile?: string }) => {
    const { name, nameInFile = name } = channel;
    return nameInFile === name ? name : `${name} ("${nameInFile}")`;
  });
  const [from, to] = exampleMapping(channels, wanted[0] ?? 'right_shank_gyro_y');
  return [
    `missing channels: ${listed(wanted, 12)}. The recording has ${listed(has, 24) || 'none'}.`,
    `If they are there under other names, map them, as in \`channels: ${JSON.stringify({ [from]: to })}\` when reading (* stands for any text),`,
    `or in a sidecar, FILE.gait.json for one file or gait.json for a folder: ${JSON.stringify({ ...SIDECAR_HEADER, channels: { [from]: to } })}`,
  ].join('\n');
}

/** Maps a sensor of the right kind whose place is not known. Another place is never suggested. */
function exampleMapping(channels: readonly ChannelInfo[], wanted: string): [string, string] {
  const { side, site, kind } = parseChannelName(wanted.replace(/ \(.*/, ''));
  // Any word in an sEMG channel's name may be a muscle, so there only a numbered one is free.
  const isUnplaced = (own = '') =>
    kind === 'emg' ? /^$|^[a-z]*_?\d+$/.test(own) : !bodySiteOf(own);
  const likely = channels
    .map((channel) => parseChannelName(channel.name))
    .find((name) => kind && name.kind === kind && !name.side && isUnplaced(name.site));
  if (!likely || !site) return ['NAME IN FILE', wanted];
  return [likely.site ? `${likely.site}_*` : '*', `${side ? `${side}_` : ''}${site}_*`];
}
