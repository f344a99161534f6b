import type { NamedChannel } from '../draft.js';

export type Changes = Map<NamedChannel, { readonly name: string; readonly unit?: string }>;

/** Makes the changes, except those that would give two channels one name. */
export function renamed(channels: readonly NamedChannel[], changes: Changes): NamedChannel[] {
  const uses = new Map<string, number>();
  for (const channel of channels) {
    const { name } = changes.get(channel) ?? channel;
    uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return channels.map((channel) => {
    const change = changes.get(channel);
    if (!change || uses.get(change.name) !== 1) return channel;
    const { name, unit = channel.unit } = change;
    const formerName = channel.formerName ?? (name === channel.name ? undefined : channel.name);
    return { ...channel, name, unit, formerName };
  });
}

/** The words from which a channel is named. */
export const spellingOf = ({ spelling, nameInFile }: NamedChannel) => spelling ?? nameInFile;
