import { type Channel, evenBlocks } from '@gait/core';
import { listed, MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import {
  checkMuscle,
  conditionEmg,
  findMuscles,
  type MuscleChannel,
  type MuscleProblem,
  rectifiedEnvelope,
} from '@gait/emg';
import { joinBlocks } from './join-blocks.js';

/** Slower than this, a channel cannot hold raw sEMG. */
const MIN_EMG_RATE_HZ = 100;
const ENVELOPE_RATE_HZ = 100;

/** A muscle's channel, with its envelope. */
export interface Muscle extends MuscleChannel<Channel & { readonly nameInFile?: string }> {
  readonly envelope: Channel;
  readonly problems: readonly MuscleProblem[];
}

/** Whether a channel's level says nothing of when its muscle works. */
export const isSilent = ({ problems, envelope }: Muscle) =>
  problems.some(({ kind }) => kind === 'noise') ||
  envelope.samples.every((value) => value === envelope.samples[0]);

/** Each sEMG channel as an envelope. It takes only the steps that the file's maker has not taken. */
export function readMuscles(channels: readonly Channel[]) {
  const warnings = new Set<string>();
  const muscles = findMuscles(channels).map((found): Muscle => {
    const { channel, form } = found;
    const { name, unit, rateHz } = channel;
    const { problems, mainsHz } = checkMuscle(found);
    if (rateHz < MIN_EMG_RATE_HZ) return { ...found, envelope: channel, problems };
    const envelope = joinBlocks(
      evenBlocks([channel], { maxGapS: MAX_BRIDGED_GAP_S }),
      ({ signals: [signal] }) => {
        if (form === 'envelope') return signal;
        if (form === 'rectified') return rectifiedEnvelope(signal, { rateHz });
        const conditioned = conditionEmg(signal, { rateHz, mainsHz });
        for (const warning of conditioned.warnings) warnings.add(warning);
        return rectifiedEnvelope(conditioned.signals, { rateHz });
      },
      Math.floor(rateHz / ENVELOPE_RATE_HZ),
    );
    return { ...found, envelope: { name, unit, ...envelope }, problems };
  });
  const note = (text: string, isSo: (muscle: Muscle) => boolean) => {
    const names = muscles.filter(isSo).map(({ channel }) => channel.name);
    return names.length > 0 ? [`${text}: ${listed(names)}`] : [];
  };
  const guesses = note('taken for sEMG by the signal alone', ({ knownBy }) => knownBy === 'signal');
  const notes = [
    ...note('already rectified, so only smoothed', ({ form }) => form === 'rectified'),
    ...note('already an envelope, so used as recorded', ({ form }) => form === 'envelope'),
  ];
  for (const { channel } of muscles) {
    const { rateHz, samples } = channel;
    if (rateHz >= MIN_EMG_RATE_HZ) continue;
    if (samples.filter((value) => value < 0).length > samples.length / 4)
      warnings.add(`sEMG at ${rateHz} Hz is too slow to be raw, so it is shown as recorded`);
  }
  return { muscles, warnings: [...guesses, ...warnings], notes };
}
