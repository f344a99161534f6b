import { type Channel, parseChannelName, quantityOf, timeAt } from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { listed } from './wording.js';

/** A load that is under this share of its peak on both sides of a blank went down to nothing in it. */
const LOW_SHARE = 1 / 3;
/** A sensor that writes its swings spends longer than this share of its samples near zero. */
const MAX_IDLE_SHARE = 0.15;

/** Pressure plates write nothing while no foot is on them. Such blanks become 0; lost samples stay NaN. */
export function withBlanksUnloaded<Read extends Channel>(
  channels: readonly Read[],
  warnings: string[],
): Read[] {
  const filled: string[] = [];
  const result = channels.map((channel) => {
    const kind = parseChannelName(channel.name).kind ?? quantityOf(channel.unit);
    const blanks = kind === 'force' || kind === 'pressure' ? unloadedBlanks(channel) : [];
    if (blanks.length === 0) return channel;
    const samples = channel.samples.slice();
    for (const [first, end] of blanks) samples.fill(0, first, end);
    filled.push(channel.name);
    return { ...channel, samples };
  });
  if (filled.length > 0)
    warnings.push(`blanks between steps are read as no load in ${listed(filled)}`);
  return result;
}

function unloadedBlanks(channel: Channel): [first: number, end: number][] {
  const { samples } = channel;
  const blanks: [number, number][] = [];
  let peak = 0;
  for (let i = 0; i < samples.length; i++) {
    if (!Number.isNaN(samples[i])) peak = Math.max(peak, Math.abs(samples[i]));
    else if (i > 0 && Number.isNaN(samples[i - 1])) blanks[blanks.length - 1][1]++;
    else blanks.push([i, i + 1]);
  }
  if (blanks.length === 0 || peak === 0) return [];
  const written = samples.filter((value) => !Number.isNaN(value));
  const idle = written.filter((value) => Math.abs(value) < peak / 50);
  if (idle.length > MAX_IDLE_SHARE * written.length) return [];
  const isLow = (i: number) => !(Math.abs(samples[i]) > LOW_SHARE * peak);
  return blanks.filter(([first, end]) => {
    const isAtEdge = first === 0 || end === samples.length;
    const isLong = timeAt(channel, end - 1) - timeAt(channel, first) > MAX_BRIDGED_GAP_S;
    return (isAtEdge || isLong) && isLow(first - 1) && isLow(end);
  });
}
