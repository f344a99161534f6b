import { errorMessage, InputError } from '@gait/core';
import { checkExpansion, type Limits } from './limits.js';

/** Bytes that can be read from their start more than once, without holding them all. */
export interface Source {
  /** Absent when it is known only at the end. */
  readonly size?: number;
  /** Present when they are all in memory already. */
  readonly bytes?: Uint8Array;
  /** A chunk may be overwritten once the next is asked for. */
  chunks(): AsyncIterable<Uint8Array>;
}

export const CHUNK_BYTES = 2 ** 20;
export const GZIP_SIGNATURE = '\x1f\x8b';

export function bytesSource(view: Uint8Array): Source {
  // Node's Buffer is a Uint8Array whose methods differ, and two kinds of array slow the readers.
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return {
    size: bytes.length,
    bytes,
    async *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
        yield bytes.subarray(at, at + CHUNK_BYTES);
      }
    },
  };
}

export function blobSource(blob: Blob): Source {
  return {
    size: blob.size,
    async *chunks() {
      for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
        yield new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
      }
    },
  };
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The first `most` bytes, or all of them. */
export async function readBytes(source: Source, most = Infinity): Promise<Uint8Array> {
  if (source.bytes) return source.bytes.subarray(0, most);
  let bytes = new Uint8Array(Math.min(most, source.size ?? 0));
  let length = 0;
  for await (const chunk of source.chunks()) {
    const part = chunk.subarray(0, most - length);
    if (length + part.length > bytes.length) {
      bytes = joinBytes([bytes, new Uint8Array(length + part.length)]);
    }
    bytes.set(part, length);
    length += part.length;
    if (length === most) break;
  }
  return bytes.subarray(0, length);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function startsWith(bytes: Uint8Array, signature: string, at = 0): boolean {
  return [...signature].every((letter, i) => bytes[at + i] === letter.charCodeAt(0));
}

/** Fed in small pieces, a decompressor cannot run far ahead of the check on its output. */
const FEED_BYTES = 2 ** 14;

/** The platform's decompressor is used because it verifies checksums. */
export function inflated(source: Source, format: CompressionFormat, limits: Limits): Source {
  async function* pieces() {
    for await (const chunk of source.chunks()) {
      for (let at = 0; at < chunk.length; at += FEED_BYTES) {
        yield new Uint8Array(chunk.subarray(at, at + FEED_BYTES));
      }
    }
  }
  return {
    async *chunks() {
      const { readable, writable } = new DecompressionStream(format);
      const writer = writable.getWriter();
      const reader = readable.getReader();
      let packedBytes = 0;
      const feed = async () => {
        for await (const piece of pieces()) {
          packedBytes += piece.length;
          await writer.write(piece);
        }
        await writer.close();
      };
      // Whatever stops the feed reaches the reader.
      feed().catch((error) => writer.abort(error).catch(() => undefined));
      try {
        for (let bytes = 0; ; ) {
          const { done, value } = await reader.read().catch((error) => {
            throw new InputError(
              `the compressed data is cut short or damaged (${errorMessage(error)}); copy or export the file again`,
              { code: 'DAMAGED' },
            );
          });
          if (done) return;
          bytes += value.length;
          checkExpansion(limits, packedBytes, bytes);
          yield value;
        }
      } finally {
        await reader.cancel().catch(() => undefined);
      }
    },
  };
}
