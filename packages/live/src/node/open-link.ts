import { InputError } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link } from '../link.js';
import { checkOptions, numberOption, parseAddress, tcpAddress } from './address.js';
import { openSerial } from './serial.js';
import { connectTcp, listenTcp } from './tcp.js';

/** Options of `openLink`. */
export interface OpenLinkOptions {
  /** For a serial port whose address gives none; 115200 unless told. */
  readonly baudRate?: number;
  /** Gives up connecting, or waiting for a client. */
  readonly signal?: AbortSignal;
  /** Told the URL once `tcp-listen` listens. */
  onListening?(url: string): void;
}

/**
 * Opens `tcp://HOST:PORT` (connects), `tcp-listen://[HOST]:PORT` (waits for one client, on loopback
 * unless told), `serial://PORT?baud=N`, or a plain port name such as `/dev/ttyUSB0` or `COM3`.
 */
export async function openLink(text: string, options: OpenLinkOptions = {}): Promise<Link> {
  warnOfMisspeltOptions('openLink', options, ['baudRate', 'signal', 'onListening']);
  const address = parseAddress(text);
  const isSerial = address.scheme === '' || address.scheme === 'serial';
  checkOptions(address, isSerial ? ['baud'] : []);
  if (isSerial && address.place) {
    const baudRate = numberOption(address, 'baud') ?? options.baudRate;
    return openSerial(address.place, { baudRate });
  }
  if (address.scheme === 'tcp') return connectTcp(tcpAddress(address), options);
  if (address.scheme !== 'tcp-listen') {
    throw new InputError(
      `"${text}" is no link; give a serial port's name, tcp://HOST:PORT or tcp-listen://:PORT`,
    );
  }
  const server = await listenTcp(tcpAddress(address));
  try {
    options.onListening?.(server.url);
    return await server.accept(options.signal);
  } finally {
    server.close();
  }
}
