import type { Markish, PlotOptions, ScaleOptions } from '@observablehq/plot';
import { evenlyChosen, formatNumber } from '../format.js';
import type { Axis, LineChart, ScatterChart, XyChart } from './blocks.js';
import { FAINT, INK, MUTED, seriesColour } from './palette.js';
import { type Drawing, type LegendEntry, type Plotter, WIDTHS } from './plotter.js';
import { thinnedIndices } from './thin.js';

const MAX_POINTS = 3000;
const HEIGHTS = { small: 220, medium: 300, wide: 280 };
const MARGIN_BOTTOM = 40;
/** The height of a series' row of bars. */
const BAR_ROW = 7;
/** The width over the height of what a medium chart draws in, inside its margins. */
export const MEDIUM_ASPECT = (WIDTHS.medium - 48 - 20) / (HEIGHTS.medium - 28 - 40);
const SYMBOLS = [
  ['circle', '●'],
  ['triangle', '▲'],
  ['square', '■'],
  ['diamond', '◆'],
  ['cross', '✚'],
] as const;

export function drawLines({ plot, toSvg }: Plotter, chart: LineChart): Drawing {
  const { size = 'medium', marks = [], spans = [] } = chart;
  const legend: LegendEntry[] = [];
  const under: Markish[] = [];
  const over: Markish[] = [];
  let coloured = 0;
  let barRows = 0;
  for (const { name, x, y, band, bars, rulesX, dashed, faint, colour: place } of chart.series) {
    checkLengths(chart, y.length, [x, band?.low, band?.high]);
    const colour = faint ? FAINT : seriesColour(place ?? coloured++);
    const indices = thinnedIndices(y, WIDTHS[size]);
    const pick = (values: ArrayLike<number>) => indices.map((i) => finiteOrNaN(values[i]));
    const xs = x ? pick(x) : indices;
    if (band) {
      const [y1, y2] = [band.low, band.high].map(pick);
      under.push(plot.areaY(indices, { x: xs, y1, y2, fill: colour, fillOpacity: 0.18 }));
    }
    const style = { stroke: colour, strokeWidth: faint ? 0.8 : 1.8 };
    const strokeDasharray = dashed ? '5 4' : undefined;
    (faint ? under : over).push(
      plot.line(indices, { x: xs, y: pick(y), ...style, strokeDasharray }),
    );
    if (rulesX) under.push(plot.ruleX(rulesX, { stroke: colour, strokeDasharray: '3 3' }));
    if (bars) {
      // The bars lie under the axis, which must then start at 0.
      under.push(plot.ruleY([0], { stroke: FAINT }));
      const y = HEIGHTS[size] - MARGIN_BOTTOM - BAR_ROW * (barRows++ + 0.5);
      const bar = { y: { value: () => y, scale: null }, stroke: colour, strokeWidth: BAR_ROW - 2 };
      over.push(plot.ruleY(bars, { x1: 'from', x2: 'to', ...bar }));
    }
    if (name) legend.push({ glyph: dashed ? '╍' : '━', colour, label: name });
  }

  const vertical = marks.filter((mark) => mark.y === undefined);
  const horizontal = marks.filter((mark) => mark.x === undefined);
  const points = marks.filter((mark) => mark.x !== undefined && mark.y !== undefined);
  const rule = { stroke: MUTED, strokeDasharray: '3 3' };
  const label = { text: 'label', fill: MUTED, stroke: 'white' };
  const middle = spans.map(({ from, to }) => (from + to) / 2);
  const svg = toSvg(
    xyOptions(
      chart,
      [
        plot.rect(spans, { x1: 'from', x2: 'to', fill: FAINT, fillOpacity: 0.2, inset: 0.5 }),
        ...under,
        ...over,
        plot.ruleX(vertical, { x: 'x', ...rule }),
        plot.ruleY(horizontal, { y: 'y', ...rule }),
        plot.dot(points, { x: 'x', y: 'y', fill: INK, r: 3.5 }),
        plot.text(spans, { x: middle, frameAnchor: 'top', dy: 4, ...label }),
        plot.text(vertical, { x: 'x', frameAnchor: 'top', textAnchor: 'start', dx: 4, ...label }),
        plot.text(horizontal, { y: 'y', frameAnchor: 'right', dy: -8, ...label }),
        plot.text(points, { x: 'x', y: 'y', dy: -11, ...label, fill: INK }),
      ],
      0,
      barRows && BAR_ROW * barRows + 3,
    ),
  );
  return { svgs: [svg], legend, size };
}

export function drawScatter({ plot, toSvg }: Plotter, chart: ScatterChart): Drawing {
  const total = chart.series.reduce((sum, { y }) => sum + y.length, 0);
  const legend: LegendEntry[] = [];
  const dots = chart.series.map(({ name, x, y }, index) => {
    checkLengths(chart, y.length, [x]);
    const colour = seriesColour(index);
    const [symbol, glyph] = SYMBOLS[index % SYMBOLS.length];
    if (name) legend.push({ glyph, colour, label: name });
    const points = evenlyChosen(
      Array.from(y, (value, i) => [x[i], value].map(finiteOrNaN)),
      Math.ceil((MAX_POINTS * y.length) / total),
    );
    return plot.dot(points, { symbol, fill: colour, fillOpacity: 0.75, r: total > 400 ? 2 : 3.5 });
  });
  return { svgs: [toSvg(xyOptions(chart, dots, 8))], legend, size: chart.size ?? 'medium' };
}

function xyOptions(
  { x, y, size = 'medium' }: XyChart,
  marks: Markish[],
  inset = 0,
  below = 0,
): PlotOptions {
  const scale = ({ label, range, log }: Axis = {}): ScaleOptions => ({
    label: label ?? null,
    labelArrow: 'none',
    domain: range,
    type: log ? 'log' : 'linear',
    tickFormat: log ? undefined : (value: number) => formatNumber(value),
  });
  return {
    width: WIDTHS[size],
    height: HEIGHTS[size],
    marginLeft: 48,
    marginTop: 28,
    marginBottom: MARGIN_BOTTOM,
    x: { ...scale(x), labelAnchor: 'center', inset },
    y: { ...scale(y), grid: true, nice: !y?.range, inset, insetBottom: inset + below, tickSize: 0 },
    clip: Boolean(x?.range ?? y?.range),
    marks,
  };
}

function finiteOrNaN(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

export function checkLengths(
  chart: { type: string; title?: string },
  length: number,
  arrays: readonly (ArrayLike<unknown> | undefined)[],
): void {
  const odd = arrays.find((values) => values && values.length !== length);
  if (odd) {
    throw new RangeError(
      `renderReport: the ${chart.type} block "${chart.title ?? ''}" has ${odd.length} values where it must have ${length}`,
    );
  }
}
