import type { Channel, GaitEvent } from '@gait/core';

/** A page as plain data. Every string in it is shown as text, never read as HTML. */
export interface Report {
  readonly title: string;
  readonly subtitle?: string;
  /** Puts a banner on the page and a stamp on every chart. */
  readonly simulated?: boolean;
  readonly sections: readonly Section[];
}

/** A heading and its blocks. Neighbouring charts share a row where there is room. */
export interface Section {
  readonly title: string;
  readonly blocks: readonly Block[];
}

/** One part of a section. */
export type Block = TextBlock | ListBlock | FiguresBlock | TableBlock | FoldBlock | Chart;

/** A block that is drawn. */
export type Chart = LineChart | ScatterChart | BarChart | ConfusionChart | Timeline;

/** A paragraph; a `warning` stands out, and `code` keeps its spacing. */
export interface TextBlock {
  readonly type: 'text' | 'warning' | 'code';
  readonly text: string;
}

/** A bulleted list. */
export interface ListBlock {
  readonly type: 'list';
  readonly items: readonly string[];
}

/** Headline numbers, as a row of tiles. */
export interface FiguresBlock {
  readonly type: 'figures';
  readonly figures: readonly { label: string; value: string; note?: string }[];
}

/** What a table or chart says of itself. */
export interface Captioned {
  readonly title?: string;
  readonly caption?: string;
}

/** Rows of text and numbers. A missing value or NaN shows as a dash. */
export interface TableBlock extends Captioned {
  readonly type: 'table';
  /** A heading, or a heading with the number of decimals for its column. */
  readonly columns: readonly (string | { label: string; digits: number })[];
  readonly rows: readonly (readonly (string | number | undefined)[])[];
  /** Indices of rows that need attention. */
  readonly flaggedRows?: readonly number[];
}

/** Blocks that stay hidden until their title is clicked. */
export interface FoldBlock {
  readonly type: 'fold';
  readonly title: string;
  readonly blocks: readonly Block[];
  readonly open?: boolean;
}

/** A numeric axis. */
export interface Axis {
  readonly label?: string;
  /** Default: the data's range. */
  readonly range?: readonly [number, number];
  readonly log?: boolean;
}

/** What charts with two numeric axes share. */
export interface XyChart extends Captioned {
  readonly x?: Axis;
  readonly y?: Axis;
  /** Default `medium`, which is half the page; `small` is a third and `wide` is all of it. */
  readonly size?: 'small' | 'medium' | 'wide';
}

/** One line. NaN leaves a gap. */
export interface LineSeries {
  readonly name?: string;
  /** Default: 0, 1, 2 and so on. */
  readonly x?: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Shaded around the line. */
  readonly band?: { readonly low: ArrayLike<number>; readonly high: ArrayLike<number> };
  /** Stretches of the x axis, drawn as bars under the plot. */
  readonly bars?: readonly { readonly from: number; readonly to: number }[];
  /** Places on the x axis, drawn as dashed rules in the line's colour. */
  readonly rulesX?: readonly number[];
  /** A place in the palette of eight, so that lines can share a colour. Default: the next. */
  readonly colour?: number;
  readonly dashed?: boolean;
  /** Thin and grey: context for the other lines. */
  readonly faint?: boolean;
}

/** Lines. Long ones are thinned for drawing, keeping their peaks. */
export interface LineChart extends XyChart {
  readonly type: 'line';
  readonly series: readonly LineSeries[];
  /** With `x` alone a vertical rule, with `y` alone a horizontal one, with both a point. */
  readonly marks?: readonly { x?: number; y?: number; label?: string }[];
  /** Shaded stretches of the x axis. */
  readonly spans?: readonly { from: number; to: number; label?: string }[];
}

/** Points, with a colour and symbol for each series. At most 3000 are drawn, evenly chosen. */
export interface ScatterChart extends XyChart {
  readonly type: 'scatter';
  readonly series: readonly { name?: string; x: ArrayLike<number>; y: ArrayLike<number> }[];
}

/** Horizontal bars from zero: a group for each category, and in it a bar for each series. */
export interface BarChart extends Captioned {
  readonly type: 'bars';
  readonly categories: readonly string[];
  readonly series: readonly { name?: string; values: ArrayLike<number> }[];
  /** What the values are, with their unit. */
  readonly valueLabel?: string;
  /** Decimals of the value beside each bar. */
  readonly digits?: number;
}

/** `counts[i][j]` is how often `labels[i]` was decided as `labels[j]`. */
export interface ConfusionChart extends Captioned {
  readonly type: 'confusion';
  readonly labels: readonly string[];
  readonly counts: readonly ArrayLike<number>[];
}

/** A labelled stretch of time. */
export interface Span {
  readonly startS: number;
  readonly endS: number;
  readonly label: string;
}

/** Signals on one scale, with events over them. */
export interface SignalLane {
  readonly name: string;
  readonly channels: readonly Channel[];
  readonly events?: readonly GaitEvent[];
  /** Drawn under the signal, where `events` are drawn above it. */
  readonly referenceEvents?: readonly GaitEvent[];
  /** Times marked with a plain rule. */
  readonly marksS?: readonly number[];
  /** Marked with a cross. */
  readonly faults?: readonly { timeS: number; label: string }[];
}

/** A ribbon of labels. A label `a>b` takes both modes' colours. */
export interface SpanLane {
  readonly name: string;
  readonly spans: readonly Span[];
  /** Draws every span in the colour of errors. */
  readonly faults?: boolean;
}

/** Lanes over one time axis. */
export interface Timeline extends Captioned {
  readonly type: 'timeline';
  readonly lanes: readonly (SignalLane | SpanLane)[];
  /** The stretches to draw, as `[fromS, toS]`, one below another. */
  readonly windows: readonly (readonly [number, number])[];
}
