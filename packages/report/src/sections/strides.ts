import type { Analysis, PooledAnalyses } from '@gait/analysis';
import { counted, formatNumber } from '../format.js';
import type { Block, TableBlock } from '../page/blocks.js';

type StrideParameter = keyof Analysis['strideSummary']['parameters'];
type Spread = { mean: number; deviation?: number };
type Column = { label: string; digits: number };

const PARAMETERS: Record<StrideParameter, Column> = {
  strideS: { label: 'Stride (s)', digits: 3 },
  stepS: { label: 'Step (s)', digits: 3 },
  stanceS: { label: 'Stance (s)', digits: 3 },
  swingS: { label: 'Swing (s)', digits: 3 },
  doubleSupportS: { label: 'Double support (s)', digits: 3 },
  stepsPerMinute: { label: 'Cadence (steps/min)', digits: 1 },
  lengthM: { label: 'Length (m)', digits: 2 },
  speedMps: { label: 'Speed (m/s)', digits: 2 },
};
const NAMES = Object.keys(PARAMETERS) as StrideParameter[];

/** Leaves out the columns that no row fills. */
export function compact(table: Omit<TableBlock, 'type'>): TableBlock {
  const isFilled = (value: unknown) => value !== undefined && value !== '' && !Number.isNaN(value);
  const kept = table.columns.map((_, c) => table.rows.some((row) => isFilled(row[c])));
  return {
    ...table,
    type: 'table',
    columns: table.columns.filter((_, c) => kept[c]),
    rows: table.rows.map((row) => row.filter((_, c) => kept[c])),
  };
}

function spreadText(spread: Spread | undefined, { digits }: Column): string | undefined {
  if (!spread) return undefined;
  const deviation =
    spread.deviation === undefined ? '' : ` ± ${formatNumber(spread.deviation, digits)}`;
  return formatNumber(spread.mean, digits) + deviation;
}

export function parameterBlocks(pooled: PooledAnalyses): Block[] {
  const { parameters, used, leftOut } = pooled.strideSummary;
  if (used === 0) return [];
  const hasBothLegs = Boolean(parameters.strideS?.left && parameters.strideS.right);
  const overall = compact({
    title: 'Stride parameters',
    columns: [
      'Parameter',
      ...['Mean ± SD', 'Left', 'Right', 'Variation (%)', 'Asymmetry (%)'].map((label) => ({
        label,
        digits: 1,
      })),
    ],
    rows: NAMES.flatMap((name) => {
      const all = parameters[name];
      if (!all) return [];
      const spreads = hasBothLegs ? [all, all.left, all.right] : [all, undefined, undefined];
      const texts = spreads.map((spread) => spreadText(spread, PARAMETERS[name]));
      return [[PARAMETERS[name].label, ...texts, all.variationPercent, all.asymmetryPercent]];
    }),
    caption: `Over ${counted(used, 'regular stride')}${leftOut > 0 ? `, leaving out ${leftOut}` : ''}.${hasBothLegs ? ' Asymmetry is right less left, over their mean.' : ''}`,
  });
  if (pooled.byLabel.length < 2) return [overall];
  const byLabel = compact({
    title: 'By label',
    columns: ['Label', 'Strides', ...Object.values(PARAMETERS)],
    rows: pooled.byLabel.map(({ label, strideSummary: own }) => [
      label,
      own.used,
      ...NAMES.map((name) => own.parameters[name]?.mean),
    ]),
  });
  return [overall, byLabel];
}

export function strideTable({ strides }: Analysis, maxRows: number): Block[] {
  if (strides.length === 0) return [];
  const shown = strides.slice(0, maxRows);
  const methods = [
    ...new Set(strides.flatMap(({ lengthMethod }) => lengthMethod?.replaceAll('_', ' ') ?? [])),
  ];
  return [
    compact({
      title:
        shown.length < strides.length
          ? `The first ${shown.length} of ${strides.length} strides`
          : `Every stride (${strides.length})`,
      columns: [
        { label: 'Start (s)', digits: 2 },
        'Leg',
        'Label',
        ...Object.values(PARAMETERS),
        { label: 'Turn (deg)', digits: 0 },
        { label: 'Rise (m)', digits: 2 },
        'Irregular',
      ],
      rows: shown.map((stride) => [
        stride.startS,
        stride.side,
        stride.label,
        ...NAMES.map((name) => stride[name]),
        stride.turnDeg,
        stride.riseM,
        stride.irregular ?? '',
      ]),
      caption:
        methods.length > 0 ? `Lengths come from the ${methods.join(' and the ')}.` : undefined,
      flaggedRows: shown.flatMap(({ irregular }, i) => (irregular ? i : [])),
    }),
  ];
}
