import type { PooledAnalyses } from '@gait/analysis';
import { CYCLE_TOLERANCE, EDGE_S, TOLERANCE_S } from '@gait/analysis/internal';
import { counted, formatPercent } from '../format.js';
import type { Block } from '../page/blocks.js';

const EVENT_NAMES = { heel_strike: 'Heel strike', toe_off: 'Toe off' } as const;

export function eventBlocks({ events }: PooledAnalyses): Block[] {
  if (!events) return [];
  const rows = (['heel_strike', 'toe_off'] as const).flatMap((type) => {
    const scores = events[type];
    const { matched, missed, extra } = scores;
    if (matched + missed + extra === 0) return [];
    const shares = [scores.recall, scores.precision].map((share) => 100 * share);
    const errors = [scores.biasS, scores.meanAbsoluteErrorS].map((errorS) => 1000 * errorS);
    return [[EVENT_NAMES[type], matched, missed, extra, ...shares, ...errors]];
  });
  if (rows.length === 0) return [];
  const measures = ['Recall (%)', 'Precision (%)', 'Bias (ms)', 'Mean absolute error (ms)'];
  return [
    {
      type: 'table',
      title: 'Events against the reference',
      columns: [
        'Event',
        'Matched',
        'Missed',
        'Extra',
        ...measures.map((label) => ({ label, digits: 1 })),
      ],
      rows,
      caption: `Events match within ${1000 * TOLERANCE_S} ms, and a positive bias is late. Left out: ${EDGE_S} s at either end of a recording, and events before a leg's first reference event or after its last.`,
    },
  ];
}

export function decisionBlocks({ decisions }: PooledAnalyses, column?: string): Block[] {
  const { count, scored, wrong, classes, cycleError } = decisions;
  if (scored === 0) return [];
  const unscored =
    count > scored ? ` ${count - scored} more have no label to be scored against.` : '';
  const caution = 'A model flatters itself on people it was trained on.';
  if (!classes) {
    const text = `The position in the cycle is off by ${formatPercent((cycleError ?? NaN) / 100)} (root mean square), and by more than ${CYCLE_TOLERANCE}% in ${wrong} of ${counted(scored, 'decision')}.${unscored} ${caution}`;
    return [{ type: 'text', text }];
  }
  return [
    {
      type: 'confusion',
      title: `Decisions against ${column ? `the column ${column}` : 'the labels'}`,
      labels: classes.labels,
      counts: classes.confusion,
      caption: `${scored - wrong} of ${counted(scored, 'decision')} are right; balanced accuracy is ${formatPercent(classes.balancedAccuracy)}, and the majority answer would score ${formatPercent(classes.majorityAccuracy)}.${unscored} ${caution}`,
    },
  ];
}
