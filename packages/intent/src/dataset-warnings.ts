import type { ChannelInfo } from '@gait/core';
import { indexOfChannel } from '@gait/core/internal';
import { findChannel, isWanted, listed, neverChanges, sensorChannels } from './inputs.js';
import type { LabelledEntry } from './method.js';
import type { MethodOptions } from './training-plan.js';

/** The channels that no model of this dataset can take, and labels that may be slips of the pen. */
export function datasetWarnings(
  entries: readonly LabelledEntry[],
  options: MethodOptions,
  used: readonly ChannelInfo[],
): string[] {
  return [...leftOutChannels(entries, options, used), ...lookalikeLabels(entries)];
}

function leftOutChannels(
  entries: readonly LabelledEntry[],
  { label, channels: wanted }: MethodOptions,
  used: readonly ChannelInfo[],
): string[] {
  const sensors = entries.flatMap((entry) => sensorChannels(entry, label));
  const byReason = new Map<string, string[]>();
  for (const name of new Set(sensors.map((sensor) => sensor.name.toLowerCase()))) {
    if (!isWanted(name, wanted) || indexOfChannel(used, name) >= 0) continue;
    const lacking = entries.filter((entry) => !findChannel(entry, name));
    if (lacking.length === 0 && !neverChanges(entries, name)) continue;
    const files = listed(
      lacking.map(({ entry }) => entry.file),
      3,
    );
    const reason = lacking.length > 0 ? `absent from ${files}` : 'dead in every recording';
    byReason.set(reason, [...(byReason.get(reason) ?? []), name]);
  }
  return [...byReason].map(([reason, names]) => `Left out, as ${reason}: ${listed(names)}.`);
}

function lookalikeLabels(entries: readonly LabelledEntry[]): string[] {
  if (entries[0].answers.kind !== 'class') return [];
  const spellings = new Map<string, string>();
  const warnings: string[] = [];
  for (const label of classesIn(entries)) {
    const plain = label.toLowerCase().replace(/(?<=\p{L})[\s_-]+(?=\p{L})/gu, '');
    const other = spellings.get(plain);
    if (other === undefined) spellings.set(plain, label);
    else
      warnings.push(
        `"${other}" and "${label}" count as different classes; if they are the same, spell them alike.`,
      );
  }
  return warnings;
}

/** Classes of the tested recordings that training never shows. */
export function unlearnedLabels(
  training: readonly LabelledEntry[],
  tested: readonly LabelledEntry[],
): string[] {
  const known = classesIn(training);
  const unlearned = classesIn(tested).filter((label) => !known.includes(label));
  return unlearned.length > 0
    ? [`Training has no ${listed(unlearned)}, so the test counts them as wrong.`]
    : [];
}

function classesIn(entries: readonly LabelledEntry[]): string[] {
  const labels = new Set(entries.flatMap(({ answers }) => [...new Set(answers.values)]));
  return [...labels].filter((label) => typeof label === 'string');
}
