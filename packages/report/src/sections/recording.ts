import { type Analysis, poolAnalyses } from '@gait/analysis';
import { counted } from '../format.js';
import { headlines } from '../headlines.js';
import type { Block, Section } from '../page/blocks.js';
import { decisionBlocks, eventBlocks } from './agreement.js';
import { cycleBlocks, phaseBlocks } from './cycles.js';
import { jointBlocks, pathBlocks } from './movement.js';
import { muscleBlocks } from './muscles.js';
import { overviewBlocks, signalBlocks, wholeOf } from './signals.js';
import { compact, parameterBlocks, strideTable } from './strides.js';

/** How much of a recording is drawn. */
export interface Detail {
  readonly rows: number;
  readonly strides: number;
  readonly rangeS?: readonly [number, number];
}

const OPEN_WARNINGS = 3;

export function warningBlocks(warnings: readonly string[]): Block[] {
  const open = warnings.slice(0, OPEN_WARNINGS).map((text): Block => ({ type: 'warning', text }));
  const items = warnings.slice(OPEN_WARNINGS);
  if (items.length === 0) return open;
  const title = counted(items.length, 'more warning');
  return [...open, { type: 'fold', title, blocks: [{ type: 'list', items }] }];
}

export function recordingSections(analysis: Analysis, detail: Detail): Section[] {
  const { notes, warnings } = analysis;
  const pooled = poolAnalyses(analysis);
  // The reader reports clipping and gaps in its own words, naming the channels.
  const channels = analysis.channels.map((check) =>
    check.problems.length === 0 &&
    warnings.some((text) => text.split(/[\s,:;]+/).includes(check.name))
      ? { ...check, problems: ['see the warnings'] }
      : check,
  );
  const channelTable = compact({
    columns: ['Channel', 'Unit', 'Rate (Hz)', 'Lowest', 'Highest', 'Problems'],
    rows: channels.map(({ name, unit, rateHz, min, max, problems }) => [
      name,
      unit,
      rateHz,
      min,
      max,
      problems.join('; ') || 'none found',
    ]),
    flaggedRows: channels.flatMap(({ problems }, i) => (problems.length > 0 ? i : [])),
  });
  const sections: Record<string, Block[]> = {
    Summary: [
      { type: 'figures', figures: headlines([analysis], pooled) },
      ...warningBlocks(analysis.warnings),
      ...overviewBlocks(analysis),
    ],
    Signals: signalBlocks(analysis, detail.rangeS ?? wholeOf(analysis), detail.rows),
    Agreement: [...eventBlocks(pooled), ...decisionBlocks(pooled, analysis.labelColumn)],
    'Mean cycle': cycleBlocks(analysis, analysis.cycles),
    'Joint angles': jointBlocks(analysis),
    'Path and turns': pathBlocks(analysis),
    'Muscle activity': muscleBlocks(analysis),
    Phases: phaseBlocks(analysis),
    Strides: [...parameterBlocks(pooled), ...strideTable(analysis, detail.strides)],
    Notes: notes.length > 0 ? [{ type: 'list', items: notes }] : [],
    Channels: [channelTable],
  };
  return Object.entries(sections).map(([title, blocks]) => ({ title, blocks }));
}
