import { type Channel, evenBlocks, parseChannelName } from '@gait/core';
import { finiteRange, MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { checkEmgQuality, conditionEmg, rectifiedEnvelope } from '@gait/emg';
import type { ChannelCheck, LegSignal } from './analysis.js';
import { joinBlocks } from './join-blocks.js';

/** Slower than this, a channel cannot hold raw sEMG. */
const MIN_EMG_RATE_HZ = 100;
const ENVELOPE_RATE_HZ = 100;

const isEmg = ({ name, samples }: Channel) =>
  parseChannelName(name).kind === 'emg' && samples.length > 0;
const isRawEmg = (channel: Channel) => isEmg(channel) && channel.rateHz >= MIN_EMG_RATE_HZ;

/** Each sEMG channel band-passed, cleared of any hum, rectified and smoothed. */
export function muscleEnvelopes(channels: readonly Channel[]) {
  const warnings = new Set<string>();
  const envelopes = channels.filter(isEmg).map((channel): LegSignal => {
    const { name, unit, rateHz } = channel;
    const { side } = parseChannelName(name);
    if (!isRawEmg(channel)) {
      warnings.add(`sEMG at ${rateHz} Hz is too slow to be raw, so it is shown as recorded`);
      return { channel, side };
    }
    const [quality] = checkEmgQuality(channel.samples, { rateHz });
    const mainsHz = quality.problems.some(({ kind }) => kind === 'mains')
      ? quality.mainsHz
      : undefined;
    const envelope = joinBlocks(
      evenBlocks([channel], { maxGapS: MAX_BRIDGED_GAP_S }),
      ({ signals }) => {
        const conditioned = conditionEmg(signals[0], { rateHz, mainsHz });
        for (const warning of conditioned.warnings) warnings.add(warning);
        return rectifiedEnvelope(conditioned.signals, { rateHz });
      },
      Math.floor(rateHz / ENVELOPE_RATE_HZ),
    );
    return { channel: { name, unit, ...envelope }, side };
  });
  return { envelopes, warnings: [...warnings] };
}

export function checkChannel(channel: Channel): ChannelCheck {
  const { name, unit, rateHz, samples } = channel;
  const [min, max] = finiteRange(samples);
  const problems: string[] = [];
  if (isRawEmg(channel)) {
    problems.push(
      ...checkEmgQuality(samples, { rateHz })[0].problems.map(({ message }) => message),
    );
  } else {
    const missing = samples.reduce((count, value) => count + Number(!Number.isFinite(value)), 0);
    if (missing > 0)
      problems.push(`${((100 * missing) / samples.length).toFixed(1)}% of samples are missing`);
    if (samples.length === 0) problems.push('it has no samples');
    if (min === max) problems.push('it never changes');
  }
  return { name, unit, rateHz, min, max, problems };
}
