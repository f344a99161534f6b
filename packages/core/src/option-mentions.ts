/** An option that a message names, with the value that it advises, if any. */
export interface OptionMention {
  readonly name: string;
  /** Parsed JSON, or a placeholder such as `HZ`. */
  readonly value?: unknown;
}

const TEXT = /"(?:[^"\\]|\\.)*"/.source;
const VALUE = `${TEXT}|[[{](?:${TEXT}|[^"\`\\]}])*[\\]}]|[\\w.-]+`;
const OPTION = `([a-z][\\w.]*)(?:: (${VALUE}))?`;
const SPAN = `\`${OPTION}(?:, ${OPTION})*\``;

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * Puts an error's or a warning's options in your program's own words, such as its flags. Messages
 * write them between backticks: `rateHz`, or `timeColumn: "none", rateHz: HZ`. They stay as they
 * are where `reword` gives undefined for one of them.
 *
 * @example
 * ```ts
 * rewordOptions('give `rateHz: HZ`', ({ name, value }) => `${name}=${value}`); // => 'give rateHz=HZ'
 * ```
 */
export function rewordOptions(
  message: string,
  reword: (option: OptionMention) => string | undefined,
  separator = ' ',
): string {
  return message.replace(new RegExp(SPAN, 'g'), (span) => {
    const words = [...span.matchAll(new RegExp(OPTION, 'g'))].map(([, name, value]) =>
      reword(value === undefined ? { name } : { name, value: parseValue(value) }),
    );
    return words.includes(undefined) ? span : words.join(separator);
  });
}
