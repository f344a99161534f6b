import { type Annotation, InputError } from '@gait/core';
import { countedClock, type FittedClock } from '../clock.js';
import type { Draft } from '../draft.js';
import { checkLimit } from '../limits.js';
import type { Reading } from '../options.js';
import { startsWith } from '../source.js';
import { parseNumber } from '../text/numbers.js';
import { counted, quoted } from '../wording.js';
import { fieldText, malformed } from './text.js';

const BLOCK_BYTES = 256;

export function isEdf(head: Uint8Array): boolean {
  if (startsWith(head, '\xffBIOSEMI')) return true;
  // A table padded with spaces may start alike, but it has lines.
  return (
    startsWith(head, '0       ') &&
    !head.subarray(0, BLOCK_BYTES).some((byte) => byte === 10 || byte === 13)
  );
}

interface Signal {
  readonly label: string;
  readonly unit: string;
  readonly perRecord: number;
  /** Where its samples lie in a record, in bytes. */
  readonly offset: number;
  readonly gain: number;
  readonly digitalMin: number;
  readonly physicalMin: number;
}

/** EDF, EDF+ (continuous or not), BDF and BDF+. */
export function readEdf(bytes: Uint8Array, { limits, warnings, timeColumn }: Reading): Draft {
  const [format, width] = bytes[0] === 0xff ? (['BDF', 3] as const) : (['EDF', 2] as const);
  const refuse = (cause: string) => malformed(`${format} header`, cause);
  const numberAt = (what: string, at: number, length: number, isValid = Number.isFinite) => {
    const text = fieldText(bytes, at, length);
    const value = parseNumber(text.replace(',', '.'));
    if (!isValid(value)) throw refuse(`${what} at byte ${at} is ${quoted(text)}`);
    return value;
  };
  const isCount = (value: unknown) => Number.isInteger(value) && Number(value) > 0;
  if (bytes.length < BLOCK_BYTES) throw refuse(`it ends after ${bytes.length} bytes`);
  const count = numberAt('the number of signals', 252, 4, isCount);
  const headerBytes = numberAt('its length', 184, 8);
  if (headerBytes !== BLOCK_BYTES * (count + 1)) {
    throw refuse(
      `it gives its length as ${headerBytes} bytes, and ${counted(count, 'signal')} need ${BLOCK_BYTES * (count + 1)}, so its fields are shifted`,
    );
  }
  if (bytes.length < headerBytes)
    throw refuse(`it ends after ${bytes.length} of ${headerBytes} bytes`);
  checkLimit(limits, 'channels', count);
  const declared = numberAt('the number of records', 236, 8, Number.isInteger);
  const recordS = numberAt("a record's duration", 244, 8, (value) => Number(value) >= 0);

  let recordBytes = 0;
  const signals = Array.from({ length: count }, (_, s): Signal => {
    const at = (fieldsBefore: number, length = 8) =>
      BLOCK_BYTES + fieldsBefore * count + s * length;
    const label = fieldText(bytes, at(0, 16), 16) || `signal ${s + 1}`;
    const [physicalMin, physicalMax, digitalMin, digitalMax] = [104, 112, 120, 128].map((before) =>
      isAnnotations({ label }) ? before : numberAt(`a limit of ${quoted(label)}`, at(before), 8),
    );
    if (digitalMax === digitalMin) throw refuse(`${quoted(label)} has no digital range`);
    if (physicalMax === physicalMin)
      warnings.push(
        `${quoted(label)} has no physical range, so all its samples are ${physicalMin}`,
      );
    const perRecord = numberAt(`the number of samples of ${quoted(label)}`, at(216), 8, isCount);
    const offset = recordBytes;
    recordBytes += perRecord * width;
    const gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
    return {
      label,
      unit: fieldText(bytes, at(96), 8),
      perRecord,
      offset,
      gain,
      digitalMin,
      physicalMin,
    };
  });

  // EDF+ allows this for annotations alone, or for single samples at irregular times.
  if (recordS === 0) {
    throw new InputError(
      `the ${format} file holds no sampled signal, because its records last 0 s; if it holds annotations, open the recording that they belong to`,
    );
  }

  const present = Math.floor((bytes.length - headerBytes) / recordBytes);
  // A recorder writes -1 until it closes the file.
  const records = declared > 0 ? Math.min(declared, present) : present;
  if (declared > 0 && declared !== present) {
    warnings.push(
      `the header declares ${declared} records, and the file holds ${present}; ${records} are read`,
    );
  }
  checkLimit(limits, 'samples', (records * recordBytes) / width);
  const recordAt = (record: number, { offset, perRecord }: Signal) => {
    const start = headerBytes + record * recordBytes + offset;
    return bytes.subarray(start, start + perRecord * width);
  };
  const { onsets, annotations } = readAnnotations(signals.filter(isAnnotations), records, recordAt);
  const isBroken = fieldText(bytes, 193, 4) === 'DF+D' && timeColumn !== 'none';
  if (isBroken && !(onsets.length === records && onsets.every(Number.isFinite)))
    throw refuse('a discontinuous record has no start time');

  const clocks = new Map<number, FittedClock>();
  const clockOf = ({ perRecord }: Signal): FittedClock => {
    const rateHz = Number((perRecord / recordS).toPrecision(12));
    const startS = onsets[0] || 0;
    if (!isBroken) return { startS, rateHz };
    const counts = Float64Array.from(
      { length: records * perRecord },
      (_, i) =>
        Math.round((onsets[Math.floor(i / perRecord)] - startS) * rateHz * 100) / 100 +
        (i % perRecord),
    );
    return { ...countedClock(counts, rateHz, 'the start of a record', warnings), startS };
  };
  const channels = signals
    .filter((signal) => !isAnnotations(signal))
    .map((signal) => {
      const samples = new Float64Array(records * signal.perRecord);
      for (let record = 0; record < records; record++) {
        decode(
          recordAt(record, signal),
          width,
          signal,
          samples.subarray(record * signal.perRecord),
        );
      }
      const clock = clocks.get(signal.perRecord) ?? clockOf(signal);
      clocks.set(signal.perRecord, clock);
      return { nameInFile: signal.label, unit: signal.unit, samples, clock };
    });
  return { format, channels, annotations };
}

const isAnnotations = ({ label }: { label: string }) => /^[EB]DF Annotations$/.test(label);

function decode(
  bytes: Uint8Array,
  width: number,
  { gain, digitalMin, physicalMin }: Signal,
  into: Float64Array,
): void {
  for (let at = 0, i = 0; at < bytes.length; at += width) {
    const low = bytes[at] | (bytes[at + 1] << 8);
    const digital = width === 2 ? (low << 16) >> 16 : ((low | (bytes[at + 2] << 16)) << 8) >> 8;
    into[i++] = (digital - digitalMin) * gain + physicalMin;
  }
}

/** Each list is an onset, perhaps a duration, and texts. A record's first gives its start. */
function readAnnotations(
  signals: readonly Signal[],
  records: number,
  recordAt: (record: number, signal: Signal) => Uint8Array,
) {
  const onsets: number[] = [];
  const annotations: Annotation[] = [];
  const decoder = new TextDecoder();
  for (const signal of signals) {
    for (let record = 0; record < records; record++) {
      for (const list of decoder.decode(recordAt(record, signal)).split('\0').filter(Boolean)) {
        const [timing, ...texts] = list.split('\x14');
        const timeS = parseNumber(timing.split('\x15')[0]);
        if (onsets.length === record) onsets.push(timeS);
        for (const label of texts) if (label) annotations.push({ timeS, label });
      }
    }
  }
  return { onsets, annotations };
}
