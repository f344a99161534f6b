import type { Reading } from '../options.js';
import { type Source, startsWith } from '../source.js';
import { quoted } from '../wording.js';

const SNIFFED_BYTES = 2 ** 14;

/** The UTF-16 that a file's mark or its zero bytes show, if any. */
export function utf16Of(head: Uint8Array): string | undefined {
  if (startsWith(head, '\xff\xfe')) return 'utf-16le';
  if (startsWith(head, '\xfe\xff')) return 'utf-16be';
  const sample = head.subarray(0, 400);
  const zeros = [0, 1].map(
    (parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length,
  );
  if (Math.max(...zeros) < 0.4 * sample.length || Math.min(...zeros) > 0.02 * sample.length)
    return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export function toUtf8(source: Source, encoding: string): Source {
  return {
    async *chunks() {
      const decoder = new TextDecoder(encoding);
      const encoder = new TextEncoder();
      for await (const chunk of source.chunks())
        yield encoder.encode(decoder.decode(chunk, { stream: true }));
    },
  };
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

/** Chinese comes as pairs of high bytes; Western accents and symbols stand among plain letters. */
function guessCodePage(bytes: Uint8Array): string {
  let high = 0;
  let paired = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 0x80) continue;
    high++;
    if (bytes[i - 1] > 0xa0 || bytes[i + 1] > 0xa0) paired++;
  }
  return paired >= 0.9 * high && strictly('gbk', bytes) !== undefined ? 'gbk' : 'windows-1252';
}

/** Decodes pieces of a file that starts with `head`: as UTF-8, or as a guess that it reports. */
export function createDecoder(
  head: Uint8Array,
  warnings: Reading['warnings'],
): (bytes: Uint8Array) => string {
  const utf8 = new TextDecoder();
  let legacy: TextDecoder | undefined;
  const guess = (bytes: Uint8Array) => {
    const decoder = new TextDecoder(guessCodePage(bytes));
    const word = /[^\0-@]*[^\0-~][^\0-@]*/.exec(
      decoder.decode(
        bytes.subarray(Math.max(0, bytes.findIndex((byte) => byte > 127) - 10)).subarray(0, 40),
      ),
    );
    warnings.push(
      `the text is not UTF-8 and is read as ${decoder.encoding}; if ${quoted(word?.[0] ?? '')} looks wrong, name its encoding with \`encoding\``,
    );
    return decoder;
  };
  const start = head.subarray(0, SNIFFED_BYTES);
  if (strictly('utf-8', start) === undefined) legacy = guess(start);
  return (bytes) => {
    // A short piece of GBK may be valid UTF-8 by chance.
    if (legacy?.encoding === 'gbk') return legacy.decode(bytes);
    const text = utf8.decode(bytes);
    if (!text.includes('\ufffd') || strictly('utf-8', bytes) === text) return text;
    legacy ??= guess(bytes);
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    return legacy.decode(bytes, { stream: true }) + legacy.decode();
  };
}
