import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link, Source } from '@gait/live';
import { createDevice, type Device } from '../protocol/device.js';
import { checkClasses, type ModelUnderTest } from '../systems/replay.js';
import { movementsOf } from '../systems/system.js';
import { type AcceptOptions, acceptHosts } from './accept-hosts.js';

/** Options of `serveModel`. */
export interface ServeModelOptions extends Omit<AcceptOptions, 'serve'> {
  /** The person's sensors, from `openSource` of `@gait/live/node`. */
  readonly source: Source;
  /** Where hosts come, as for `acceptHosts`. They are let in once the source has begun. */
  readonly address: string;
  /** The label that means rest, besides `rest`. */
  readonly restLabel?: string;
  onWarning?(message: string): void;
}

/**
 * Puts a model under test on a person's live samples, until they end or `signal` aborts. It is never
 * told the cue. It is silent while its source is, so that a lost sensor ends a run and fails no trial.
 */
export async function serveModel(model: ModelUnderTest, options: ServeModelOptions): Promise<void> {
  warnOfMisspeltOptions('serveModel', options, [
    'source',
    'address',
    'restLabel',
    'onWarning',
    'onReady',
    'signal',
  ]);
  const { source, address, restLabel, signal, onReady, onWarning } = options;
  checkClasses('serveModel', model);
  const stopping = new AbortController();
  const stop = () => stopping.abort();
  const devices = new Set<Device>();
  let stream: ReturnType<ModelUnderTest['createStream']> | undefined;
  let hosting: Promise<void> | undefined;
  let chunks = 0;

  function serve(link: Link, simulated: boolean) {
    let seen = chunks;
    const isAlive = () => {
      const hasNew = chunks > seen;
      seen = chunks;
      return hasNew;
    };
    const name = `A ${model.method} model on live samples`;
    const device = createDevice(link, { name, simulated, isAlive });
    devices.add(device);
    device.closed.then(() => devices.delete(device));
  }

  if (signal?.aborted) return;
  signal?.addEventListener('abort', stop);
  try {
    await source.run(
      {
        onWarning,
        onLayout(layout) {
          stream = model.createStream(layout);
          const simulated = model.simulated || layout.simulated === true;
          hosting = acceptHosts(address, {
            onReady,
            signal: stopping.signal,
            serve: (link) => serve(link, simulated),
          });
          hosting.catch(stop);
        },
        onChunk(chunk) {
          chunks++;
          for (const { label } of stream?.push(chunk) ?? []) {
            for (const device of devices) device.send(movementsOf(label, restLabel));
          }
        },
      },
      stopping.signal,
    );
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
    await hosting;
  }
}
