import { constants, createReadStream, fstatSync, openSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { errorMessage, InputError } from '@gait/core';
import { SIDECAR_OPTIONS, warnOfMisspeltOptions } from '@gait/core/internal';
import type { ReadOptions } from '@gait/io';
import { conformSource } from '../conform.js';
import type { LineOptions } from '../lines/decoder.js';
import { createLineSource } from '../lines/source.js';
import type { Link, LinkOpener } from '../link.js';
import type { ReconnectOptions } from '../reconnect.js';
import { createReplaySource, inRealTime, type ReplayOptions } from '../replay.js';
import type { Source, SourceKind } from '../source.js';
import { createTrignoSource } from '../trigno/source.js';
import { createWitmotionSource } from '../witmotion/source.js';
import { type Address, checkOptions, numberOption, parseAddress, tcpAddress } from './address.js';
import { openSerial } from './serial.js';
import { streamLink } from './stream-link.js';
import { connectTcp, listenTcp } from './tcp.js';

/** Options of `openSource`. Those of `@gait/io` serve a recording; `channels` renames in any source. */
export interface OpenSourceOptions
  extends ReadOptions,
    LineOptions,
    ReplayOptions,
    ReconnectOptions {
  /** Told the URL once `tcp-listen` listens. */
  onListening?(url: string): void;
}

const TRIGNO_COMMAND_PORT = 50040;

function streamSource(name: string, open: () => Readable, kind: SourceKind, options: LineOptions) {
  const opener = async (): Promise<Link> => {
    let input: Readable;
    try {
      input = open();
    } catch (cause) {
      throw new InputError(`cannot read ${name}: ${errorMessage(cause)}`, {
        code: 'CANNOT_READ',
        cause,
      });
    }
    return streamLink(name, { input, release: () => input.destroy() });
  };
  return { ...createLineSource(opener, { ...options, reconnect: false }), kind };
}

/** A port that cannot be opened at the start is likely misspelt, so that is an error and no wait. */
function serialSource(
  addresses: readonly Address[],
  create: (openers: LinkOpener[]) => Source,
): Source {
  const ports = addresses.map((address) => {
    if (!address.place)
      throw new InputError(
        `${address.text}: name the port, as in ${address.scheme}://COM3 or ${address.scheme}:///dev/ttyUSB0`,
      );
    const baudRate = numberOption(address, 'baud');
    return { open: () => openSerial(address.place, { baudRate }), opened: [] as Link[] };
  });
  const source = create(ports.map((port) => async () => port.opened.pop() ?? port.open()));
  return {
    kind: source.kind,
    async run(listener, signal) {
      try {
        for (const port of ports) port.opened.push(await port.open());
        await source.run(listener, signal);
      } finally {
        for (const port of ports) await port.opened.pop()?.close();
      }
    },
  };
}

function witmotionSource(addresses: readonly Address[], options: OpenSourceOptions): Source {
  for (const address of addresses) checkOptions(address, ['name', 'baud', 'rate']);
  const ratesHz = new Set(addresses.flatMap((address) => numberOption(address, 'rate') ?? []));
  if (ratesHz.size > 1) throw new InputError('WitMotion sensors in one stream must share a rate');
  const [rateHz = options.rateHz] = ratesHz;
  return serialSource(addresses, (openers) =>
    createWitmotionSource(
      openers.map((open, s) => ({ open, name: addresses[s].options.get('name') ?? undefined })),
      { rateHz, reconnect: options.reconnect },
    ),
  );
}

function trignoSource(address: Address, { reconnect }: ReconnectOptions): Source {
  const slots = [...address.options].filter(([key]) => /^\d+$/.test(key));
  checkOptions(address, ['data', 'emg-port', 'aux-port', ...slots.map(([slot]) => slot)]);
  const data = address.options.get('data') ?? 'both';
  if (!['emg', 'aux', 'both'].includes(data))
    throw new InputError(`${address.text}: data must be emg, aux or both`);
  const { host, port } = tcpAddress(address, TRIGNO_COMMAND_PORT);
  const at =
    (own: number): LinkOpener =>
    (signal) =>
      connectTcp({ host, port: own }, { signal });
  return createTrignoSource(
    {
      command: at(port),
      emg: data === 'aux' ? undefined : at(numberOption(address, 'emg-port') ?? port + 3),
      auxiliary: data === 'emg' ? undefined : at(numberOption(address, 'aux-port') ?? port + 4),
    },
    { names: Object.fromEntries(slots), reconnect },
  );
}

function listeningSource(address: Address, options: OpenSourceOptions): Source {
  const at = tcpAddress(address);
  return {
    kind: 'device',
    async run(listener, signal) {
      const server = await listenTcp(at);
      try {
        options.onListening?.(server.url);
        await createLineSource(server.accept, options).run(listener, signal);
      } finally {
        server.close();
      }
    },
  };
}

function linkedSource(addresses: readonly Address[], options: OpenSourceOptions): Source {
  const [address] = addresses;
  if (address.scheme === 'witmotion') return witmotionSource(addresses, options);
  if (address.scheme === 'trigno') return trignoSource(address, options);
  if (address.scheme === 'serial') {
    checkOptions(address, ['baud']);
    return serialSource(addresses, ([open]) => createLineSource(open, options));
  }
  if (address.scheme !== 'tcp' && address.scheme !== 'tcp-listen') {
    throw new InputError(
      `${address.text} is no source; give -, a file, or a URL that begins with tcp://, tcp-listen://, serial://, witmotion:// or trigno://`,
    );
  }
  checkOptions(address, []);
  if (address.scheme === 'tcp-listen') return listeningSource(address, options);
  const to = tcpAddress(address);
  return createLineSource((signal) => connectTcp(to, { signal }), options);
}

function openLines(path: string, kind: SourceKind): Readable {
  if (kind === 'file') return createReadStream(path);
  // A blocking read of a silent named pipe would outlast Ctrl-C.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return new Socket({ fd, writable: false });
}

async function fileSource(path: string, options: OpenSourceOptions): Promise<Source> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isCharacterDevice() || /^COM\d+$/i.test(path))
    throw new InputError(
      `${path} is a device; say what it sends, as in witmotion://${path} or serial://${path}`,
    );
  if (found?.isFIFO() || (found?.isFile() && /\.(jsonl|ndjson)$/i.test(path))) {
    const kind = found.isFile() ? 'file' : 'pipe';
    const lines = conformSource(
      streamSource(path, () => openLines(path, kind), kind, options),
      options,
    );
    return kind === 'file' && !options.fullSpeed ? inRealTime(lines) : lines;
  }
  return recordingSource([path], options);
}

async function recordingSource(
  paths: readonly string[],
  options: OpenSourceOptions,
): Promise<Source> {
  const { readRecordingFile } = await import('@gait/io/node');
  const recording = await readRecordingFile(paths, options);
  const { expected = [] } = options;
  const replay = conformSource(createReplaySource(recording, options), { expected });
  return {
    kind: replay.kind,
    run(listener, signal) {
      for (const warning of recording.warnings)
        listener.onWarning?.(`${paths.join('+')}: ${warning}`);
      return replay.run(listener, signal);
    },
  };
}

/**
 * A source from its address: a recording in one or several files, `-` (standard input), `tcp://HOST:PORT`,
 * `tcp-listen://:PORT` or `serial://PORT` for lines; `trigno://HOST`; or one or several
 * `witmotion://PORT?name=right_shank`.
 *
 * @example
 * ```ts
 * import { writeRecordingFile } from '@gait/io/node';
 * await writeRecordingFile('walk.csv', recording);
 * const source = await openSource('walk.csv', { fullSpeed: true }); // or 'tcp://127.0.0.1:9000'
 * ```
 */
export async function openSource(
  from: string | readonly string[],
  options: OpenSourceOptions = {},
): Promise<Source> {
  warnOfMisspeltOptions('openSource', options, [
    'onListening',
    ...SIDECAR_OPTIONS,
    'limits',
    'expected',
    'likelyRatesHz',
    'fullSpeed',
    'reconnect',
  ]);
  const addresses = [from].flat().map(parseAddress);
  if (addresses.length > 1 && addresses.every(({ scheme, text }) => !scheme && text !== '-'))
    return recordingSource([from].flat(), options);
  if (
    addresses.length !== 1 &&
    !(addresses[0] && addresses.every(({ scheme }) => scheme === 'witmotion'))
  )
    throw new InputError(
      'give one source; only the files of one recording, or witmotion:// sources, can be joined',
    );
  const [{ scheme, text }] = addresses;
  if (scheme) return conformSource(linkedSource(addresses, options), options);
  if (text !== '-') return fileSource(text, options);
  const kind = options.fullSpeed || fstatSync(0).isFile() ? 'file' : 'pipe';
  return conformSource(
    streamSource('standard input', () => process.stdin, kind, options),
    options,
  );
}
