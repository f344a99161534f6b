import type { ChannelInfo } from '../chunks.js';

/** Where the channel of this name is, in any letter case, or else the one that once had it; or -1. */
export function indexOfChannel(channels: readonly ChannelInfo[], name: string): number {
  const wanted = name.toLowerCase();
  const index = channels.findIndex((channel) => channel.name.toLowerCase() === wanted);
  return index >= 0
    ? index
    : channels.findIndex(({ formerName }) => formerName?.toLowerCase() === wanted);
}
