import type { Analysis, MuscleActivity } from '@gait/analysis';
import { counted } from '../format.js';
import type { Block, LineChart, LineSeries } from '../page/blocks.js';
import { cycleBlocks, cycleStart } from './cycles.js';

const SIDE_COLOURS = { right: 0, left: 1 };
const PROBLEMS: Record<MuscleActivity['problems'][number]['kind'], string> = {
  missing: 'samples are missing',
  flat: 'flat',
  clipped: 'clipped',
  saturated: 'saturated',
  mains: 'mains hum',
  movement: 'swamped by movement',
  noise: 'only noise',
};

function titleOf({ muscle, nameInFile, side }: MuscleActivity): string {
  if (muscle) return muscle[0].toUpperCase() + muscle.slice(1).replaceAll('_', ' ');
  // Without its side, an unknown name finds its twin on the other leg.
  const sideWord = new RegExp(
    `^(${side}|${side?.[0]})[ _.]*(?=.)|(?<=.)[ _.]+(${side}|${side?.[0]})$`,
    'i',
  );
  return side ? nameInFile.replace(sideWord, '') : nameInFile;
}

/** A small plot for each muscle, left against right, and the co-contraction of opposing ones. */
export function muscleBlocks(analysis: Analysis): Block[] {
  const drawn = analysis.muscles.filter(({ mean }) => mean.some(Number.isFinite));
  if (drawn.length === 0) return [];
  const plots: MuscleActivity[][] = [];
  for (const muscle of drawn) {
    const twin = plots.find(
      ([first, second]) =>
        !second &&
        titleOf(first) === titleOf(muscle) &&
        first.unit === muscle.unit &&
        first.side !== muscle.side,
    );
    if (twin) twin[muscle.side === 'right' ? 'unshift' : 'push'](muscle);
    else plots.push([muscle]);
  }
  const start = cycleStart(analysis);
  const text = `Mean and one standard deviation over regular strides, from ${start} to ${start}. A bar under a plot shows where the muscle is active in at least half of them, and a dashed line is toe off. Here ${analysis.strideSource}.`;
  const blocks: Block[] = [
    { type: 'text', text },
    ...plots.map(muscleChart),
    ...pairBlocks(analysis),
  ];
  if (analysis.muscleCycles.some(({ groups }) => groups.length > 1))
    blocks.push({
      type: 'fold',
      title: 'By label',
      blocks: cycleBlocks(analysis, analysis.muscleCycles),
    });
  return blocks;
}

function muscleChart(muscles: readonly MuscleActivity[]): LineChart {
  const series = muscles.map(
    ({ side, averaged, estimated, mean, deviation, usualBursts, toeOffPercent }): LineSeries => ({
      name: `${side ? `${side}, ` : ''}${counted(averaged, estimated ? 'estimated cycle' : 'stride')}`,
      colour: SIDE_COLOURS[side ?? 'right'],
      y: mean,
      band: {
        low: mean.map((value, i) => Math.max(Math.min(0, value), value - deviation[i])),
        high: mean.map((value, i) => value + deviation[i]),
      },
      bars: usualBursts.map(({ fromPercent, toPercent }) => ({ from: fromPercent, to: toPercent })),
      rulesX: toeOffPercent === undefined ? [] : [toeOffPercent],
    }),
  );
  const faults = muscles.flatMap(({ nameInFile, problems }) =>
    problems.length > 0
      ? `${nameInFile}: ${problems.map(({ kind }) => PROBLEMS[kind]).join(', ')}.`
      : [],
  );
  return {
    type: 'line',
    title: titleOf(muscles[0]),
    caption: faults.join(' ') || undefined,
    size: 'small',
    x: { label: 'Cycle (%)' },
    y: { label: muscles[0].unit },
    series,
  };
}

function pairBlocks({ muscles, musclePairs }: Analysis): Block[] {
  if (musclePairs.length === 0) return [];
  const titles = new Map(muscles.map((muscle) => [muscle.name, titleOf(muscle)]));
  const table: Block = {
    type: 'table',
    caption:
      'Overlap runs from 0, never active together, to 1. Intensity also grows with the effort of both.',
    columns: [
      'Leg',
      'Muscle',
      'Against',
      ...['Overlap', 'Intensity'].map((label) => ({ label, digits: 2 })),
    ],
    rows: musclePairs.map(({ side, first, second, overlap, intensity }) => [
      side,
      titles.get(first),
      titles.get(second),
      overlap,
      intensity,
    ]),
  };
  return [{ type: 'fold', title: 'Co-contraction', blocks: [table] }];
}
