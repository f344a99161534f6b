import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { realClock, resolveSettings } from '@gait/assess';
import { checkRange, errorMessage, InputError } from '@gait/core';
import { listSerialPorts } from '@gait/live/node';
import type { Choices, RunRequest, RunStatus } from '../api.js';
import { Refusal, readJson, refuseOtherOrigins, reply, replyJson, SAFETY_HEADERS } from './http.js';
import { openRuns } from './runs.js';
import { createStation, type OfferedSystem } from './station.js';

/** Options of `startServer`. */
export interface ServerOptions {
  /** Where runs are saved. */
  readonly folder: string;
  /** Default 0: any free port. */
  readonly port?: number;
  /** The built-in systems to offer, by id. */
  readonly systems?: Readonly<Record<string, OfferedSystem>>;
  /** A device to offer first. */
  readonly address?: string;
}

/** A running server. */
export interface AssessmentServer {
  readonly url: string;
  /** Stops a run in progress, so that its log has an end. */
  close(): Promise<void>;
}

const ROOT = new URL('../../', import.meta.url);

function findAsset(path: string): { file: string; type: string } | undefined {
  if (path === '/') return { file: 'public/index.html', type: 'text/html' };
  if (/^\/[a-z]+\.css$/.test(path)) return { file: `public${path}`, type: 'text/css' };
  if (path === '/page/transitions.js') {
    const internal = pathToFileURL(createRequire(import.meta.url).resolve('@gait/core/internal'));
    return {
      file: new URL('../../esm/internal/transitions.js', internal).href,
      type: 'text/javascript',
    };
  }
  const isScript = /^\/page\/[a-z-]+\.js$/.test(path);
  return isScript ? { file: `dist${path}`, type: 'text/javascript' } : undefined;
}

async function describeChoices({ systems = {}, address = '' }: ServerOptions): Promise<Choices> {
  // Where ports cannot be listed, their paths can still be typed.
  const ports = await listSerialPorts().catch(() => []);
  return {
    defaults: resolveSettings(),
    address,
    ports: ports.map(({ path, manufacturer }) => ({ path, description: manufacturer ?? '' })),
    systems: Object.entries(systems).map(([id, { name, movements }]) => ({
      id,
      name,
      movements,
    })),
  };
}

/** Serves the assessment's page on the loopback interface. */
export async function startServer(options: ServerOptions): Promise<AssessmentServer> {
  const { folder, port = 0, systems = {} } = options;
  checkRange('startServer', 'port', port, 0, 65_535);
  const runs = openRuns(folder);
  const screens = new Set<ServerResponse>();
  const event = (status?: RunStatus) => `data: ${JSON.stringify(status ?? null)}\n\n`;
  const station = createStation({
    folder,
    systems,
    onStatus(status) {
      for (const screen of screens) screen.write(event(status));
    },
  });

  function watch(response: ServerResponse) {
    response.writeHead(200, { ...SAFETY_HEADERS, 'content-type': 'text/event-stream' });
    response.write(event(station.status()));
    screens.add(response);
    response.on('close', () => {
      screens.delete(response);
      if (screens.size === 0) station.assessment()?.pause();
    });
  }

  type Body = RunRequest & { cue: number; atS: number; text: string };
  const queries: Record<string, (file: string) => unknown> = {
    '/api/choices': () => describeChoices(options),
    '/api/clock': () => realClock.nowS(),
    '/api/runs': runs.list,
    '/api/run': runs.open,
  };
  const commands: Record<string, (body: Body) => unknown> = {
    '/api/test': station.testLink,
    '/api/start': station.start,
    '/api/shown': ({ cue, atS }) => station.assessment()?.cueShown(cue, atS),
    '/api/pause': () => station.assessment()?.pause(),
    '/api/resume': () => station.assessment()?.resume(),
    '/api/stop': () => station.assessment()?.stop(),
    '/api/add': ({ text }) => runs.add(String(text)),
  };

  async function answer(request: IncomingMessage, response: ServerResponse) {
    refuseOtherOrigins(request);
    const [path, query] = (request.url ?? '').split('?');
    const file = new URLSearchParams(query).get('file') ?? '';
    if (request.method === 'POST' && Object.hasOwn(commands, path)) {
      return replyJson(response, await commands[path](await readJson(request)));
    }
    if (request.method !== 'GET') throw new Refusal(405, 'There is no such command.');
    if (Object.hasOwn(queries, path)) return replyJson(response, await queries[path](file));
    if (path === '/api/events') return watch(response);
    if (path === '/api/log') {
      return reply(response, { type: 'application/jsonl', body: await runs.text(file) });
    }
    const asset = findAsset(path);
    const body = asset && (await readFile(new URL(asset.file, ROOT)).catch(() => undefined));
    if (!asset || !body) throw new Refusal(404, 'There is no such page.');
    reply(response, { type: asset.type, body });
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => {
      const isBadInput = error instanceof InputError || error instanceof RangeError;
      const status = error instanceof Refusal ? error.status : isBadInput ? 400 : 500;
      replyJson(response, { error: errorMessage(error) }, status);
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
    throw new InputError(`cannot listen on port ${port} (${errorMessage(error)}); choose another`);
  });

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      await station.close();
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
