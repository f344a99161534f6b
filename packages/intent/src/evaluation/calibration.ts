import { lastTimeS } from '@gait/core';
import { calibrateModel } from '../calibrate.js';
import type { FitContext, LabelledEntry } from '../method.js';
import type { Recogniser } from '../model.js';
import { type Outcome, outcomesAtEveryInstant, type Trace } from './outcomes.js';
import type { ClassResult, CycleResult } from './scores.js';

/** Both scores are on the recordings that calibration did not touch. */
export interface CalibrationResult {
  /** The most that was taken of each person. */
  readonly calibrationS: number;
  readonly before: ClassResult | CycleResult;
  readonly after: ClassResult | CycleResult;
}

/** One person's outcomes without and with calibration. */
export interface CalibrationOutcomes {
  readonly before: Outcome[];
  readonly after: Outcome[];
}

/** Adapts `model` to each person's first seconds, taken from at most half of their recordings. */
export async function tryCalibration(
  model: Recogniser,
  traces: readonly Trace[],
  calibrationS: number,
  { seed, signal }: Pick<FitContext, 'seed' | 'signal'>,
): Promise<CalibrationOutcomes[]> {
  const results: CalibrationOutcomes[] = [];
  for (const subject of new Set(traces.map(({ entry }) => entry.subject))) {
    const own = traces.filter(({ entry }) => entry.subject === subject);
    const given = firstSeconds(own.slice(0, Math.floor(own.length / 2)), calibrationS);
    if (given.length === 0) continue;
    const adapted = await calibrateModel(model, given, { seed, signal });
    const rest = own.slice(given.length);
    results.push({
      before: rest.flatMap(outcomesAtEveryInstant),
      after: rest.flatMap((trace) =>
        outcomesAtEveryInstant({ ...trace, decisions: adapted.predict(trace.entry.recording) }),
      ),
    });
  }
  return results;
}

function firstSeconds(sources: readonly LabelledEntry[], totalS: number): LabelledEntry['entry'][] {
  let leftS = totalS;
  return sources.flatMap(({ entry }) => {
    const keptS = leftS;
    leftS -= lastTimeS(entry.recording);
    if (keptS <= 0) return [];
    const channels = entry.recording.channels.map((channel) => {
      const count = Math.ceil(keptS * channel.rateHz);
      return {
        ...channel,
        samples: channel.samples.subarray(0, count),
        timesS: channel.timesS?.subarray(0, count),
      };
    });
    return [{ ...entry, recording: { ...entry.recording, channels } }];
  });
}
