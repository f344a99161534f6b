// The assessment's page loads this file alone, so it imports nothing.

/** A `>` between two modes. One that opens or ends a label, or is part of `>=`, belongs to its mode. */
const BETWEEN_MODES = /(?<=[^\s>]\s*)>(?!=|\s*$)/;

/** The label of a change of mode. */
export function transitionLabel(from: string | number, to: string | number): string {
  return `${from}>${to}`;
}

/** The modes of `from>to`. Any other label is its own one mode, also one such as `>5 deg`. */
export function modesOf(label: string | number): string[] {
  return String(label).split(BETWEEN_MODES);
}

export function isTransition(label: string | number): boolean {
  return modesOf(label).length > 1;
}
