import { type Annotation, InputError } from '@gait/core';
import { type FittedClock, fitClock, rateAbsent, unwrapped } from '../clock.js';
import type { Draft, DraftChannel, DraftLabel, Series } from '../draft.js';
import { inStepWith } from '../join/align.js';
import type { Reading } from '../options.js';
import { timeUnitS, turnOf, unixTimeS } from '../time-unit.js';
import { counted, quoted } from '../wording.js';
import { isClockText, parseClockTexts } from './clock-text.js';
import { counterClock } from './counter.js';
import { type Field, fieldNamed, isLabel, selectRows } from './fields.js';
import { timeUnitOf } from './heading.js';
import { interleavedSeries } from './interleaved.js';
import { isMissing } from './numbers.js';
import { unnamedClocks, withFraction } from './unnamed-clock.js';

export interface Table {
  readonly fields: readonly Field[];
  /** The cells of the lines above the header. */
  readonly preamble: readonly (readonly string[])[];
  readonly statedHz?: number;
}

const COUNTER =
  /^(|#|n|no\.?|unnamed: 0|idx|index|(sample|frame|packet)s?[ _-]?(index|number|no\.?|count|counter|#)?|counter)$/i;

export const isTime = (field: Field) => timeUnitOf(field) !== undefined;

export function joinSeries(parts: readonly Series[]): Series {
  return {
    channels: parts.flatMap((part) => part.channels),
    labels: parts.flatMap((part) => part.labels),
  };
}

/** Fields whose rows all lie on one clock. */
export function seriesOn(clock: FittedClock, fields: readonly Field[], reading: Reading): Series {
  const channels: DraftChannel[] = [];
  const labels: DraftLabel[] = [];
  for (const field of fields) {
    const { name: nameInFile, spelling, formerName, unit, column } = field;
    if (isLabel(field, reading)) labels.push({ nameInFile, values: column.texts(), clock });
    else channels.push({ nameInFile, spelling, formerName, unit, samples: column.numbers, clock });
  }
  return { channels, labels };
}

/** A table in which each row is an instant, or each time column serves the columns after it. */
export function tableDraft(
  format: string,
  { fields: all, statedHz }: Table,
  reading: Reading,
): Draft {
  for (const label of reading.labels ?? []) fieldNamed(all, label);
  const named = (name: string) => all.find((field) => field.name.toLowerCase() === name);
  const source = named('source')?.column;
  const simulated = source?.runs.some(({ text }) => text.toLowerCase() === 'simulated') ?? false;
  const [marks, markTimes] = [named('annotation'), named('annotation time')];
  const annotations = marks && markTimes ? annotationsOf(marks, markTimes) : [];
  const spent = [simulated && named('source'), marks && markTimes, markTimes && marks];
  const fields = all
    .filter((field) => !spent.includes(field) && (field.name || !field.column.isEmpty()))
    .map((field) =>
      field.name || isCounter(field)
        ? field
        : { ...field, name: `column ${all.indexOf(field) + 1}` },
    );
  // Loggers write Unix time beside the time since their own start, and only that joins two files.
  const firstTimes = fields
    .filter((field) => isTime(field) || /^epoc/i.test(field.name))
    .map(({ column }) => column.numbers[0]);
  const sharedStartS = reading.timeColumn ? undefined : firstTimes.map(unixTimeS).find(Boolean);
  return {
    format,
    ...tableSeries(fields, reading, statedHz),
    annotations,
    simulated,
    sharedStartS,
  };
}

export function annotationsOf(labels: Field, times: Field): Annotation[] {
  return labels.column
    .texts()
    .flatMap((label, row) => (label ? [{ timeS: times.column.numbers[row], label }] : []));
}

function tableSeries(fields: readonly Field[], reading: Reading, statedHz?: number): Series {
  const { timeColumn } = reading;
  const chosen = timeColumn && timeColumn !== 'none' ? fieldNamed(fields, timeColumn) : undefined;
  const data = fields.filter((field) => field !== chosen && !isTime(field) && !isCounter(field));
  if (chosen) return timedSeries(chosen, data, reading, statedHz);
  const named = fields.filter(
    (field) =>
      timeColumn !== 'none' && (isTime(field) || holdsClockText(field)) && !field.column.isEmpty(),
  );
  // A known rate is surer than a guess, and leaves each column a channel.
  const mayGuess = named.length === 0 && !timeColumn && !statedHz && !reading.rateHz;
  const guessed = mayGuess ? unnamedClocks(data, reading) : undefined;
  const times = guessed ? [...guessed.keys()] : named;
  if (times.length === 0)
    return seriesOn(untimedClock(fields, data, reading, statedHz), data, reading);
  const asTime = (field: Field) => guessed?.get(field) ?? withFraction(field, fields);

  const signals = data.filter((field) => !times.includes(field));
  const served = times.map((time, t) => {
    const end = t + 1 < times.length ? fields.indexOf(times[t + 1]) : fields.length;
    return fields.slice(fields.indexOf(time), end).filter((field) => signals.includes(field));
  });
  if (
    times.length > 1 &&
    served.every((part) => part.length > 0) &&
    served.flat().length === signals.length
  ) {
    const parts = times.map((time, t) => {
      const [own, ...rest] = withoutPadding(asTime(time), served[t]);
      return timedSeries(own, rest, reading);
    });
    return joinSeries(parts.map((part) => inStepWith(parts[0], part, reading.warnings)));
  }
  // Elapsed time with a unit is the finest clock, and needs no guess.
  const time =
    times.find((field) => (guessed ? field.unit : timeUnitOf(field)) && !holdsClockText(field)) ??
    times[0];
  return timedSeries(asTime(time), signals, reading, statedHz);
}

/** Some exports fill the shorter columns with zeros, their time column included. */
function withoutPadding(time: Field, fields: readonly Field[]): Field[] {
  const { numbers } = time.column;
  const end = numbers.findLastIndex((value) => value !== 0) + 1;
  const isPadded = end < numbers.length && numbers[end - 1] > 0;
  return isPadded
    ? selectRows([time, ...fields], new Uint8Array(numbers.length).fill(1, 0, end))
    : [time, ...fields];
}

function holdsClockText({ column: { runs } }: Field): boolean {
  return runs.length > 1 && runs.slice(0, 5).filter(({ text }) => isClockText(text)).length > 1;
}

function isCounter({ name, column: { numbers } }: Field): boolean {
  return (
    COUNTER.test(name) &&
    numbers.every((count, i) => Number.isInteger(count) && !(count <= numbers[i - 1]))
  );
}

function untimedClock(
  fields: readonly Field[],
  signals: readonly Field[],
  reading: Reading,
  statedHz?: number,
): FittedClock {
  const ignoresTimes = reading.timeColumn === 'none';
  const rateHz = ignoresTimes ? (reading.rateHz ?? statedHz) : (statedHz ?? reading.rateHz);
  if (!rateHz) throw rateAbsent('the file has no time column and states no rate');
  const counter = fields.find(isCounter);
  if (!counter || ignoresTimes) return { startS: 0, rateHz };
  return {
    ...counterClock(counter.column.numbers, counter.name, signals, rateHz, reading),
    startS: 0,
  };
}

/** Fields with their time column. Rows that have no time are left out, and reported if they hold samples. */
export function timedSeries(
  time: Field,
  all: readonly Field[],
  reading: Reading,
  statedHz?: number,
): Series {
  const { name, column } = time;
  const isText = column.runs.some(({ text }) => isClockText(text));
  let times = isText ? parseClockTexts(column.texts()) : column.numbers;
  let fields = all;
  if (times.some(Number.isNaN)) {
    const keep = Uint8Array.from(times, (value) => Number(!Number.isNaN(value)));
    // Text below the last sample is a footer; anywhere else it is a fault.
    const lastRow = keep.lastIndexOf(1);
    const fault = column.runs.find(
      ({ text, first }) => !keep[first] && !isMissing(text) && (first < lastRow || lastRow < 0),
    );
    if (fault || lastRow < 0) {
      const where = fault ? `line ${fault.line}: ${quoted(fault.text)} in column` : 'every cell of';
      throw new InputError(
        `${where} ${quoted(name)} is not a time; write a plain number or hh:mm:ss.sss`,
        { code: 'BAD_CLOCK' },
      );
    }
    const lost = keep.filter(
      (kept, row) => !kept && all.some((field) => !Number.isNaN(field.column.numbers[row])),
    ).length;
    if (lost > 0)
      reading.warnings.push(
        `left out ${counted(lost, 'row')} with no time in ${quoted(name)}, the first at sample ${keep.indexOf(0) + 1}`,
      );
    times = times.filter((_, row) => keep[row]);
    fields = selectRows(all, keep);
  }
  const turn = turnOf(times);
  if (turn) {
    times = unwrapped(times, turn);
    reading.warnings.push(`${quoted(name)} starts again from 0 at ${turn}, and is counted on`);
  }
  const knownHz = statedHz ?? reading.rateHz;
  const unitS = isText
    ? 1
    : timeUnitS(
        times,
        name,
        timeUnitOf({ name: 'time', unit: time.unit }) || (timeUnitOf(time) ?? ''),
        reading,
        knownHz,
      );
  const hints = { name, unitS, statedHz: knownHz, isExact: time.isExact };
  const interleaved = interleavedSeries(times, fields, hints, reading);
  return interleaved
    ? joinSeries(interleaved.map((part) => seriesOn(part.clock, part.fields, reading)))
    : seriesOn(fitClock(times, reading.warnings, hints), fields, reading);
}
