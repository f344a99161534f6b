import { InputError } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link } from '@gait/live';
import { type RunClock, realClock, repeat } from '../clock.js';
import {
  type DeviceInfo,
  encodeMessage,
  type Message,
  PROTOCOL_VERSION,
  readMessage,
} from './messages.js';
import { createPacketDecoder } from './packet.js';

/** Why a line gives no more decisions. */
export interface LinkFault {
  readonly cause: 'disconnected' | 'silent' | 'garbage';
  readonly message: string;
}

/** What a host is told while a device sends. Times are the host clock's, on arrival. */
export interface HostListener {
  /** `movements` is empty for rest. */
  onDecision(timeS: number, movements: readonly string[]): void;
  /** The device is there, and has nothing to say. */
  onAlive(timeS: number): void;
  /** Bytes that belonged to no packet, and decisions missing from the sequence. */
  onNoise(timeS: number, noise: { skippedBytes: number; lostDecisions: number }): void;
  onFault(fault: LinkFault): void;
}

/** The testing side of the protocol. */
export interface Host {
  readonly clock: RunClock;
  /** Rejects with an `InputError` that names the cause unless the device answers in time. */
  testLink(options?: { timeoutS?: number }): Promise<DeviceInfo>;
  /** Asks for decisions. `silenceS` without a sound packet is a fault. */
  start(listener: HostListener, options: { silenceS: number }): void;
  /** Resolves to whether the device acknowledged. */
  stop(): Promise<boolean>;
  /** For a stand-in person only. No movement means "relax". */
  cue(movement: string | undefined, clockStartsInS: number): void;
}

const RETRY_S = 0.25;
/** Many boards restart when their port is opened, and take two seconds over it. */
const TEST_TIMEOUT_S = 3;
const STOP_TIMEOUT_S = 1;

function quietFault(bytes: number, waitedS: number): LinkFault {
  return bytes > 0
    ? {
        cause: 'garbage',
        message: `The line carried garbage: ${bytes} bytes in ${waitedS} s, and no packet of the kind expected. Check the baud rate (115200), the wiring and the packet format.`,
      }
    : {
        cause: 'silent',
        message: `The device was silent for ${waitedS} s. Check that it is powered, running and on this port.`,
      };
}

/** Takes over `link`'s listener. Closing the line stays with the caller. */
export function createHost(link: Link, options: { clock?: RunClock } = {}): Host {
  warnOfMisspeltOptions('createHost', options, ['clock']);
  const { clock = realClock } = options;
  const decoder = createPacketDecoder();
  const send = (message: Message) => link.write(encodeMessage(message));
  let closed: LinkFault | undefined;
  let exchange: Exchange | undefined;

  function begin(next: Exchange): void {
    exchange?.abandon();
    exchange = next;
    if (closed) next.fail(closed);
    else next.ask();
  }

  link.listen({
    onBytes(bytes) {
      const timeS = clock.nowS();
      exchange?.count(bytes.length);
      for (const packet of decoder.push(bytes)) {
        const message = readMessage(packet);
        if (message) exchange?.hear(message, timeS, packet.skippedBytes);
      }
    },
    onClose(reason) {
      closed ??= {
        cause: 'disconnected',
        message: `The link was disconnected${reason ? ` (${reason})` : ''}: the cable was pulled, or the device closed its end.`,
      };
      exchange?.fail(closed);
    },
  });

  function request(kind: 'test' | 'stop', answer: Message['kind'], timeoutS: number) {
    return new Promise<Message | LinkFault | undefined>((resolve) => {
      const own = createExchange(clock, timeoutS, {
        ask: () => send({ kind }),
        onMessage(message) {
          if (message.kind !== answer) return false;
          resolve(message);
          own.abandon();
          return true;
        },
        onEnd: resolve,
      });
      begin(own);
    });
  }

  return {
    clock,
    async testLink({ timeoutS = TEST_TIMEOUT_S } = {}) {
      const answer = await request('test', 'tested', timeoutS);
      if (!(answer && 'device' in answer)) {
        const why = answer && 'cause' in answer ? answer.message : 'Another command replaced it.';
        throw new InputError(`The link test failed. ${why}`);
      }
      if (answer.version !== PROTOCOL_VERSION) {
        throw new InputError(
          `The link test failed. The device speaks version ${answer.version} of the protocol, and this release speaks version ${PROTOCOL_VERSION}.`,
        );
      }
      return answer.device;
    },
    start(listener, { silenceS }) {
      begin(
        createExchange(clock, silenceS, {
          ask: () => send({ kind: 'start' }),
          onMessage: reportTo(listener),
          onEnd: (fault) => fault && listener.onFault(fault),
        }),
      );
    },
    async stop() {
      const answer = await request('stop', 'stopped', STOP_TIMEOUT_S);
      return answer !== undefined && 'kind' in answer;
    },
    cue: (movement, clockStartsInS) => send({ kind: 'cue', movement, clockStartsInS }),
  };
}

function reportTo(listener: HostListener): Handlers['onMessage'] {
  let previous: number | undefined;
  return (message, timeS, skippedBytes) => {
    if (message.kind !== 'decision' && message.kind !== 'alive') return false;
    let lostDecisions = 0;
    if (message.kind === 'decision') {
      // A device that does not count sends one number throughout, and loses nothing.
      lostDecisions = Math.max(0, ((message.sequence - (previous ?? message.sequence)) & 0xff) - 1);
      previous = message.sequence;
    }
    if (skippedBytes + lostDecisions > 0) listener.onNoise(timeS, { skippedBytes, lostDecisions });
    if (message.kind === 'decision') listener.onDecision(timeS, message.movements);
    else listener.onAlive(timeS);
    return true;
  };
}

interface Handlers {
  ask(): void;
  /** Whether this was a message that the exchange waits for. */
  onMessage(message: Message, timeS: number, skippedBytes: number): boolean;
  onEnd(fault?: LinkFault): void;
}

type Exchange = ReturnType<typeof createExchange>;

/** One command, repeated until it is answered, and a watch on the line from then on. */
function createExchange(clock: RunClock, timeoutS: number, { ask, onMessage, onEnd }: Handlers) {
  let [isOver, isAnswered, quietTicks, quietBytes] = [false, false, 0, 0];
  const end = (fault?: LinkFault) => {
    if (isOver) return;
    isOver = true;
    cancel();
    onEnd(fault);
  };
  // Counting ticks, not time, keeps a stall of this process from being blamed on the device.
  const cancel = repeat(clock, RETRY_S, () => {
    if (quietTicks++ * RETRY_S >= timeoutS) end(quietFault(quietBytes, timeoutS));
    else if (!isAnswered) ask();
  });
  return {
    ask,
    fail: end,
    abandon: () => end(),
    count(bytes: number) {
      quietBytes += bytes;
    },
    hear(message: Message, timeS: number, skippedBytes: number) {
      if (isOver || !onMessage(message, timeS, skippedBytes)) return;
      [isAnswered, quietTicks, quietBytes] = [true, 0, 0];
    },
  };
}
