export { listed } from '@gait/core/internal';

/** Enough digits for a message, or for a number that was stored in single precision. */
export const shown = (value: number) => Number(value.toPrecision(7));

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A file's own text, short and without control characters, for a message. */
export const quoted = (text: string) =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
