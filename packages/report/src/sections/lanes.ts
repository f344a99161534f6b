import type { Analysis, LegSignal, ModelDecision } from '@gait/analysis';
import { decisionSpans, isWrong } from '@gait/analysis/internal';
import { type Channel, type GaitEvent, median } from '@gait/core';
import { evenlyChosen, withUnit } from '../format.js';
import type { SignalLane, SpanLane } from '../page/blocks.js';

const MAX_MUSCLES_A_LANE = 8;
const MAX_OVERVIEW_FAULTS = 150;
const MAX_OVERVIEW_SPANS = 400;
const MAX_ERROR_BINS = 200;

export function signalLane(analysis: Analysis, { channel, side }: LegSignal): SignalLane {
  const { events, referenceEvents, eventMatch } = analysis;
  const own = (list: readonly GaitEvent[] = []) =>
    list.filter((event) => !side || !event.side || event.side === side);
  const edgesS =
    analysis.stridesFrom !== 'events' && analysis.stridesFrom !== 'reference'
      ? analysis.strides.flatMap((stride) =>
          stride.side === side ? [stride.startS, stride.endS] : [],
        )
      : [];
  const faults = (what: 'missed' | 'extra') =>
    own(eventMatch?.[what]).map(({ timeS, type }) => ({
      timeS,
      label: `${what} ${type} at ${timeS.toFixed(2)} s`,
    }));
  return {
    name: withUnit(channel.name, channel.unit),
    channels: [channel],
    events: own(events),
    marksS: [...new Set(edgesS)],
    referenceEvents: own(referenceEvents),
    faults: [...faults('missed'), ...faults('extra')],
  };
}

function muscleLanes(analysis: Analysis): SignalLane[] {
  const sides = [...new Set(analysis.envelopes.map(({ side }) => side))];
  return sides.map((side) => {
    const own = analysis.envelopes.filter((envelope) => envelope.side === side);
    const shown = own.slice(0, MAX_MUSCLES_A_LANE);
    const part = shown.length < own.length ? `, the first ${shown.length} of ${own.length}` : '';
    return {
      ...signalLane(analysis, own[0]),
      name: withUnit(`${side ?? ''} sEMG envelopes${part}`.trim(), own[0].channel.unit),
      channels: shown.map(({ channel }) => channel),
    };
  });
}

/** The signals that events came from; failing those, whatever else there is. */
export function signalLanes(analysis: Analysis): SignalLane[] {
  const { sensors, signals } = analysis;
  if (signals.length === 0) return muscleLanes(analysis);
  return signals.slice(0, sensors.length || undefined).map((own) => signalLane(analysis, own));
}

/** Labelled against decided, and where they differ. */
export function labelLanes(analysis: Analysis): (SignalLane | SpanLane)[] {
  const { labels, labelColumn, decisions = [] } = analysis;
  const column = labels.find(({ name }) => name === labelColumn);
  if (decisions.length === 0) return column ? [column] : [];
  const lane = (name: string, labelOf: (decision: ModelDecision) => string) => ({
    name,
    spans: decisionSpans(decisions, labelOf),
  });
  const scored = decisions.filter(({ truth }) => truth !== undefined);
  const wrong = { ...lane('Wrong', (decision) => (isWrong(decision) ? '✕' : '')), faults: true };
  const verdict = scored.length > 0 ? [wrong] : [];
  if (decisions.some(({ label }) => typeof label === 'number')) {
    const keys = scored.length > 0 ? (['truth', 'label'] as const) : (['label'] as const);
    const channels = keys.map((key) => positions(decisions, key));
    return [{ name: 'Position in the cycle (%)', channels }, ...verdict];
  }

  // A method may score a step against a label that the column never holds, such as a transition.
  const inColumn = new Set(column?.spans.map(({ label }) => label));
  const differs = scored.some(({ truth }) => !inColumn.has(String(truth)));
  return [
    ...(column ? [{ ...column, name: 'Labelled' }] : []),
    ...(differs
      ? [lane(column ? 'Expected' : 'Labelled', ({ truth }) => String(truth ?? ''))]
      : []),
    lane('Decided', ({ label }) => String(label)),
    ...verdict,
  ];
}

function positions(decisions: readonly ModelDecision[], key: 'label' | 'truth'): Channel {
  const timesS = Float64Array.from(decisions, ({ timeS }) => timeS);
  return {
    name: key === 'label' ? 'decided' : 'labelled',
    unit: '%',
    rateHz: 1 / (median(timesS.subarray(1).map((timeS, i) => timeS - timesS[i])) || 1),
    timesS,
    samples: Float64Array.from(decisions, (decision) => Number(decision[key])),
  };
}

/** Where ribbons would blur into one colour: the share of wrong decisions over time. */
function errorShareLanes({ decisions = [], durationS }: Analysis): SignalLane[] {
  const scored = decisions.filter(({ truth }) => truth !== undefined);
  if (scored.length === 0) return [];
  const binS = Math.max(2, Math.ceil(durationS / MAX_ERROR_BINS));
  const counts = new Float64Array(Math.round(durationS / binS) + 1);
  const wrong = new Float64Array(counts.length);
  for (const decision of scored) {
    const bin = Math.round(decision.timeS / binS);
    counts[bin]++;
    if (isWrong(decision)) wrong[bin]++;
  }
  const samples = wrong.map((count, bin) => (100 * count) / counts[bin]);
  const name = `Wrong decisions in each ${binS} s (%)`;
  return [{ name, channels: [{ name, unit: '%', rateHz: 1 / binS, samples }] }];
}

/** The whole recording at once, where events would be too dense to tell apart. */
export function overviewLanes(analysis: Analysis): (SignalLane | SpanLane)[] {
  const signals = signalLanes(analysis);
  const ribbons = labelLanes(analysis).filter((lane) => 'spans' in lane);
  const isDense = ribbons.some(({ spans }) => spans.length > MAX_OVERVIEW_SPANS);
  const irregular = analysis.strides.flatMap(({ startS, endS, irregular }) =>
    irregular ? { startS, endS, label: irregular } : [],
  );
  const faults = evenlyChosen(
    signals.flatMap((lane) => lane.faults ?? []),
    MAX_OVERVIEW_FAULTS,
  );
  return [
    ...signals.slice(0, 1).map(({ name, channels }) => ({ name, channels, faults })),
    ...(irregular.length > 0 ? [{ name: 'Irregular', spans: irregular, faults: true }] : []),
    ...(isDense ? errorShareLanes(analysis) : ribbons),
  ];
}
