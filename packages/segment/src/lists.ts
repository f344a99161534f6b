import { checkFinite, type EvenBlock, type GaitEvent } from '@gait/core';
import type { Span } from './types.js';

/** A sorted copy of a caller's events. */
export function sortedByTime<Event extends GaitEvent>(
  caller: string,
  name: string,
  events: readonly Event[],
): Event[] {
  checkFinite(
    caller,
    `the time of ${name}`,
    events.map((event) => event.timeS),
  );
  return [...events].sort((a, b) => a.timeS - b.timeS);
}

/** The position of the first item at or after `timeS`, among items sorted by `timeOf`. */
export function firstFrom<Item>(
  items: readonly Item[],
  timeS: number,
  timeOf: (item: Item) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timeOf(items[middle]) < timeS) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The block that holds all of `span`, among blocks sorted by time. */
export function blockHolding<Block extends EvenBlock>(
  blocks: readonly Block[],
  span: Span,
): Block | undefined {
  const endOf = ({ startS, rateHz, signals }: Block) => startS + (signals[0].length - 0.5) / rateHz;
  const block = blocks.at(firstFrom(blocks, span.endS, endOf));
  return block && block.startS - 0.5 / block.rateHz <= span.startS ? block : undefined;
}

/** Throws unless every span has finite times in order. */
export function checkSpans(caller: string, name: string, spans: readonly Span[]): void {
  spans.forEach(({ startS, endS }, i) => {
    if (Number.isFinite(endS - startS) && endS > startS) return;
    throw new RangeError(
      `${caller}: ${name}[${i}] runs from ${startS} to ${endS} s, and must end after it starts`,
    );
  });
}

/** The parts end to end. */
export function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const result = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    result.set(part, offset);
    offset += part.length;
  }
  return result;
}
