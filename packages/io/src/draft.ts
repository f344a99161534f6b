import { type Annotation, convertChannel, InputError, normaliseUnit } from '@gait/core';
import { calibrated } from './calibration.js';
import type { FittedClock } from './clock.js';
import { inspectChannels } from './inspect.js';
import { createMapping } from './mapping.js';
import { labelName, recogniseName, uniqueNames } from './names.js';
import type { FileChannel, FileRecording, Reading } from './options.js';
import { listed, shown } from './wording.js';

export interface DraftChannel {
  readonly nameInFile: string;
  /** The words to recognise, where the format knows better ones than `nameInFile`. */
  readonly spelling?: string;
  readonly unit: string;
  readonly samples: Float64Array;
  readonly clock: FittedClock;
}

export interface DraftLabel {
  readonly nameInFile: string;
  readonly values: readonly string[];
  readonly clock: FittedClock;
}

/** What a format's reader found, with the file's own names and on the file's own clock. */
export interface Draft {
  readonly format: string;
  readonly channels: readonly DraftChannel[];
  readonly labels?: readonly DraftLabel[];
  readonly annotations?: readonly Annotation[];
  readonly simulated?: boolean;
}

/** Does what every format shares: one origin of time, names, units, the mapping and the checks. */
export function finishDraft(draft: Draft, reading: Reading): FileRecording {
  const found = draft.channels.filter((channel) => channel.samples.length > 0);
  if (found.length === 0)
    throw new InputError('the file holds no samples of any channel; check the export');
  const startS = found.reduce((least, { clock }) => Math.min(least, clock.startS), Infinity);
  const sinceStart = (timeS: number) => Number((timeS - startS).toFixed(7));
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

  const mapping = createMapping(reading.channels);
  const names = uniqueNames(
    found.map(({ nameInFile, spelling, unit }) => [
      ...recogniseName(spelling ?? nameInFile, unit),
      nameInFile,
    ]),
  );
  const mapped = found.flatMap(({ nameInFile, unit, samples, clock }, c): FileChannel[] => {
    const target = mapping.apply(names[c], nameInFile);
    const channel = {
      name: target.name,
      nameInFile,
      unit: normaliseUnit(unit),
      samples,
      ...place(clock, samples.length),
    };
    return target.name ? [withUnit(channel, target.unit)] : [];
  });
  const draftLabels = draft.labels ?? [];
  const labelNames = uniqueNames(draftLabels.map(({ nameInFile }) => [labelName(nameInFile)]));
  const labels = draftLabels.flatMap(({ nameInFile, values, clock }, c) => {
    const { name } = mapping.apply(labelNames[c], nameInFile, { exactOnly: true });
    return name ? [{ name, values, ...place(clock, values.length) }] : [];
  });
  checkDistinct(mapped);
  const channels = calibrated(mapped, reading.calibrations ?? {}, reading.warnings);

  const { warnings, rateHz } = reading;
  const unused = mapping.unused();
  if (unused.length > 0) warnings.push(`the channel mapping matches nothing for ${listed(unused)}`);
  if (rateHz && !found.some(({ clock }) => Math.abs(clock.rateHz / rateHz - 1) < 0.005)) {
    warnings.push(
      `the given rate of ${rateHz} Hz is not used, because the file states ${shown(found[0].clock.rateHz)} Hz`,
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

function withUnit(channel: FileChannel, unit: string): FileChannel {
  if (!unit) return channel;
  if (!channel.unit) return { ...channel, unit: normaliseUnit(unit) };
  try {
    return { ...channel, ...convertChannel(channel, unit) };
  } catch (error) {
    throw new InputError(
      `the mapping asks for "${channel.nameInFile}" in ${unit}, but it is in ${channel.unit}; map it without a unit, or with one of the same quantity`,
      { cause: error },
    );
  }
}

function checkDistinct(channels: readonly FileChannel[]): void {
  const seen = new Map<string, string>();
  for (const { name, nameInFile } of channels) {
    if (seen.has(name)) {
      throw new InputError(
        `the mapping gives both "${seen.get(name)}" and "${nameInFile}" the name ${name}; give each its own`,
      );
    }
    seen.set(name, nameInFile);
  }
}
