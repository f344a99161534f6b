import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link, LinkListener } from '@gait/live';
import { type RunClock, realClock } from '../clock.js';

/** Two ends of a link in memory. Bytes arrive on `clock`, `delayS` after they were written. */
export function createLinkPair(options: { clock?: RunClock; delayS?: number } = {}): [Link, Link] {
  warnOfMisspeltOptions('createLinkPair', options, ['clock', 'delayS']);
  const { clock = realClock, delayS = 0 } = options;
  let isOpen = true;
  const inboxes = [createInbox(clock, delayS), createInbox(clock, delayS)];
  const end = (own: number): Link => ({
    name: 'a link in memory',
    listen: inboxes[own].listen,
    async write(bytes) {
      if (isOpen) inboxes[1 - own].post((listener) => listener.onBytes(bytes));
    },
    async close() {
      if (!isOpen) return;
      isOpen = false;
      inboxes[own].post((listener) => listener.onClose());
      inboxes[1 - own].post((listener) => listener.onClose('the other end closed the link'));
    },
  });
  return [end(0), end(1)];
}

/** A queue keeps the order, which two timers that fall due together may not. */
function createInbox(clock: RunClock, delayS: number) {
  const queue: ((listener: LinkListener) => unknown)[] = [];
  let listener: LinkListener | undefined;
  let due = 0;
  function deliver() {
    while (listener && due > 0) {
      due--;
      queue.shift()?.(listener);
    }
  }
  return {
    listen(next: LinkListener) {
      listener = next;
      deliver();
    },
    post(call: (listener: LinkListener) => unknown) {
      queue.push(call);
      clock.after(delayS, () => {
        due++;
        deliver();
      });
    },
  };
}
