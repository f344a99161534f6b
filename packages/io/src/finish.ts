import type { FittedClock } from './clock.js';
import { type NamedDraft, spanOf } from './draft.js';
import { inspectChannels } from './inspect.js';
import { MIN_UNIX_S } from './join/align.js';
import { mapDraft } from './mapping.js';
import type { FileRecording, Reading } from './options.js';
import { withBlanksUnloaded } from './unloaded.js';
import { shown } from './wording.js';

/** Does what every format shares: the mapping, one origin of time and the checks. */
export function finishDraft(named: NamedDraft, reading: Reading): FileRecording {
  const { startS } = spanOf(named.channels);
  // A double holds Unix time only to the microsecond.
  const sinceStart = (timeS: number) =>
    Number((timeS - startS).toFixed(startS > MIN_UNIX_S ? 6 : 7));
  const shiftedTimes = new Map<FittedClock, Float64Array>();
  const place = (clock: FittedClock, length: number) => {
    const { rateHz, timesS } = clock;
    const delayS = sinceStart(clock.startS);
    if (delayS === 0) return timesS ? { rateHz, timesS: timesS.subarray(0, length) } : { rateHz };
    if (shiftedTimes.get(clock)?.length !== length) {
      shiftedTimes.set(
        clock,
        Float64Array.from({ length }, (_, i) => delayS + (timesS?.[i] ?? i / rateHz)),
      );
    }
    return { rateHz, timesS: shiftedTimes.get(clock) };
  };

  const { warnings, rateHz } = reading;
  const draft = mapDraft(named, reading);
  const placed = draft.channels.map((channel) => {
    const { name, nameInFile, formerName, description, isPlateForce, unit, samples } = channel;
    return {
      name,
      nameInFile,
      ...(formerName && { formerName }),
      ...(description && { description }),
      ...(isPlateForce && { isPlateForce }),
      unit,
      samples,
      ...place(channel.clock, samples.length),
    };
  });
  const channels = draft.isMotionCapture ? placed : withBlanksUnloaded(placed, warnings);
  const labels = draft.labels.map(({ name, values, clock }) => ({
    name,
    values,
    ...place(clock, values.length),
  }));
  if (rateHz && !named.channels.some(({ clock }) => Math.abs(clock.rateHz / rateHz - 1) < 0.005)) {
    warnings.push(
      `the given rate of ${rateHz} Hz is not used, because the file states ${shown(named.channels[0].clock.rateHz)} Hz`,
    );
  }
  const annotations = (draft.annotations ?? [])
    .filter(({ timeS }) => Number.isFinite(timeS))
    .map(({ timeS, label }) => ({ timeS: sinceStart(timeS), label }))
    .sort((a, b) => a.timeS - b.timeS);
  return {
    format: draft.format,
    startS,
    channels,
    labels,
    annotations,
    warnings: [...new Set(warnings), ...inspectChannels(channels)],
    simulated: draft.simulated ?? false,
  };
}
