import type { Analysis } from '@gait/analysis';
import { faultTimes } from '@gait/analysis/internal';
import { median } from '@gait/core';
import { counted, evenlyChosen } from '../format.js';
import type { Block, Timeline } from '../page/blocks.js';
import { labelLanes, overviewLanes, signalLanes } from './lanes.js';

type Window = readonly [number, number];

/** Seconds in a row: few enough to tell events apart, and fewer where labels change within a stride. */
const ROW_S = 20;
const PHASE_ROW_S = 8;
const OPEN_ROWS = 3;

const LANE_NOTES: Record<string, string> = {
  Irregular:
    'Irregular marks strides unlike their neighbours, where an event may be missed or extra.',
  Expected:
    "Expected is what each decision is scored against, by the method's own reading of the labels.",
};

function rowsOf(analysis: Analysis, [fromS, toS]: Window): Window[] {
  const spans = analysis.labels.find(({ name }) => name === analysis.labelColumn)?.spans ?? [];
  const isBrief = median(spans.map(({ startS, endS }) => endS - startS)) < 0.6;
  const count = Math.max(1, Math.ceil((toS - fromS) / (isBrief ? PHASE_ROW_S : ROW_S) - 0.25));
  const rowS = (toS - fromS) / count;
  return Array.from({ length: count }, (_, i) => [fromS + i * rowS, fromS + (i + 1) * rowS]);
}

/** Half for the rows with the most errors, and the rest spread over the recording. */
function chooseRows(analysis: Analysis, rows: readonly Window[], most: number): Window[] {
  const [fromS, nextS] = rows[0];
  const faults = rows.map(() => 0);
  for (const timeS of faultTimes(analysis)) {
    const row = Math.floor((timeS - fromS) / (nextS - fromS));
    if (row >= 0 && row < rows.length) faults[row]++;
  }
  const worst = rows
    .map((_, i) => i)
    .filter((i) => faults[i] > 0)
    .sort((a, b) => faults[b] - faults[a])
    .slice(0, Math.ceil(most / 2))
    .map((i) => rows[i]);
  const others = evenlyChosen(
    rows.filter((row) => !worst.includes(row)),
    most - worst.length,
  );
  return [...worst, ...others].sort((a, b) => a[0] - b[0]);
}

/** A recording of one sample still needs an axis. */
export function wholeOf({ durationS }: Analysis): Window {
  return [0, durationS || 1];
}

/** Nothing for a recording that fits in one row anyway. */
export function overviewBlocks(analysis: Analysis): Block[] {
  const whole = wholeOf(analysis);
  if (rowsOf(analysis, whole).length === 1) return [];
  const lanes = overviewLanes(analysis);
  const caption = lanes
    .flatMap(({ name }) => (Object.hasOwn(LANE_NOTES, name) ? LANE_NOTES[name] : []))
    .join(' ');
  return [{ type: 'timeline', title: 'The whole recording', caption, lanes, windows: [whole] }];
}

export function signalBlocks(analysis: Analysis, range: Window, maxRows: number): Block[] {
  const all = rowsOf(analysis, range);
  const rows = chooseRows(analysis, all, maxRows);
  const lanes = [...signalLanes(analysis), ...labelLanes(analysis)];
  const timeline = (windows: Window[]): Timeline => ({ type: 'timeline', lanes, windows });
  const blocks: Block[] = [];
  if (rows.length < all.length) {
    const how = faultTimes(analysis).length > 0 ? 'by most errors and then evenly' : 'evenly';
    blocks.push({
      type: 'text',
      text: `Drawn here: ${rows.length} of ${all.length} stretches, chosen ${how}. Every figure covers the whole recording.`,
    });
  }
  if (rows.length <= OPEN_ROWS + 1) return [...blocks, timeline(rows)];
  const rest = rows.slice(OPEN_ROWS);
  const title = `${counted(rest.length, 'more row')}, from ${rest[0][0].toFixed(0)} s`;
  return [
    ...blocks,
    timeline(rows.slice(0, OPEN_ROWS)),
    { type: 'fold', title, blocks: [timeline(rest)] },
  ];
}
