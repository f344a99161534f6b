import { checkInteger, errorMessage, InputError } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link, LinkListener } from './link.js';

/** The part of a browser's `SerialPort` that is used. `navigator.serial.requestPort()` gives one. */
export interface WebSerialPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  open(options: { baudRate: number; bufferSize?: number }): Promise<void>;
  close(): Promise<void>;
}

const NAME = 'the serial port';
/** The default of 255 bytes overruns whenever the page is busy. */
const BUFFER_BYTES = 65536;
const CLOSING_MS = 1000;

/** Opens a Web Serial port as a link, at 115200 baud unless told. */
export async function openWebSerial(
  port: WebSerialPort,
  options: { baudRate?: number } = {},
): Promise<Link> {
  warnOfMisspeltOptions('openWebSerial', options, ['baudRate']);
  const { baudRate = 115200 } = options;
  checkInteger('openWebSerial', 'baudRate', baudRate);
  await port.open({ baudRate, bufferSize: BUFFER_BYTES }).catch((cause) => {
    throw new InputError(`cannot open ${NAME}: ${errorMessage(cause)}`, { cause });
  });
  const writer = port.writable?.getWriter();
  let listener: LinkListener | undefined;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let closing: Promise<void> | undefined;
  const ignore = () => undefined;

  async function release(): Promise<void> {
    await reader?.cancel().catch(ignore);
    reader?.releaseLock();
    const timer = setTimeout(() => writer?.abort().catch(ignore), CLOSING_MS);
    await writer?.close().catch(ignore);
    clearTimeout(timer);
    writer?.releaseLock();
    await port.close().catch(ignore);
  }

  function close(): Promise<void> {
    closing ??= release();
    return closing;
  }

  async function read(): Promise<void> {
    let cause = 'the device is gone';
    // After a framing error or an overrun the port has a new stream; after a fatal error, none.
    for (let stream = port.readable; stream && !closing; ) {
      reader = stream.getReader();
      for (;;) {
        const result = await reader.read().catch((error) => {
          cause = `the device is gone (${errorMessage(error)})`;
        });
        if (!result || result.done) break;
        await listener?.onBytes(result.value);
      }
      reader.releaseLock();
      stream = port.readable === stream ? null : port.readable;
    }
    const wasAsked = closing !== undefined;
    await close();
    listener?.onClose(wasAsked ? undefined : cause);
  }

  return {
    name: NAME,
    write: async (bytes) => writer?.write(bytes).catch(ignore),
    listen(next) {
      const isFirst = !listener;
      listener = next;
      if (isFirst) void read();
    },
    close,
  };
}
