import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link } from '@gait/live';
import { type RunClock, realClock, repeat } from '../clock.js';
import { checkMovement } from '../movements.js';
import { encodeMessage, type Message, PROTOCOL_VERSION, readMessage } from './messages.js';
import { createPacketDecoder } from './packet.js';

/** Options of `createDevice`. */
export interface DeviceOptions {
  readonly name: string;
  readonly simulated?: boolean;
  readonly clock?: RunClock;
  /** Asked before each keep-alive. False, as when the sensors are lost, leaves the link silent. */
  isAlive?(): boolean;
  onStart?(): void;
  /** Also called if the line closes while sending. */
  onStop?(): void;
  /** Makes the device a stand-in for the person, which the log records. No movement means "relax". */
  onCue?(movement: string | undefined, clockStartsInS: number): void;
}

/** The tested side of the protocol. */
export interface Device {
  /** Sends a decision if the host has asked for them. No movements is rest. */
  send(movements: readonly string[]): void;
  /** Resolves when the line has closed. */
  readonly closed: Promise<void>;
}

const ALIVE_EVERY_S = 0.2;

/** Answers a host's commands on `link`, and keeps the line alive between decisions. */
export function createDevice(link: Link, options: DeviceOptions): Device {
  warnOfMisspeltOptions('createDevice', options, [
    'name',
    'simulated',
    'clock',
    'isAlive',
    'onStart',
    'onStop',
    'onCue',
  ]);
  const { name, simulated = false, clock = realClock, onCue } = options;
  const decoder = createPacketDecoder();
  const send = (message: Message) => link.write(encodeMessage(message));
  let stopKeepingAlive: (() => void) | undefined;
  let hasSent = false;
  let sequence = 0;

  function stop() {
    if (!stopKeepingAlive) return;
    stopKeepingAlive();
    stopKeepingAlive = undefined;
    options.onStop?.();
  }

  function obey(message: Message | undefined) {
    if (message?.kind === 'test') {
      const device = { name, simulated, standIn: onCue !== undefined };
      send({ kind: 'tested', version: PROTOCOL_VERSION, device });
    } else if (message?.kind === 'start' && !stopKeepingAlive) {
      stopKeepingAlive = repeat(clock, ALIVE_EVERY_S, () => {
        if ((options.isAlive?.() ?? true) && !hasSent) send({ kind: 'alive' });
        hasSent = false;
      });
      options.onStart?.();
    } else if (message?.kind === 'stop') {
      stop();
      send({ kind: 'stopped' });
    } else if (message?.kind === 'cue' && stopKeepingAlive) {
      onCue?.(message.movement, message.clockStartsInS);
    }
  }

  const closed = new Promise<void>((resolve) => {
    link.listen({
      onBytes(bytes) {
        for (const packet of decoder.push(bytes)) obey(readMessage(packet));
      },
      onClose() {
        stop();
        resolve();
      },
    });
  });

  return {
    closed,
    send(movements) {
      for (const movement of movements) checkMovement('send', movement);
      if (!stopKeepingAlive) return;
      hasSent = true;
      send({ kind: 'decision', sequence: sequence++, movements });
    },
  };
}
