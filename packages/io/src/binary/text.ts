import { InputError } from '@gait/core';

/** A padded field of a binary header: UTF-8 where it is valid, else Latin-1. */
export function fieldText(bytes: Uint8Array, at = 0, length = bytes.length): string {
  const field = bytes.subarray(at, at + length);
  const text = new TextDecoder().decode(field);
  return (text.includes('\ufffd') ? new TextDecoder('latin1').decode(field) : text)
    .replaceAll('\0', ' ')
    .trim();
}

export function malformed(format: string, cause: string): InputError {
  return new InputError(`the ${format} is malformed: ${cause}; copy or export the file again`, {
    code: 'DAMAGED',
  });
}
