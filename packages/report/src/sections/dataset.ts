import { type Analysis, poolAnalyses } from '@gait/analysis';
import { faultTimes } from '@gait/analysis/internal';
import { counted } from '../format.js';
import { headlines } from '../headlines.js';
import type { Block, Section } from '../page/blocks.js';
import { decisionBlocks, eventBlocks } from './agreement.js';
import { comparisonBlocks } from './comparison.js';
import { recordingSections, warningBlocks } from './recording.js';
import { overviewBlocks, signalBlocks, wholeOf } from './signals.js';
import { compact, parameterBlocks } from './strides.js';

/** These keep a page of hundreds of recordings to a few megabytes. */
const MAX_IN_FULL = 6;
const MAX_DRAWN = 100;

export function datasetSections(analyses: readonly Analysis[]): Section[] {
  const pooled = poolAnalyses(analyses);
  const ranked = analyses
    .map((analysis) => ({ analysis, errors: faultTimes(analysis).length }))
    .sort((a, b) => b.errors - a.errors || b.analysis.warnings.length - a.analysis.warnings.length);
  const folds = ranked.slice(0, MAX_DRAWN).map(({ analysis, errors }, rank): Block => {
    const blocks =
      rank < MAX_IN_FULL
        ? recordingSections(analysis, { rows: 3, strides: 200 }).flatMap(
            ({ title, blocks }): Block[] => {
              if (blocks.length === 0) return [];
              return ['Summary', 'Signals'].includes(title)
                ? [...blocks]
                : [{ type: 'fold', title, blocks }];
            },
          )
        : [
            ...warningBlocks(analysis.warnings),
            ...overviewBlocks(analysis),
            ...signalBlocks(analysis, wholeOf(analysis), 1),
          ];
    const title = errors > 0 ? `${analysis.name}: ${counted(errors, 'error')}` : analysis.name;
    return { type: 'fold', title, blocks, open: rank === 0 };
  });
  const limits = [
    'Those with the most errors and warnings come first.',
    analyses.length > MAX_DRAWN ? `${MAX_DRAWN} of ${analyses.length} are drawn.` : '',
    analyses.length > MAX_IN_FULL
      ? `The first ${MAX_IN_FULL} have cycles, phases and strides; analyse any other alone to see its own.`
      : '',
  ];
  return [
    {
      title: 'Summary',
      blocks: [
        { type: 'figures', figures: headlines(analyses, pooled) },
        ...commonWarnings(analyses),
      ],
    },
    {
      title: 'Agreement',
      blocks: [...eventBlocks(pooled), ...decisionBlocks(pooled, analyses[0].labelColumn)],
    },
    { title: 'Recordings', blocks: [recordingTable(ranked.map(({ analysis }) => analysis))] },
    { title: 'Comparison', blocks: comparisonBlocks(analyses) },
    { title: 'Strides', blocks: parameterBlocks(pooled) },
    {
      title: 'Signals',
      blocks: [{ type: 'text', text: limits.filter(Boolean).join(' ') }, ...folds],
    },
  ];
}

/** Each warning once, with how many recordings have it. */
function commonWarnings(analyses: readonly Analysis[]): Block[] {
  const names = new Map<string, string[]>();
  for (const { name, warnings } of analyses) {
    for (const warning of warnings) names.set(warning, [...(names.get(warning) ?? []), name]);
  }
  const texts = [...names]
    .sort((a, b) => b[1].length - a[1].length)
    .map(
      ([warning, own]) =>
        `${own.length === 1 ? own[0] : counted(own.length, 'recording')}: ${warning}`,
    );
  return warningBlocks(texts);
}

function recordingTable(analyses: readonly Analysis[]): Block {
  const decimals = (digits: number, ...labels: string[]) =>
    labels.map((label) => ({ label, digits }));
  return compact({
    title: `All ${analyses.length}, those with the most errors first`,
    columns: [
      'Recording',
      ...decimals(1, 'Length (s)'),
      ...decimals(0, 'Strides', 'Cadence (steps/min)'),
      ...decimals(2, 'Speed (m/s)'),
      ...decimals(0, 'Missed events', 'Extra events', 'Event error (ms)'),
      ...decimals(1, 'Decisions right (%)', 'Cycle error (%)'),
      'Warnings',
    ],
    rows: analyses.map((analysis) => {
      const { stepsPerMinute, speedMps } = analysis.strideSummary.parameters;
      const pooled = poolAnalyses(analysis);
      const events = pooled.events?.all;
      const { classes, cycleError } = pooled.decisions;
      return [
        analysis.name,
        analysis.durationS,
        analysis.strides.length,
        stepsPerMinute?.mean,
        speedMps?.mean,
        events?.missed,
        events?.extra,
        events && 1000 * events.meanAbsoluteErrorS,
        classes && 100 * classes.accuracy,
        cycleError,
        analysis.warnings.length,
      ];
    }),
    flaggedRows: analyses.flatMap(({ eventMatch }, i) =>
      eventMatch && eventMatch.missed.length + eventMatch.extra.length > 0 ? i : [],
    ),
  });
}
