import { InputError } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link } from '@gait/live';
import { openLink } from '@gait/live/node';

/** Options of `acceptHosts`. */
export interface AcceptOptions {
  /** Puts a device on the link, as `serveSystem` does. */
  serve(link: Link): unknown;
  /** Told once where a host can reach the device. */
  onReady?(address: string): void;
  /** Closes every link, and ends the wait. */
  readonly signal?: AbortSignal;
}

/**
 * Serves hosts until `signal` aborts: each that connects to `tcp-listen://[HOST]:PORT`, or the one
 * on a serial port or at `tcp://HOST:PORT`. Losing that one link is an `InputError`.
 */
export async function acceptHosts(address: string, options: AcceptOptions): Promise<void> {
  warnOfMisspeltOptions('acceptHosts', options, ['serve', 'onReady', 'signal']);
  const { serve, onReady, signal } = options;
  const links = new Set<Link>();
  const closeAll = () => Promise.all([...links].map((link) => link.close()));
  let url: string | undefined;
  const onListening = (own: string) => {
    if (!url) onReady?.(own);
    url = own;
  };
  const serveUntilClosed = (link: Link) =>
    new Promise<string | undefined>((resolve) => {
      links.add(link);
      serve({
        ...link,
        listen: (listener) =>
          link.listen({
            onBytes: (bytes) => listener.onBytes(bytes),
            onClose(cause) {
              links.delete(link);
              listener.onClose(cause);
              resolve(cause);
            },
          }),
      });
    });

  signal?.addEventListener('abort', closeAll);
  try {
    while (!signal?.aborted) {
      // Listening again on the same port, which the system may have chosen.
      const next = url?.replace('tcp:', 'tcp-listen:') ?? address;
      const closed = serveUntilClosed(await openLink(next, { signal, onListening }));
      if (url) continue;
      onReady?.(address);
      const cause = signal?.aborted ? undefined : await closed;
      if (cause) throw new InputError(`${address} was disconnected: ${cause}`);
      return;
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener('abort', closeAll);
    await closeAll();
  }
}
