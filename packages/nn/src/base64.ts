import { InputError } from '@gait/core';

/** Few enough to pass as arguments, and a multiple of 3 so that no piece is padded. */
const PIECE_BYTES = 3 * 4096;

function decodeBytes(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Little-endian 32-bit floats as base64. */
export function encodeFloats(values: Float32Array): string {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const piece = bytes.subarray(start, start + PIECE_BYTES);
    pieces.push(btoa(Reflect.apply(String.fromCharCode, undefined, piece)));
  }
  return pieces.join('');
}

/** Reads a stored field that must hold `count` finite floats. */
export function decodeFloats(
  caller: string,
  name: string,
  text: unknown,
  count: number,
): Float32Array {
  const damaged = (fault: string) =>
    new InputError(`${caller}: ${name} ${fault}; the file is damaged, so save it again`, {
      code: 'DAMAGED',
    });
  if (typeof text !== 'string') throw damaged('is missing');
  let bytes: Uint8Array;
  try {
    bytes = decodeBytes(text);
  } catch {
    throw damaged('is not base64');
  }
  if (bytes.length !== 4 * count) {
    throw damaged(`holds ${bytes.length / 4} values where the network has ${count}`);
  }
  const values = new Float32Array(bytes.buffer);
  if (!values.every(Number.isFinite)) throw damaged('holds a value that is not finite');
  return values;
}
