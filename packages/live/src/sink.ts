import { checkInteger } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { createTally, onAbort } from './waiting.js';

/** Where lines go. Each consumer has a bounded queue, which drops its oldest line when full. */
export interface Sink {
  /** For messages; a server's URL. */
  readonly name: string;
  /** Queues one line, without its line break. If that fills a queue, waits up to `waitS` for room. */
  write(line: string, waitS?: number): void | Promise<void>;
  /** How many lines were dropped so far. */
  dropped(): number;
  /** Sends what is queued, and closes. Throws `InputError` if the sink has failed. */
  close(): Promise<void>;
}

/** What every sink takes. */
export interface SinkOptions {
  /** The length of each consumer's queue; 1000 unless told. */
  readonly queueLines?: number;
  /** Once it aborts, no consumer is waited for longer than a second. */
  readonly signal?: AbortSignal;
  onWarning?(message: string): void;
}

/** Options of `createSink`. */
export interface CreateSinkOptions extends SinkOptions {
  readonly name: string;
  /** A consumer that takes nothing for this long is no longer waited for; a second unless told. */
  readonly stalledAfterS?: number;
}

const STALLED_AFTER_S = 1;

/**
 * A sink for one consumer. `send` is given batches of lines, one at a time, and resolves when the
 * consumer can take more. After a drop, a batch begins with `{"type":"dropped","count":N}`.
 */
export function createSink(
  send: (lines: string[]) => Promise<void>,
  options: CreateSinkOptions,
): Sink {
  warnOfMisspeltOptions('createSink', options, [
    'name',
    'stalledAfterS',
    'queueLines',
    'signal',
    'onWarning',
  ]);
  const { name, queueLines = 1000, stalledAfterS = STALLED_AFTER_S, signal, onWarning } = options;
  checkInteger('createSink', 'queueLines', queueLines);
  const drops = createTally((message) => onWarning?.(message));
  const waiters = new Set<() => void>();
  let queue: string[] = [];
  let [dropped, untold] = [0, 0];
  let [isSending, isStalled] = [false, false];
  let failure: { error: unknown } | undefined;

  async function pump(): Promise<void> {
    isSending = true;
    // The lines of one chunk go out together.
    await undefined;
    while (queue.length > 0 && !failure) {
      const notice = untold > 0 ? [JSON.stringify({ type: 'dropped', count: untold })] : [];
      const batch = [...notice, ...queue];
      [queue, untold] = [[], 0];
      for (const wake of waiters) wake();
      await send(batch).catch((error) => {
        failure = { error };
      });
      isStalled = false;
    }
    isSending = false;
    for (const wake of waiters) wake();
  }

  /** Resolves when the consumer takes a batch, or counts as stalled. */
  function progress(waitS: number): Promise<void> {
    return new Promise((resolve) => {
      const giveUpAfter = (afterS: number) =>
        afterS === Infinity
          ? undefined
          : setTimeout(() => {
              isStalled = true;
              wake();
            }, afterS * 1000);
      const timers = [giveUpAfter(Math.min(waitS, stalledAfterS))];
      const forget = onAbort(signal, () => timers.push(giveUpAfter(STALLED_AFTER_S)));
      function wake(): void {
        for (const timer of timers) clearTimeout(timer);
        forget();
        waiters.delete(wake);
        resolve();
      }
      waiters.add(wake);
    });
  }

  return {
    name,
    dropped: () => dropped,
    write(line, waitS = 0) {
      if (failure) throw failure.error;
      if (queue.push(line) > queueLines) {
        queue.shift();
        dropped++;
        if (untold++ === 0) drops.add(`${name} is too slow, so its oldest lines are being dropped`);
      }
      if (!isSending) void pump();
      return queue.length >= queueLines && waitS > 0 && !isStalled ? progress(waitS) : undefined;
    },
    async close() {
      isStalled = false;
      while (isSending && !isStalled) await progress(Infinity);
      dropped += queue.splice(0).length;
      if (failure) throw failure.error;
    },
  };
}
