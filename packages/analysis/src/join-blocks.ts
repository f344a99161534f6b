import type { Channel, EvenBlock } from '@gait/core';

/** One series from a signal worked out for each block, keeping every `step`th sample. */
export function joinBlocks(
  blocks: readonly EvenBlock[],
  signalOf: (block: EvenBlock) => Float64Array,
  step = 1,
): Pick<Channel, 'samples' | 'rateHz' | 'timesS'> {
  const total = blocks.reduce((sum, { signals }) => sum + Math.ceil(signals[0].length / step), 0);
  const [samples, timesS] = [new Float64Array(total), new Float64Array(total)];
  let filled = 0;
  for (const block of blocks) {
    const signal = signalOf(block);
    for (let i = 0; i < signal.length; i += step, filled++) {
      samples[filled] = signal[i];
      timesS[filled] = block.startS + i / block.rateHz;
    }
  }
  const rateHz = (blocks[0]?.rateHz ?? 1) / step;
  const isUnbroken = blocks.length === 1 && blocks[0].startS === 0;
  return isUnbroken ? { samples, rateHz } : { samples, rateHz, timesS };
}
