import { createServer } from 'node:http';
import { InputError } from '@gait/core';
import type { WebSocket } from 'ws';
import { ENDED } from '../link.js';
import type { Sink, SinkOptions } from '../sink.js';
import { onAbort } from '../waiting.js';
import { type Consumer, createBroadcast } from './network-sinks.js';
import { startListening } from './start-listening.js';
import { describeFailure } from './stream-link.js';
import { formatUrl, type TcpAddress } from './tcp-address.js';

/** What a consumer sends is ignored, so it need not be large. */
const MAX_INCOMING_BYTES = 65536;
const CLOSING_MS = 1000;
const CONNECTING_MS = 5000;
const LOOPBACK_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;

function socketConsumer(name: string, socket: WebSocket): Consumer {
  let cause = ENDED;
  socket.on('error', (error) => {
    cause = describeFailure(error);
  });
  const gone = new Promise<string>((resolve) => socket.once('close', () => resolve(cause)));
  return {
    name,
    gone,
    send: (lines) =>
      new Promise((resolve) => {
        for (const line of lines.slice(0, -1)) socket.send(line);
        socket.send(lines[lines.length - 1], () => resolve());
      }),
    async close() {
      const timer = setTimeout(() => socket.terminate(), CLOSING_MS);
      socket.close(1000);
      await gone;
      clearTimeout(timer);
    },
  };
}

export async function connectWebSocket(url: string, signal?: AbortSignal): Promise<Consumer> {
  const { WebSocket } = await import('ws');
  const socket = new WebSocket(url, {
    handshakeTimeout: CONNECTING_MS,
    maxPayload: MAX_INCOMING_BYTES,
  });
  const consumer = socketConsumer(url, socket);
  const forget = onAbort(signal, () => socket.terminate());
  const cause = await Promise.race([
    consumer.gone,
    new Promise<void>((resolve) => socket.once('open', () => resolve())),
  ]);
  forget();
  if (cause) throw new InputError(`cannot connect to ${url}: ${cause}`);
  return consumer;
}

/** Serves one message a line. A web page may connect only from loopback or one of `origins`. */
export async function serveWebSocket(
  address: TcpAddress,
  origins: readonly string[],
  options: SinkOptions,
): Promise<Sink> {
  const { WebSocketServer } = await import('ws');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_INCOMING_BYTES });
  const broadcast = createBroadcast(options);
  const allowed = origins.map((origin) => origin.toLowerCase().replace(/\/$/, ''));
  const server = createServer((_, response) => response.writeHead(426).end('Use a WebSocket.\n'));
  let lastRefused: string | undefined;

  server.on('upgrade', (request, socket, head) => {
    const origin = request.headers.origin?.toLowerCase();
    // Browsers always send an origin; other programs need not.
    if (
      origin === undefined ||
      LOOPBACK_ORIGIN.test(origin) ||
      allowed.includes(origin) ||
      allowed.includes('*')
    ) {
      const { remoteAddress: host, remotePort: port = 0 } = request.socket;
      sockets.handleUpgrade(request, socket, head, (client) => {
        void broadcast.serve(socketConsumer(formatUrl('ws', { host, port }), client));
      });
      return;
    }
    if (origin !== lastRefused)
      options.onWarning?.(
        `refused a page from ${JSON.stringify(origin)}; to allow it, add it as ?origin=`,
      );
    lastRefused = origin;
    socket.on('error', () => {});
    socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
  });

  const { url } = await startListening(server, 'ws', address);
  return {
    name: url,
    write: broadcast.write,
    dropped: broadcast.dropped,
    async close() {
      server.close();
      server.closeAllConnections();
      await broadcast.close();
    },
  };
}
