import { formatNumber, formatPercent, shortened } from '../format.js';
import type { BarChart, ConfusionChart } from './blocks.js';
import { BLUE, FAULT, INK, MUTED, seriesColour } from './palette.js';
import { CHARACTER_WIDTH, type Drawing, type Plotter, WIDTHS } from './plotter.js';
import { checkLengths } from './xy-charts.js';

const MAX_LABEL = 30;
const BAR_HEIGHT = 18;

/** Categories are placed by index, so two with one name stay apart. */
function categoryAxis(labels: readonly string[]) {
  const names = labels.map((label) => shortened(label, MAX_LABEL));
  return {
    margin: 16 + CHARACTER_WIDTH * Math.max(0, ...names.map((name) => name.length)),
    scale: {
      type: 'band' as const,
      domain: names.map((_, i) => i),
      tickFormat: (i: number) => names[i],
      tickSize: 0,
      label: null,
    },
  };
}

export function drawBars({ plot, toSvg }: Plotter, chart: BarChart): Drawing {
  const { categories, series, valueLabel, digits } = chart;
  const { margin, scale } = categoryAxis(categories);
  const bars = series.flatMap(({ values }, member) => {
    checkLengths(chart, categories.length, [values]);
    return Array.from(values, (value, group) => ({
      group,
      member,
      value: Number.isFinite(value) ? value : 0,
      text: formatNumber(value, digits),
      colour: seriesColour(member),
    }));
  });
  const place = { fy: 'group', y: 'member' };
  const ends = bars.map(({ value }) => Math.max(0, value));
  const svg = toSvg({
    width: WIDTHS.medium,
    height: 50 + categories.length * (series.length * BAR_HEIGHT + 10),
    marginLeft: margin,
    marginRight: 50,
    marginTop: 6,
    marginBottom: 40,
    x: { label: valueLabel ?? null, labelAnchor: 'center', labelArrow: 'none', grid: true },
    y: { type: 'band', axis: null, padding: 0.08 },
    fy: { ...scale, axis: 'left', paddingInner: 10 / (series.length * BAR_HEIGHT + 10) },
    marks: [
      plot.barX(bars, { ...place, x: 'value', fill: 'colour' }),
      plot.text(bars, { ...place, x: ends, text: 'text', textAnchor: 'start', dx: 5, fill: INK }),
    ],
  });
  const legend = series.flatMap(({ name }, i) =>
    name ? [{ glyph: '■', colour: seriesColour(i), label: name }] : [],
  );
  return { svgs: [svg], legend, size: 'medium' };
}

export function drawConfusion({ plot, toSvg }: Plotter, chart: ConfusionChart): Drawing {
  const { labels, counts } = chart;
  checkLengths(chart, labels.length, [counts, ...counts]);
  const totals = counts.map((row) => Array.from(row).reduce((sum, count) => sum + count, 0));
  const cells = counts.flatMap((values, row) =>
    Array.from(values, (count, column) => {
      const share = count / totals[row];
      return {
        row,
        column,
        text: count > 0 ? formatNumber(count) : '',
        colour: count > 0 ? (row === column ? BLUE : FAULT) : MUTED,
        opacity: count > 0 ? 0.14 + 0.86 * share : 0.05,
        ink: share > 0.65 ? '#ffffff' : INK,
        title: `${labels[row]} decided as ${labels[column]}: ${count} (${formatPercent(share)})`,
      };
    }),
  );
  const { margin, scale } = categoryAxis(labels);
  const side = labels.length * (labels.length > 8 ? 40 : 52);
  const width = margin + side + 76;
  const marginBottom = 0.65 * margin + 30;
  const place = { x: 'column', y: 'row' };
  const recalls = counts.map((row, i) => formatPercent(row[i] / totals[i]));
  const beside = { frameAnchor: 'right', textAnchor: 'start', dx: 8, fill: MUTED } as const;
  const svg = toSvg({
    width,
    height: 24 + 0.75 * side + marginBottom,
    marginLeft: margin + 20,
    marginRight: 56,
    marginTop: 24,
    marginBottom,
    x: { ...scale, tickRotate: -38, label: 'Decided', padding: 0.05 },
    y: { ...scale, label: 'Labelled', padding: 0.06 },
    opacity: { type: 'identity' },
    marks: [
      plot.cell(cells, { ...place, fill: 'colour', fillOpacity: 'opacity', rx: 3, title: 'title' }),
      plot.text(cells, { ...place, text: 'text', fill: 'ink', pointerEvents: 'none' }),
      plot.text(recalls, { y: scale.domain, ...beside }),
      plot.text(['Recall'], { ...beside, frameAnchor: 'top-right', dy: -16 }),
    ],
  });
  const size = width > WIDTHS.medium + 60 ? 'wide' : 'medium';
  return { svgs: [svg], legend: [], size, minWidth: 0.7 * width };
}
