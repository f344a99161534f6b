import { InputError } from '@gait/core';
import type { Link } from '../link.js';
import { keepOpen, type ReconnectOptions, readLink } from '../reconnect.js';
import { createSink, type Sink, type SinkOptions } from '../sink.js';

/** The far end of a network sink. */
export interface Consumer {
  readonly name: string;
  send(lines: string[]): Promise<void>;
  /** Resolves with the cause once it is gone. */
  readonly gone: Promise<string | undefined>;
  close(): Promise<void>;
}

const MAX_CLIENTS = 64;

export function linkConsumer(link: Link): Consumer {
  return {
    name: link.name,
    send: (lines) => link.write(Buffer.from(`${lines.join('\n')}\n`)),
    gone: readLink(link, () => {}),
    close: () => link.close(),
  };
}

/** Sends each line to every consumer that is there, through a queue for each. */
export function createBroadcast(options: SinkOptions) {
  const queues = new Map<Consumer, Sink>();
  let droppedBefore = 0;
  return {
    isEmpty: () => queues.size === 0,
    /** Resolves with the cause once the consumer is gone. */
    async serve(consumer: Consumer): Promise<string | undefined> {
      if (queues.size >= MAX_CLIENTS) {
        options.onWarning?.(
          `${consumer.name} is refused: there are ${MAX_CLIENTS} clients already`,
        );
        await consumer.close();
        return undefined;
      }
      const queue = createSink(consumer.send, { ...options, name: consumer.name });
      queues.set(consumer, queue);
      const cause = await consumer.gone;
      queues.delete(consumer);
      droppedBefore += queue.dropped();
      return cause;
    },
    write(line: string, waitS?: number): void | Promise<void> {
      const waits = Array.from(queues.values(), (queue) => queue.write(line, waitS));
      return waits.some(Boolean) ? Promise.all(waits).then(() => {}) : undefined;
    },
    dropped: () => [...queues.values()].reduce((sum, one) => sum + one.dropped(), droppedBefore),
    async close(): Promise<void> {
      await Promise.all(
        Array.from(queues, async ([consumer, queue]) => {
          await queue.close();
          await consumer.close();
        }),
      );
    },
  };
}

/** A sink that connects. Lines from while it is down are dropped: they would arrive stale. */
export async function openClientSink(
  name: string,
  connect: (signal?: AbortSignal) => Promise<Consumer>,
  options: SinkOptions & ReconnectOptions,
): Promise<Sink> {
  const broadcast = createBroadcast(options);
  const stop = new AbortController();
  let [missed, untold, wasConnected] = [0, 0, false];
  let failure: unknown;
  let keeping: Promise<void> | undefined;

  // Only the first attempt is waited for.
  await new Promise<void>((onTried) => {
    function serve(consumer: Consumer) {
      const gone = broadcast.serve(consumer);
      if (untold > 0) void broadcast.write(JSON.stringify({ type: 'dropped', count: untold }));
      [untold, wasConnected] = [0, true];
      onTried();
      return stop.signal.aborted ? Promise.resolve(undefined) : gone;
    }
    keeping = keepOpen(connect, serve, { ...options, signal: stop.signal, onLost: () => onTried() })
      .catch((error) => {
        failure = error;
      })
      .finally(onTried);
  });
  if (failure) throw failure;

  return {
    name,
    write(line, waitS) {
      if (failure) throw failure;
      if (!broadcast.isEmpty()) return broadcast.write(line, waitS);
      missed++;
      untold++;
      return undefined;
    },
    dropped: () => missed + broadcast.dropped(),
    async close() {
      stop.abort();
      await broadcast.close();
      await keeping;
      if (!wasConnected && missed > 0 && !options.signal?.aborted)
        throw new InputError(`nothing was sent, since ${name} never answered; start it first`);
    },
  };
}
