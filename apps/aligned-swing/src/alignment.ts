import { argMax, type DatasetEntry, standardDeviation } from '@gait/core';
import { isTransition } from '@gait/core/internal';
import { alignSwing, cutSwings, type FeatureTable, type Swing } from '@gait/intent';
import type { Block } from '@gait/report';

/** The DTW path of one steady step, with its signal before and after. */
export function showAlignment(dataset: readonly DatasetEntry[], { rows }: FeatureTable): Block[] {
  for (const { file, recording } of dataset) {
    const steady = rows.filter((row) => row.file === file && !isTransition(row.label));
    const pairs = cutSwings(recording).flatMap(({ previous, ...swing }) => {
      const row = steady.find(({ timeS }) => timeS === swing.timeS);
      return row && previous ? [{ swing, previous, label: row.label }] : [];
    });
    if (pairs.length === 0) continue;
    const { swing, previous, label } = pairs[Math.floor(pairs.length / 2)];
    const text = `A steady step (${label}) of ${file}, ending at ${swing.timeS.toFixed(2)} s, and the same leg's swing before it. All channels share the path.`;
    return [{ type: 'text', text }, ...charts(swing, previous.signals)];
  }
  return [{ type: 'text', text: 'No steady step follows another, so nothing is aligned.' }];
}

function charts({ signals, channels }: Swing, previous: Swing['signals']): Block[] {
  const { path, signals: aligned } = alignSwing(signals, previous);
  const c = argMax(
    signals.map((signal, i) => (/gyro/i.test(channels[i]) ? standardDeviation(signal) : -1)),
  );
  const pair = (title: string, label: string, own: Float64Array, before: Float64Array): Block => ({
    type: 'line',
    size: 'small',
    title,
    x: { label },
    y: { label: channels[c] },
    series: [
      { name: 'This swing', y: own },
      { name: 'The swing before', y: before, dashed: true },
    ],
  });
  const corner = { x: [0, previous[c].length - 1], y: [0, signals[c].length - 1] };
  const previousAlongPath = Float64Array.from(path.indicesB, (i) => previous[c][i]);
  return [
    {
      type: 'line',
      size: 'small',
      title: 'DTW path',
      x: { label: 'Frame of the swing before' },
      y: { label: 'Frame of this swing' },
      series: [
        { name: 'Path', x: path.indicesB, y: path.indicesA },
        { name: 'Even stretch', ...corner, dashed: true },
      ],
    },
    pair('Before alignment', 'Frame', signals[c], previous[c]),
    pair('After alignment', 'Step of the path', aligned[c], previousAlongPath),
  ];
}
