import type { Annotation } from '@gait/core';
import type { FittedClock } from '../clock.js';
import type { Draft, DraftChannel } from '../draft.js';
import { checkLimit } from '../limits.js';
import type { Reading } from '../options.js';
import { shown } from '../wording.js';
import { bytesInFrame, frameLayout, HEADER, LARGEST_WORD } from './c3d-layout.js';
import { BLOCK_BYTES, Parameters, type Words, wordsOf } from './c3d-parameters.js';
import { plateChannels, withPlateForcesMarked } from './c3d-plates.js';
import { fieldText, malformed } from './text.js';

const MAX_HEADER_EVENTS = 18;
/** Points that are a model's outputs: the list that names them, their units' parameter and its default. */
const MODEL_OUTPUTS = [
  ['ANGLES', 'ANGLE_UNITS', 'deg'],
  ['FORCES', 'FORCE_UNITS', 'N'],
  ['MOMENTS', 'MOMENT_UNITS', 'Nmm'],
  ['POWERS', 'POWER_UNITS', 'W'],
  ['SCALARS', 'SCALAR_UNITS', ''],
];

export function isC3d(head: Uint8Array): boolean {
  return head[0] > 0 && head[1] === 0x50 && head.subarray(2, 24).includes(0);
}

/** How the samples lie in the file. */
interface Frames {
  readonly words: Words;
  readonly start: number;
  readonly count: number;
  readonly frameBytes: number;
  /** 2 for integers and 4 for floats. */
  readonly width: number;
  readonly points: number;
  readonly clock: FittedClock;
}

/** Markers, analog channels, force plates and events. Frame 1 is at time 0. */
export function readC3d(bytes: Uint8Array, { limits, warnings }: Reading): Draft {
  const words = wordsOf(bytes);
  const parameters = new Parameters(bytes, words);
  const whole = (name: string): number | undefined =>
    parameters.numbers(name, { unsigned: true })[0];
  const rateHz = shown(parameters.numbers('POINT:RATE')[0] || words.float(HEADER.rate));
  const start =
    ((words.unsigned(HEADER.dataBlock) || (whole('POINT:DATA_START') ?? 0)) - 1) * BLOCK_BYTES;
  const refuse = (cause: string) => malformed('C3D header', cause);
  if (!(rateHz > 0 && rateHz < Infinity)) throw refuse(`its rate is ${rateHz}`);
  if (start < BLOCK_BYTES || start > bytes.length)
    throw refuse('its samples start outside the file');
  const { first, declared } = frameRange(words, parameters);
  const layout = frameLayout(
    words,
    parameters,
    { rateHz, frames: declared, bytes: bytes.length - start },
    warnings,
  );
  const { points, channels, subFrames, scale } = layout;
  checkLimit(limits, 'channels', 3 * points + channels);

  const width = scale < 0 ? 4 : 2;
  const frameBytes = bytesInFrame(layout);
  const count =
    frameBytes > 0
      ? Math.max(0, Math.min(declared, Math.floor((bytes.length - start) / frameBytes)))
      : 0;
  if (count < declared)
    warnings.push(`the header declares ${declared} frames, and the file holds ${count}`);
  checkLimit(limits, 'samples', (count * frameBytes) / width);

  const frames = {
    words,
    start,
    count,
    frameBytes,
    width,
    points,
    clock: { startS: (first - 1) / rateHz, rateHz },
  };
  const analog = analogChannels(frames, parameters, channels, subFrames, warnings);
  const [statedHz] = parameters.numbers('ANALOG:RATE');
  if (channels > 0 && statedHz > 0 && Math.abs(statedHz / (rateHz * subFrames) - 1) > 0.001) {
    warnings.push(
      `ANALOG:RATE is ${shown(statedHz)} Hz, but the frames hold ${shown(rateHz * subFrames)} Hz, which is used`,
    );
  }
  return {
    format: 'C3D',
    isMotionCapture: true,
    channels: [
      ...withPlateForcesMarked(parameters, analog),
      ...plateChannels(parameters, analog, warnings),
      ...pointChannels(frames, parameters, scale),
    ],
    annotations: readEvents(bytes, words, parameters),
  };
}

/** The header's frame numbers end at 65535; a longer trial gives them in parameters. */
function frameRange(words: Words, parameters: Parameters): { first: number; declared: number } {
  const [first, last] = [words.unsigned(HEADER.firstFrame), words.unsigned(HEADER.lastFrame)];
  const [longFirst, longLast] = ['START', 'END'].map((end) => {
    const [low, high = 0] = parameters.numbers(`TRIAL:ACTUAL_${end}_FIELD`, { unsigned: true });
    return low + high * (LARGEST_WORD + 1);
  });
  if (longLast > LARGEST_WORD && longLast >= longFirst)
    return { first: longFirst, declared: longLast - longFirst + 1 };
  const [stated = 0] = ['LONG_FRAMES', 'FRAMES'].flatMap((name) =>
    parameters.numbers(`POINT:${name}`, { unsigned: true }),
  );
  const inHeader = last - first + 1;
  // Some writers number frames from 0; their events count from that frame too.
  return {
    first: Math.max(1, first),
    declared:
      last === LARGEST_WORD || inHeader < 1
        ? Math.max(inHeader, Math.floor(stated) || 0)
        : inHeader,
  };
}

/** Files older than ANALOG:FORMAT show unsigned 16-bit samples only by offsets near 32768. */
function isUnsigned(parameters: Parameters, channels: number, warnings: string[]): boolean {
  const [format] = parameters.texts('ANALOG:FORMAT');
  if (format) return format.toUpperCase() === 'UNSIGNED';
  const offsets = parameters.numbers('ANALOG:OFFSET', { unsigned: true }).slice(0, channels);
  if (!offsets.some((offset) => Math.abs(offset - 0x8000) < 0x2000)) return false;
  warnings.push(
    'ANALOG:FORMAT is absent and offsets lie near 32768, so samples are read as unsigned',
  );
  return true;
}

function analogChannels(
  frames: Frames,
  parameters: Parameters,
  channels: number,
  subFrames: number,
  warnings: string[],
): DraftChannel[] {
  const { words, count, frameBytes, width } = frames;
  const unsigned = isUnsigned(parameters, channels, warnings);
  const offsets = parameters.numbers('ANALOG:OFFSET', { unsigned });
  const scales = parameters.numbers('ANALOG:SCALE');
  const [generalScale = 1] = parameters.numbers('ANALOG:GEN_SCALE');
  const [labels, units] = [parameters.texts('ANALOG:LABELS'), parameters.texts('ANALOG:UNITS')];
  const descriptions = parameters.texts('ANALOG:DESCRIPTIONS');
  const readWhole = unsigned ? words.unsigned : words.int;
  const read = width === 4 ? words.float : readWhole;
  const clock = {
    ...frames.clock,
    rateHz: Number((frames.clock.rateHz * subFrames).toPrecision(12)),
  };

  return Array.from({ length: channels }, (_, c) => {
    const samples = new Float64Array(count * subFrames);
    const [offset, scale] = [offsets[c] ?? 0, (scales[c] ?? 1) * generalScale];
    const first = frames.start + (4 * frames.points + c) * width;
    for (let frame = 0, i = 0; frame < count; frame++) {
      for (let sub = 0; sub < subFrames; sub++) {
        samples[i++] = (read(first + frame * frameBytes + sub * channels * width) - offset) * scale;
      }
    }
    const nameInFile = labels[c] || `analog ${c + 1}`;
    return { nameInFile, description: descriptions[c], unit: units[c] ?? '', samples, clock };
  });
}

function pointChannels(frames: Frames, parameters: Parameters, scale: number): DraftChannel[] {
  const { words, count, frameBytes, width, clock } = frames;
  const labels = parameters.texts('POINT:LABELS');
  const [lengthUnit = ''] = parameters.texts('POINT:UNITS');
  const units = new Map(
    MODEL_OUTPUTS.flatMap(([list, unitName, usual]) => {
      const unit = parameters.texts(`POINT:${unitName}`)[0] ?? usual;
      return parameters.texts(`POINT:${list}`).map((label) => [label, unit]);
    }),
  );
  const [read, factor] = width === 4 ? [words.float, 1] : [words.int, scale];
  return Array.from({ length: 3 * frames.points }, (_, c) => {
    const [point, axis] = [Math.floor(c / 3), c % 3];
    const samples = new Float64Array(count);
    for (let frame = 0; frame < count; frame++) {
      const at = frames.start + frame * frameBytes + 4 * point * width;
      // A negative fourth word says that the marker was not seen.
      samples[frame] = read(at + 3 * width) < 0 ? NaN : read(at + axis * width) * factor;
    }
    const label = labels[point] || `point ${point + 1}`;
    return {
      nameInFile: `${label} ${'XYZ'[axis]}`,
      unit: units.get(label) ?? lengthUnit,
      samples,
      clock,
    };
  });
}

function readEvents(bytes: Uint8Array, words: Words, parameters: Parameters): Annotation[] {
  const headerCount = words.unsigned(HEADER.events);
  const inHeader = Array.from(
    { length: headerCount <= MAX_HEADER_EVENTS ? headerCount : 0 },
    (_, e) => ({
      timeS: shown(words.float(HEADER.eventTimes + 4 * e)),
      label: fieldText(bytes, HEADER.eventLabels + 4 * e, 4),
    }),
  );
  const times = parameters.numbers('EVENT:TIMES');
  const [labels, contexts] = [parameters.texts('EVENT:LABELS'), parameters.texts('EVENT:CONTEXTS')];
  const [used = Infinity] = parameters.numbers('EVENT:USED');
  const inGroup = Array.from({ length: Math.min(used, times.length / 2) }, (_, e) => ({
    timeS: 60 * times[2 * e] + shown(times[2 * e + 1]),
    label: `${contexts[e] ?? ''} ${labels[e] ?? ''}`.trim(),
  }));
  return [...inHeader, ...inGroup];
}
