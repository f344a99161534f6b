import type { GaitEvent } from '@gait/core';
import { type EventScores, type StrideSummary, scoreEvents, summariseStrides } from '@gait/segment';
import type { Analysis } from './analysis.js';
import { meanStanceShare, strideGroups } from './mean-cycles.js';
import { type DecisionScores, scoreDecisions } from './scores.js';

/** The figures of one or more recordings. Each stride, event and decision counts once. */
export interface PooledAnalyses {
  /** Irregular strides included. */
  readonly strideCount: number;
  readonly boutCount: number;
  readonly strideSummary: StrideSummary;
  /** For each of the six commonest labels that are no transition. */
  readonly byLabel: readonly { readonly label: string; readonly strideSummary: StrideSummary }[];
  /** The mean share of a regular stride that is stance. Absent without toe offs. */
  readonly stanceShare?: number;
  /** Against the reference events. Absent without any. */
  readonly events?: Readonly<Record<'all' | GaitEvent['type'], EventScores>>;
  readonly decisions: DecisionScores;
}

/**
 * Stride parameters and scores of one analysis, or over several.
 *
 * @example
 * ```ts
 * const pooled = poolAnalyses(dataset.map((entry) => analyzeRecording(entry.recording)));
 * pooled.byLabel.map(({ label }) => label); // => ['level_walk', 'stair_ascent']
 * ```
 */
export function poolAnalyses(analyses: Analysis | readonly Analysis[]): PooledAnalyses {
  const all = [analyses].flat();
  const strides = all.flatMap((analysis) => analysis.strides);
  const matches = all.flatMap(({ eventMatch }) => eventMatch ?? []);
  const scoresOf = (type?: GaitEvent['type']) => scoreEvents(matches, { type });
  return {
    strideCount: strides.length,
    boutCount: all.reduce((sum, { bouts }) => sum + bouts.length, 0),
    strideSummary: summariseStrides(strides),
    byLabel: strideGroups(strides).map((label) => ({
      label,
      strideSummary: summariseStrides(strides.filter((stride) => stride.label === label)),
    })),
    stanceShare: meanStanceShare(strides),
    events:
      matches.length > 0
        ? { all: scoresOf(), heel_strike: scoresOf('heel_strike'), toe_off: scoresOf('toe_off') }
        : undefined,
    decisions: scoreDecisions(all.flatMap(({ decisions = [] }) => decisions)),
  };
}
