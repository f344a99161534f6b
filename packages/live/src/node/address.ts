import { errorMessage, InputError } from '@gait/core';
import { checkOptionNames } from '@gait/core/internal';
import { LOOPBACK, type TcpAddress } from './tcp-address.js';

/** `SCHEME://PLACE?OPTIONS`, taken apart by hand because a port name is no URL host. */
export interface Address {
  readonly text: string;
  /** Empty for a plain name. */
  readonly scheme: string;
  readonly place: string;
  readonly options: URLSearchParams;
}

export function parseAddress(text: string): Address {
  const [, scheme = '', place = text, query] =
    /^([a-z][a-z+-]+):\/\/([^?]*)(?:\?(.*))?$/i.exec(text) ?? [];
  return { text, scheme: scheme.toLowerCase(), place, options: new URLSearchParams(query) };
}

/** Refuses a misspelt option, which would otherwise change nothing in silence. */
export function checkOptions({ text, options }: Address, known: readonly string[]): void {
  try {
    checkOptionNames(text, Object.fromEntries(options), known, 'this address');
  } catch (error) {
    throw new InputError(errorMessage(error));
  }
}

export function numberOption({ text, options }: Address, key: string): number | undefined {
  if (!options.has(key)) return undefined;
  const value = Number(options.get(key));
  if (!(Number.isFinite(value) && value > 0))
    throw new InputError(`${text}: ${key} must be a number above 0`);
  return value;
}

/** Reads `HOST:PORT`, `:PORT`, `PORT` and, where there is a usual port, `HOST`. */
export function tcpAddress({ text, scheme, place }: Address, usualPort?: number): TcpAddress {
  const match = /^(?:(\d+)|(\[[^\]]+\]|[^:/]*)(?::(\d+))?)\/?$/.exec(place);
  const port = Number(match?.[1] ?? match?.[3] ?? usualPort);
  if (!match || !(port <= 65535))
    throw new InputError(`${text}: give a host and a port, as in ${scheme}://${LOOPBACK}:9000`);
  return { host: match[2]?.replace(/^\[|\]$/g, '') || LOOPBACK, port };
}
