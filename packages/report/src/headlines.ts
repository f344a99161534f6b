import { type Analysis, type PooledAnalyses, poolAnalyses } from '@gait/analysis';
import { decidedShares } from '@gait/analysis/internal';
import { counted, formatDuration, formatNumber, formatPercent } from './format.js';
import type { FiguresBlock } from './page/blocks.js';

export function listOf(caller: string, analyses: Analysis | readonly Analysis[]): Analysis[] {
  const all = [analyses].flat();
  if (all.length === 0) throw new RangeError(`${caller}: analyses must hold at least one analysis`);
  return all;
}

/** One line that names the recording or recordings. */
export function describe(analyses: readonly Analysis[]): string {
  const duration = formatDuration(analyses.reduce((sum, { durationS }) => sum + durationS, 0));
  const sensors = new Set(analyses.flatMap(({ sensors }) => sensors.map(({ name }) => name)));
  const name = analyses.length === 1 ? analyses[0].name : counted(analyses.length, 'recording');
  return `${name}: ${duration}${sensors.size > 0 ? `, events from ${[...sensors].join(', ')}` : ''}`;
}

/** The few figures that both the page and the text summary lead with. */
export function headlines(
  analyses: readonly Analysis[],
  pooled: PooledAnalyses,
): FiguresBlock['figures'] {
  const { strideCount, boutCount, stanceShare } = pooled;
  const { parameters, leftOut } = pooled.strideSummary;
  const { stepsPerMinute, speedMps, lengthM } = parameters;
  const isEstimated = analyses.some(
    ({ stridesFrom }) => stridesFrom !== 'events' && stridesFrom !== 'reference',
  );
  const figures = [
    {
      label: 'Strides',
      value: String(strideCount),
      note: `in ${counted(boutCount, 'bout')}${leftOut > 0 ? `; ${leftOut} irregular` : ''}${isEstimated ? '; estimated' : ''}`,
    },
  ];
  if (stepsPerMinute) {
    figures.push({
      label: 'Cadence',
      value: formatNumber(stepsPerMinute.mean, 0),
      note: 'steps a minute',
    });
  }
  if (stanceShare !== undefined) {
    figures.push({ label: 'Stance', value: formatPercent(stanceShare), note: 'of the stride' });
  }
  if (speedMps && lengthM) {
    const note = `strides of ${formatNumber(lengthM.mean, 2)} m`;
    figures.push({ label: 'Speed', value: `${formatNumber(speedMps.mean, 2)} m/s`, note });
  }

  const events = pooled.events?.all;
  if (events && events.matched + events.missed > 0) {
    figures.push({
      label: 'Events found',
      value: formatPercent(events.recall),
      note: `${events.missed} missed, ${events.extra} extra; mean error ${formatNumber(1000 * events.meanAbsoluteErrorS, 0)} ms`,
    });
  }
  const shares = decidedShares(analyses);
  if (shares.length > 0) {
    const [[label, share], ...others] = shares;
    const rest = others.map(([name, part]) => `; ${name} ${formatPercent(part)}`).join('');
    figures.push({ label: 'Decided most', value: formatPercent(share), note: label + rest });
  }
  const { count, scored, wrong, classes, cycleError } = pooled.decisions;
  if (classes) {
    const note = `${wrong} wrong of ${scored} scored`;
    figures.push({ label: 'Decisions right', value: formatPercent(classes.accuracy), note });
  } else if (cycleError !== undefined) {
    const note = `RMS, over ${counted(scored, 'decision')}`;
    figures.push({ label: 'Cycle error', value: formatPercent(cycleError / 100), note });
  } else if (analyses.some(({ decisions }) => decisions) && shares.length === 0) {
    figures.push({ label: 'Decisions', value: String(count), note: 'none has a label to check' });
  }
  return figures;
}

/** A few lines of plain text: the headline figures of one analysis, or of several pooled. */
export function summarizeAnalysis(analyses: Analysis | readonly Analysis[]): string {
  const all = listOf('summarizeAnalysis', analyses);
  const mark = all.some(({ simulated }) => simulated) ? 'SIMULATED ' : '';
  const lines = headlines(all, poolAnalyses(all)).map(
    ({ label, value, note }) => `  ${label.padEnd(16)}${value.padStart(8)}  ${note}`,
  );
  const notes = all.length === 1 ? all[0].notes.map((note) => `  Note: ${note}`) : [];
  return [mark + describe(all), ...lines, ...notes].join('\n');
}
