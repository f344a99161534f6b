import type { Analysis, JointCycle, PathPoint } from '@gait/analysis';
import { finiteRange } from '@gait/core/internal';
import { counted, formatNumber } from '../format.js';
import type { Block, LineChart } from '../page/blocks.js';
import { MEDIUM_ASPECT } from '../page/xy-charts.js';

const MAX_MARKED_TURNS = 12;
const MAX_LISTED_TURNS = 200;
const JOINTS = { hip: 'Hip flexion', knee: 'Knee flexion', ankle: 'Ankle dorsiflexion' } as const;
const ZEROS = { standing: 'quiet standing', walking: 'assumed from the walking' };

const wayOf = (angleDeg: number) => (angleDeg > 0 ? 'left' : 'right');

function pathChart(path: readonly PathPoint[], turns: NonNullable<Analysis['turns']>): LineChart {
  const [x, y] = [path.map(({ xM }) => xM), path.map(({ yM }) => yM)];
  const [xs, ys] = [x, y].map(finiteRange);
  // A metre is as long on both axes, so that a right angle looks like one.
  const halfM = 0.65 * Math.max((xs[1] - xs[0]) / MEDIUM_ASPECT, ys[1] - ys[0], 1);
  const around = ([low, high]: number[], half: number) =>
    [(low + high) / 2 - half, (low + high) / 2 + half] as const;
  const marked = turns.length > MAX_MARKED_TURNS ? [] : turns;
  const marks = marked.flatMap(({ startS, endS, angleDeg }) => {
    const offS = ({ timeS }: PathPoint) => Math.abs(timeS - (startS + endS) / 2);
    const [at] = path
      .filter((point) => offS(point) < endS - startS + 1)
      .sort((a, b) => offS(a) - offS(b));
    return at
      ? { x: at.xM, y: at.yM, label: `${formatNumber(Math.abs(angleDeg), 0)}° ${wayOf(angleDeg)}` }
      : [];
  });
  return {
    type: 'line',
    title: 'From above',
    caption:
      'Strides laid end to end. Errors add up along the way, and a treadmill shows as a straight line.',
    x: { label: 'Ahead (m)', range: around(xs, halfM * MEDIUM_ASPECT) },
    y: { label: 'To the left (m)', range: around(ys, halfM) },
    series: [{ x, y }],
    marks: [{ x: 0, y: 0, label: 'start' }, ...marks],
  };
}

export function pathBlocks({ path = [], turns = [] }: Analysis): Block[] {
  const blocks: Block[] = path.length > 2 ? [pathChart(path, turns)] : [];
  if (turns.length === 0) return blocks;
  const shown = turns.slice(0, MAX_LISTED_TURNS);
  blocks.push({
    type: 'table',
    title: `${shown.length < turns.length ? `The first ${shown.length} of ` : ''}${counted(turns.length, 'turn')}`,
    columns: [
      { label: 'Start (s)', digits: 1 },
      'To the',
      { label: 'Angle (deg)', digits: 0 },
      { label: 'Duration (s)', digits: 1 },
    ],
    rows: shown.map(({ startS, endS, angleDeg }) => [
      startS,
      wayOf(angleDeg),
      Math.abs(angleDeg),
      endS - startS,
    ]),
  });
  return blocks;
}

export function jointBlocks({ jointCycles = [] }: Analysis): Block[] {
  if (jointCycles.length === 0) return [];
  const line = ({ side, count, mean, deviation }: JointCycle) => ({
    name: side ? `${side} (${count})` : counted(count, 'stride'),
    colour: side === 'left' ? 1 : 0,
    dashed: side === 'left',
    y: mean,
    band: {
      low: mean.map((deg, i) => deg - deviation[i]),
      high: mean.map((deg, i) => deg + deviation[i]),
    },
  });
  const charts = Object.entries(JOINTS).flatMap(([joint, title]): LineChart[] => {
    const own = jointCycles.filter((cycle) => cycle.joint === joint);
    if (own.length === 0) return [];
    const zeros = [...new Set(own.map(({ zero }) => ZEROS[zero]))].join(', or ');
    const caption = `Zero is ${zeros}.${joint === 'knee' ? '' : ' Unvalidated.'}`;
    return [
      {
        type: 'line',
        title,
        caption,
        size: 'small',
        x: { label: 'Cycle (%)' },
        y: { label: 'deg' },
        series: own.map(line),
      },
    ];
  });
  return [
    {
      type: 'text',
      text: 'Mean and one standard deviation over straight, steady strides, from heel strike to heel strike.',
    },
    ...charts,
  ];
}
