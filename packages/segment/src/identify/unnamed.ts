import {
  argMax,
  type Channel,
  mean,
  median,
  parseChannelName,
  quantityOf,
  standardDeviation,
} from '@gait/core';
import { describeTriple, gravityUnit, isField, isSteady, type Triple } from './triple.js';

/** A file with more unnamed columns than this is no export of a few IMUs. */
const MAX_COLUMNS = 60;
const QUANTITIES = ['acceleration', 'angular velocity', 'magnetic field'];
const CONSTANT_SHARE = 0.03;
const PROBES = 300;
/** A column with fewer values is a switch or a label. */
const MIN_VALUES = 4;

/** A name without what tells its axis. Columns that are only numbered or lettered share theirs. */
export const stemOf = ({ name }: Channel) =>
  name.toLowerCase().replace(/[xyz](?!\p{L})|\d+|(?<!\p{L})(?:\p{L}(?!\p{L})|[xyz])|[\W_]+/gu, '');

const probe = ({ samples }: Channel) =>
  Float64Array.from(
    { length: Math.min(PROBES, samples.length) },
    (_, k) => samples[Math.floor(k * Math.max(1, samples.length / PROBES))],
  );

function mayBeAxis(channel: Channel): boolean {
  const { name, unit } = channel;
  if (parseChannelName(name).kind) return false;
  if (unit) return QUANTITIES.includes(quantityOf(unit) ?? '');
  const values = probe(channel).filter(Number.isFinite);
  const counts = values.every((value, i) => i === 0 || value >= values[i - 1]);
  return !counts && new Set(values).size >= MIN_VALUES;
}

function isQuaternion(four: readonly Channel[]): boolean {
  const probes = four.map(probe);
  return (
    four.length === 4 &&
    probes[0].every((_, i) => !(Math.abs(Math.hypot(...probes.map((own) => own[i])) - 1) > 0.002))
  );
}

const areAlike = ([first, ...rest]: readonly Channel[]) =>
  rest.length === 2 &&
  rest.every(
    ({ unit, rateHz, samples }) =>
      unit === first.unit && rateHz === first.rateHz && samples.length === first.samples.length,
  );

/** How well three neighbours pass for one sensor's axes, from 0 to about 2. */
function fitOf(triple: Triple): number {
  const isNamedAlike = new Set(triple.channels.map(stemOf)).size === 1;
  const [{ unit }] = triple.channels;
  let physics = 1 - triple.steadiness;
  if (isField(triple)) physics = 1 - triple.stretch;
  else if (gravityUnit(triple) !== undefined) physics = 0.9;
  else if (isSteady(triple)) physics = 0.1;
  return Number(isNamedAlike) + (unit ? 1 : physics);
}

/** The neighbouring columns of no known kind that go together in threes, in the file's order. */
export function findUnnamedTriples(channels: readonly Channel[]): Triple[] {
  const unnamed = channels.filter(({ name }) => !parseChannelName(name).kind);
  if (unnamed.length < 3 || unnamed.length > MAX_COLUMNS) return [];
  const columns = unnamed.filter(mayBeAxis);
  for (let c = 0; c < columns.length; c++)
    if (isQuaternion(columns.slice(c, c + 4))) columns.splice(c--, 4);
  // A temperature between two sensors hardly changes, and could pass for a part of gravity.
  const spreadOf = (channel: Channel) => {
    const values = probe(channel).filter(Number.isFinite);
    return channel.unit ? Infinity : standardDeviation(values) / Math.abs(mean(values));
  };
  while (columns.length % 3 > 0) {
    const spreads = columns.map(spreadOf);
    const least = argMax(spreads.map((spread) => -spread));
    if (!(spreads[least] < CONSTANT_SHARE * median(spreads.map((one) => Math.min(1, one))))) break;
    columns.splice(least, 1);
  }

  // The best choice among the columns from each one on. Any other stray is stepped over.
  const best = Array.from({ length: columns.length + 3 }, () => ({
    fit: 0,
    triples: [] as Triple[],
  }));
  for (let c = columns.length - 3; c >= 0; c--) {
    best[c] = best[c + 1];
    const three = columns.slice(c, c + 3);
    const triple = areAlike(three) ? describeTriple(three) : undefined;
    if (!triple) continue;
    // Each triple counts for more than any fit, so that six columns are two sensors.
    const fit = 3 + fitOf(triple) + best[c + 3].fit;
    if (fit > best[c].fit - 0.1) best[c] = { fit, triples: [triple, ...best[c + 3].triples] };
  }
  return best[0].triples;
}
