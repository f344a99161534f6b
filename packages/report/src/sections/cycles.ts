import { type Analysis, type MeanCycle, type PhaseSet, phaseDurations } from '@gait/analysis';
import { strideGroups } from '@gait/analysis/internal';
import { counted } from '../format.js';
import type { Block, LineChart } from '../page/blocks.js';
import { palettePlaces } from '../page/palette.js';
import { signalLane, signalLanes } from './lanes.js';

const METHODS: Record<PhaseSet['method'], [title: string, caption: string]> = {
  stance: ['Stance and swing', ''],
  clinical: [
    'Clinical phases',
    "From both legs' events. Single support is cut in halves and swing in thirds.",
  ],
  contact: ['Contact phases', 'From the load under the heel and the forefoot.'],
  landmark: [
    'Landmark phases',
    'From landmarks of the thigh or hip angle. They need not match the clinical phases of the same names.',
  ],
};
const EXCERPT_S = 4;

export function cycleStart({ stridesFrom }: Analysis): string {
  if (stridesFrom === 'angle') return 'peak flexion';
  if (stridesFrom === 'muscles') return 'estimated start';
  return stridesFrom === 'knee' ? 'estimated heel strike' : 'heel strike';
}

export function cycleBlocks(analysis: Analysis, cycles: readonly MeanCycle[]): Block[] {
  if (cycles.length === 0) return [];
  const start = cycleStart(analysis);
  const places = palettePlaces(strideGroups(analysis.strides));
  const charts = cycles.map(
    ({ name, unit, groups, toeOffPercent }): LineChart => ({
      type: 'line',
      title: name.replace(/_emg$/i, ''),
      size: cycles.length > 4 ? 'small' : 'medium',
      x: { label: 'Cycle (%)' },
      y: { label: unit },
      series: groups.map(({ label, count, mean, deviation }) => ({
        name: label ? `${label} (${count})` : counted(count, 'stride'),
        colour: places.get(label ?? ''),
        y: mean,
        band: {
          low: mean.map((value, i) => value - deviation[i]),
          high: mean.map((value, i) => value + deviation[i]),
        },
      })),
      marks: toeOffPercent === undefined ? [] : [{ x: toeOffPercent, label: 'toe off' }],
    }),
  );
  const text = `Mean and one standard deviation over regular strides, from ${start} to ${start}.`;
  return [{ type: 'text', text }, ...charts];
}

/** For each definition: a few strides from the middle of the walk, and the phases' usual lengths. */
export function phaseBlocks(analysis: Analysis): Block[] {
  const { phaseSets, durationS } = analysis;
  const longest = [...analysis.bouts].sort((a, b) => b.endS - b.startS - (a.endS - a.startS))[0];
  const middleS = longest ? (longest.startS + longest.endS) / 2 : durationS / 2;
  const fromS = Math.max(0, Math.min(durationS - EXCERPT_S, middleS - EXCERPT_S / 2));
  return phaseSets.flatMap(({ method, phases }): Block[] => {
    const [title, caption] = METHODS[method];
    const sides = [...new Set(phases.map(({ side }) => side))].sort().reverse();
    const ribbons = sides.map((side) => ({
      name: side ?? 'phase',
      spans: phases
        .filter((span) => span.side === side)
        .map(({ startS, endS, phase }) => ({ startS, endS, label: phase })),
    }));
    const rows = phaseDurations({ method, phases }).map(
      ({ side = 'phase', phase, count, meanS, deviationS }) => [
        side,
        phase,
        count,
        1000 * meanS,
        1000 * deviationS,
      ],
    );
    const columns = [
      'Leg',
      'Phase',
      'Count',
      ...['Mean (ms)', 'SD (ms)'].map((label) => ({ label, digits: 0 })),
    ];
    // The angles follow the sensors' signals, and landmarks belong on the first of them.
    const signals =
      method === 'landmark'
        ? [signalLane(analysis, analysis.signals[analysis.sensors.length])]
        : signalLanes(analysis);
    const signal = signals.find(({ name }) => name.startsWith(sides[0] ?? '')) ?? signals[0];
    return [
      {
        type: 'timeline',
        title,
        caption,
        lanes: signal ? [signal, ...ribbons] : ribbons,
        windows: [[fromS, Math.min(durationS, fromS + EXCERPT_S)]],
      },
      { type: 'fold', title: 'Durations', blocks: [{ type: 'table', columns, rows }] },
    ];
  });
}
