import { checkFinite, checkPositive } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { denoise } from '@gait/dsp';
import { decomposePackets, maxLevel, packetBands, reconstructPackets } from '@gait/wavelet';

/** Options of `rebuildLowBand`. */
export interface LowBandOptions {
  readonly rateHz: number;
  /** Every packet node that begins below this is kept. Default 50. */
  readonly highestHz?: number;
}

/** A signal after each of the two steps of `packet-knn`, and what its rate made of them. */
export interface LowBand {
  readonly denoised: Float64Array;
  readonly rebuilt: Float64Array;
  /** The depth of the denoising: 5, or less at a low rate or on few samples; 0 is none. */
  readonly denoiseLevel: number;
  /** The nominal band of the kept nodes. */
  readonly bandHz: readonly [number, number];
}

export const MAX_HZ = 50;
const MAX_DENOISING = 5;
const PACKET_LEVEL = 3;
/** Thresholds shrink details alone, so the approximation must reach this far to spare the gait. */
const GAIT_BAND_HZ = 6;

/** Denoises with sym6, then rebuilds the low band from 3 levels of db1 packets. Offline. */
export function rebuildLowBand(signal: ArrayLike<number>, options: LowBandOptions): LowBand {
  warnOfMisspeltOptions('rebuildLowBand', options, ['rateHz', 'highestHz']);
  const { rateHz, highestHz = MAX_HZ } = options;
  checkPositive('rebuildLowBand', 'rateHz', rateHz);
  checkPositive('rebuildLowBand', 'highestHz', highestHz);
  checkPositive('rebuildLowBand', 'signal.length', signal.length);
  checkFinite('rebuildLowBand', 'signal', signal);

  const sparingLevel = Math.max(0, Math.floor(Math.log2(rateHz / GAIT_BAND_HZ)) - 1);
  const level = Math.min(MAX_DENOISING, sparingLevel, maxLevel(signal.length, 'sym6'));
  const denoised =
    level > 0
      ? denoise(signal, { wavelet: 'sym6', level, rule: 'birge-massart', alpha: 2 })
      : Float64Array.from(signal);

  const kept = packetBands({ level: PACKET_LEVEL, rateHz }).filter(([low]) => low < highestHz);
  const packets = decomposePackets(denoised, { wavelet: 'db1', level: PACKET_LEVEL });
  const rebuilt = reconstructPackets(packets, { nodes: [...kept.keys()] });
  return { denoised, rebuilt, denoiseLevel: level, bandHz: [0, kept[kept.length - 1][1]] };
}
