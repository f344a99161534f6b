import { type Analysis, summariseSides } from '@gait/analysis';
import type { Block } from '../page/blocks.js';
import { compact } from './strides.js';

/** More bars than this are no easier to read than the table. */
const MAX_BARS = 16;

/** The recordings side by side, in the dataset's order, over their straight, steady strides. */
export function comparisonBlocks(analyses: readonly Analysis[]): Block[] {
  const legs = analyses.flatMap(({ name, strides }) =>
    summariseSides(strides)
      .filter(({ steadyCount }) => steadyCount > 0)
      .map((leg) => ({ name, ...leg })),
  );
  const names = [...new Set(legs.map(({ name }) => name))];
  if (names.length < 2) return [];
  const sides = [...new Set(legs.map(({ side }) => side))].sort().reverse();
  const hasSpeed = legs.some(({ speedMps }) => speedMps !== undefined);
  const measures = [
    { field: 'stepsPerMinute', label: 'Cadence (steps/min)', digits: 0 },
    hasSpeed
      ? ({ field: 'speedMps', label: 'Speed (m/s)', digits: 2 } as const)
      : ({ field: 'strideVariationPercent', label: 'Stride time CV (%)', digits: 1 } as const),
  ] as const;
  const valuesOf = (side: (typeof sides)[number], { field }: (typeof measures)[number]) =>
    names.map((name) => legs.find((leg) => leg.name === name && leg.side === side)?.[field] ?? NaN);
  const charts: Block[] =
    names.length <= MAX_BARS
      ? measures.map((measure) => ({
          type: 'bars',
          title: measure.label,
          digits: measure.digits,
          categories: names,
          series: sides.map((side) => ({ name: side, values: valuesOf(side, measure) })),
        }))
      : [
          {
            type: 'scatter',
            title: 'A point for each recording and leg',
            x: { label: measures[0].label },
            y: { label: measures[1].label },
            series: sides.map((side) => ({
              name: side,
              x: valuesOf(side, measures[0]),
              y: valuesOf(side, measures[1]),
            })),
          },
        ];
  const decimals = (digits: number, ...labels: string[]) =>
    labels.map((label) => ({ label, digits }));
  const table = compact({
    title: 'Straight, steady strides',
    columns: [
      'Recording',
      'Leg',
      ...decimals(0, 'Strides', 'Cadence (steps/min)'),
      ...decimals(2, 'Speed (m/s)', 'Length (m)'),
      ...decimals(
        1,
        'Stance (%)',
        'Double support (%)',
        'Stride time CV (%)',
        'Step asymmetry (%)',
      ),
    ],
    rows: legs.map((leg) => [
      leg.name,
      leg.side,
      leg.steadyCount,
      leg.stepsPerMinute,
      leg.speedMps,
      leg.lengthM,
      leg.stancePercent,
      leg.doubleSupportPercent,
      leg.strideVariationPercent,
      leg.stepAsymmetryPercent,
    ]),
  });
  return [...charts, table];
}
