import { InputError } from '@gait/core';
import { finishDraft } from './finish.js';
import { readJoined } from './join/join-files.js';
import { type FileRecording, type ReadOptions, startReading } from './options.js';
import { readSource } from './read-source.js';
import { blobSource, bytesSource, type Source } from './source.js';

/**
 * Reads a recording from a file's bytes, or from a `File` or `Blob`, which is streamed. The format
 * is told from the content. Several `File`s are joined, by their names and clocks, as one recording.
 * A file that cannot be read gives an `InputError` that names the cause.
 *
 * @example
 * ```ts
 * const csv = 'time (s),Gyroscope Y (deg/s)\n0,1.5\n0.01,2\n';
 * const { channels } = await readRecording([new File([csv], 'left.csv'), new File([csv], 'right.csv')]);
 * channels.map(({ name }) => name); // => ['left_gyro_y', 'right_gyro_y']
 * ```
 */
export async function readRecording(
  input: Uint8Array | ArrayBuffer | Blob | readonly File[],
  options: ReadOptions = {},
): Promise<FileRecording> {
  const reading = startReading('readRecording', options);
  const inputs = [input].flat();
  const sources = inputs.map(sourceOf);
  if (sources.length === 0) throw new RangeError('readRecording: give at least one file');
  if (sources.length === 1) return finishDraft(await readSource(sources[0], reading), reading);

  const members = sources.map((source, f) => {
    const { name = `file ${f + 1}` } = inputs[f] as Partial<File>;
    const read = (warnings: string[]) =>
      readSource(source, { ...reading, warnings }).catch((cause) => {
        throw cause instanceof InputError
          ? new InputError(`${name}: ${cause.message}`, { cause })
          : cause;
      });
    return { name, read };
  });
  return finishDraft(await readJoined(members, reading.warnings), reading);
}

function sourceOf(input: Uint8Array | ArrayBuffer | Blob): Source {
  if (input instanceof Blob) return blobSource(input);
  if (ArrayBuffer.isView(input)) return bytesSource(input);
  if (input instanceof ArrayBuffer) return bytesSource(new Uint8Array(input));
  throw new TypeError(
    `readRecording: the input, of type ${typeof input}, must be bytes or a Blob; for a path, use readRecordingFile from @gait/io/node`,
  );
}
