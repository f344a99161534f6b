import { InputError } from '@gait/core';
import { readOptions } from '../input.js';
import { expectedChannels, openModel } from '../model-file.js';
import { print, warn } from '../terminal.js';
import { onInterrupt } from './interrupt.js';
import { openSystem, type SystemFlags } from './systems.js';

interface DeviceFlags extends SystemFlags {
  readonly on: string;
  readonly from?: string[];
}

function announce(name: string, movements: readonly string[]) {
  return (address: string) => print(`${name} is on ${address}\nMovements: ${movements}`);
}

async function runLiveModel(flags: DeviceFlags, from: string[], signal: AbortSignal) {
  if (flags.model === undefined) throw new InputError('--from needs a model; add --model MODEL');
  const model = await openModel(flags.model);
  const { serveModel } = await import('@gait/assess/node');
  const { openSource } = await import('@gait/live/node');
  const source = await openSource(from, {
    ...readOptions(flags),
    expected: expectedChannels(model),
    likelyRatesHz: [model.rateHz],
    onListening: (url) => console.error(`listening for samples on ${url}`),
  });
  const { on: address, restLabel } = flags;
  const movements = model.classes.filter((name) => name !== 'rest' && name !== restLabel);
  const onReady = announce(flags.model, movements);
  await serveModel(model, { source, address, restLabel, signal, onReady, onWarning: warn });
}

export async function runDevice(flags: DeviceFlags): Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  onInterrupt(() => stopping.abort());
  if (flags.from) return runLiveModel(flags, flags.from, signal);

  const { serveSystem } = await import('@gait/assess');
  const { acceptHosts } = await import('@gait/assess/node');
  const system = await openSystem(flags, '--model MODEL --from SOURCE');
  const onReady = announce(system.name, system.movements);
  await acceptHosts(flags.on, { signal, onReady, serve: (link) => serveSystem(link, system) });
}
