import type { Channel } from '@gait/core';
import { finiteRange, listed } from '@gait/core/internal';
import type { ChannelCheck } from './analysis.js';
import type { Muscle } from './muscles.js';

/** A laboratory's file has hundreds of markers, each of them unseen for a while. */
const MAX_CHANNEL_WARNINGS = 12;

/** The state of every channel, and the warnings that follow from it. */
export function checkChannels(channels: readonly Channel[], muscles: readonly Muscle[]) {
  const emg = new Map<Channel, Muscle>(muscles.map((muscle) => [muscle.channel, muscle]));
  const checks = channels.map((channel): ChannelCheck => {
    const { name, unit, rateHz, samples } = channel;
    const [min, max] = finiteRange(samples);
    const problems = emg.get(channel)?.problems.map(({ message }) => message);
    return { name, unit, rateHz, min, max, problems: problems ?? problemsOf(samples, min === max) };
  });
  const others = checks.filter(({ problems }, c) => problems.length > 0 && !emg.has(channels[c]));
  const unnamed = others.length > MAX_CHANNEL_WARNINGS ? others : [];
  const warnings = checks
    .filter((check) => !unnamed.includes(check))
    .flatMap(({ name, problems }) => problems.map((problem) => `${name}: ${problem}`));
  if (unnamed.length > 0) {
    const names = listed(unnamed.map(({ name }) => name));
    warnings.push(`${unnamed.length} channels miss samples or never change: ${names}`);
  }
  return { checks, warnings };
}

function problemsOf(samples: Float64Array, isConstant: boolean): string[] {
  const problems: string[] = [];
  const missing = samples.reduce((count, value) => count + Number(!Number.isFinite(value)), 0);
  if (missing > 0)
    problems.push(`${((100 * missing) / samples.length).toFixed(1)}% of samples are missing`);
  if (samples.length === 0) problems.push('it has no samples');
  if (isConstant) problems.push('it never changes');
  return problems;
}
