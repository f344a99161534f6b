import { type DatasetEntry, evenBlocks, mean, standardDeviation } from '@gait/core';
import { MAX_BRIDGED_GAP_S } from '@gait/core/internal';
import { welch } from '@gait/dsp';
import { type FeatureRow, type FeatureTable, rebuildLowBand } from '@gait/intent';
import type { Block } from '@gait/report';

const EXCERPT_S = 7;

/** The two features, with a colour for each speed. */
export function featureScatter(
  title: string,
  names: readonly string[],
  rows: readonly Pick<FeatureRow, 'label' | 'values'>[],
): Block {
  const series = [...new Set(rows.map(({ label }) => label))].sort().map((name) => {
    const own = rows.filter(({ label }) => label === name);
    return { name, x: own.map(({ values }) => values[0]), y: own.map(({ values }) => values[1]) };
  });
  return { type: 'scatter', title, x: { label: names[0] }, y: { label: names[1] }, series };
}

/** The acceleration of the first excerpt of each speed, through the method's steps. */
export function traceExcerpts(dataset: readonly DatasetEntry[], { channels, rows }: FeatureTable) {
  const firsts = rows.filter((row, i) => rows.findIndex(({ label }) => label === row.label) === i);
  return firsts.map(({ file, label, timeS }) => {
    const [channel] = dataset
      .filter((entry) => entry.file === file)
      .flatMap(({ recording }) => recording.channels)
      .filter(({ name }) => name.toLowerCase() === channels[0].name.toLowerCase());
    const blocks = evenBlocks([channel], { maxGapS: MAX_BRIDGED_GAP_S }).filter(
      ({ startS }) => startS < timeS,
    );
    const { startS, rateHz, signals } = blocks[blocks.length - 1];
    const end = Math.round((timeS - startS) * rateHz) + 1;
    const raw = signals[0].subarray(Math.max(0, end - Math.round(EXCERPT_S * rateHz)), end);
    return {
      title: `${label}: ${file}`,
      axis: { label: `${channel.name}${channel.unit && ` (${channel.unit})`}` },
      timesS: raw.map((_, i) => i / rateHz),
      rateHz,
      raw,
      ...rebuildLowBand(raw, { rateHz }),
    };
  });
}

type Trace = ReturnType<typeof traceExcerpts>[number];

export function againstRaw(trace: Trace, step: 'denoised' | 'rebuilt'): Block {
  const { title, axis, timesS, raw } = trace;
  const kept = (100 * standardDeviation(trace[step])) / standardDeviation(raw);
  return {
    type: 'line',
    size: step === 'denoised' ? 'wide' : 'medium',
    title,
    caption: `The ${step} signal keeps ${kept.toFixed(1)}% of the raw standard deviation.`,
    x: { label: 'Time (s)' },
    y: axis,
    series: [
      { name: 'raw', x: timesS, y: raw, colour: 1 },
      { name: step, x: timesS, y: trace[step], colour: 0 },
      { name: 'removed', x: timesS, y: raw.map((value, i) => value - trace[step][i]), colour: 2 },
    ],
  };
}

export function spectrumChart({ title, rateHz, raw, rebuilt, bandHz }: Trace): Block {
  const windowSamples = Math.min(raw.length, Math.round(2 * rateHz));
  const [before, after] = [raw, rebuilt].map((signal) => welch(signal, { rateHz, windowSamples }));
  const inBand = before.density.map((value, i) =>
    before.frequenciesHz[i] <= bandHz[1] ? value : 0,
  );
  const share = (100 * mean(inBand)) / mean(before.density);
  return {
    type: 'line',
    title,
    caption: `The band from 0 to ${bandHz[1].toFixed(1)} Hz holds ${share.toFixed(1)}% of the raw power. db1 rebuilds a signal as a staircase, which adds some power above the band.`,
    x: { label: 'Frequency (Hz)' },
    y: { label: 'Power density', log: true },
    spans: [{ from: bandHz[0], to: bandHz[1], label: 'rebuilt band' }],
    series: [
      { name: 'raw', x: before.frequenciesHz, y: before.density, colour: 1 },
      { name: 'rebuilt', x: after.frequenciesHz, y: after.density, colour: 0 },
    ],
  };
}
