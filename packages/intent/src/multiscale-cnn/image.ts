import { InputError, mean } from '@gait/core';
import { extractFeatures } from '@gait/emg';
import { answerRuns } from '../label-runs.js';
import type { Labelled, Setup } from '../method.js';
import type { Reader } from '../neural/learner.js';
import type { MultiscaleCnnSettings } from './settings.js';
import type { EmgWindow } from './windows.js';

/** A column is (log(amplitude + floor) - centre): the floor keeps a resting muscle's noise small. */
export const LOG_AMPLITUDE = { floor: 0.005, centre: -3.5 };

/** Keeps the logarithm of a silent window finite. */
const MIN_FEATURE = 1e-6;

/** Standard deviations of how one wearer's electrodes and effort differ from another's. */
const LOG_GAIN = { effort: 0.3, muscle: 0.5 };
/** The share of rows that are silenced, so that no phase rests on one muscle. */
const SILENCED = 0.15;

/**
 * Each muscle's largest size in a cycle, averaged over the cycles. A cycle begins whenever a
 * recording's first label comes round again. Only the given windows are read.
 */
export function meanCyclePeaks(
  examples: readonly Labelled<EmgWindow>[],
  { channels, settings }: Setup<MultiscaleCnnSettings>,
): number[] {
  const recordings = new Map<unknown, { startsS: number[]; peaks: number[][] }>();
  for (const { answers, example } of examples) {
    let own = recordings.get(answers);
    if (!own) {
      const runs = answerRuns(answers).filter(({ label }) => label !== undefined);
      const starts = runs.filter(({ label }) => label === runs[0].label);
      own = { startsS: starts.map(({ startS }) => startS), peaks: [] };
      recordings.set(answers, own);
    }
    const cycle = own.startsS.findLastIndex((startS, i) => i === 0 || startS <= example.timeS);
    own.peaks[cycle] ??= channels.map(() => 0);
    const peaks = own.peaks[cycle];
    example.signals.forEach((signal, c) => {
      for (let i = example.end - settings.windowSamples; i < example.end; i++)
        peaks[c] = Math.max(peaks[c], Math.abs(signal[i]));
    });
  }
  const cycles = [...recordings.values()].flatMap(({ peaks }) => peaks.filter(Boolean));
  return channels.map(({ name }, c) => {
    const reference = mean(cycles.map((peaks) => peaks[c]));
    if (reference > 0) return reference;
    throw new InputError(`${name} is flat in every training recording; leave the channel out`);
  });
}

/** A row for each muscle, divided by its reference; for LDA, the logs of two features of each. */
export function imageReader(
  references: readonly number[],
  { model, windowSamples, columnSamples }: MultiscaleCnnSettings,
): Reader<EmgWindow> {
  if (model === 'lda') {
    return {
      size: 2 * references.length,
      read({ signals, end }, input) {
        const window = signals.map((signal) => signal.subarray(end - windowSamples, end));
        const features = extractFeatures(window, { features: ['mav', 'waveform-length'] });
        input.set(features.map((value, f) => Math.log(value / references[f >> 1] + MIN_FEATURE)));
      },
    };
  }
  const columns = windowSamples / columnSamples;
  return {
    size: references.length * columns,
    read({ signals, end }, input, random) {
      const effort = random?.normal(0, LOG_GAIN.effort);
      signals.forEach((signal, c) => {
        const row = input.subarray(c * columns, (c + 1) * columns);
        let gain = 1 / references[c];
        // Swapping an electrode's two leads only turns the signal over.
        if (random)
          gain *= Math.exp(random.normal(effort, LOG_GAIN.muscle)) * (random.next() < 0.5 ? -1 : 1);
        if (random && random.next() < SILENCED) row.fill(0);
        else writeRow(row, signal.subarray(end - windowSamples, end), gain, columnSamples);
      });
    },
  };
}

function writeRow(row: Float32Array, window: Float64Array, gain: number, columnSamples: number) {
  if (columnSamples === 1) {
    for (let i = 0; i < row.length; i++) row[i] = gain * window[i];
    return;
  }
  const scale = Math.abs(gain) / columnSamples;
  for (let column = 0, i = 0; column < row.length; column++) {
    let sum = 0;
    for (const last = i + columnSamples; i < last; i++) sum += Math.abs(window[i]);
    row[column] = Math.log(scale * sum + LOG_AMPLITUDE.floor) - LOG_AMPLITUDE.centre;
  }
}
