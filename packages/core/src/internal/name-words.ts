import type { Side } from '../channel-name.js';

/** English, Spanish, Portuguese, Italian, German and French. */
const SIDE_WORDS: Record<Side, RegExp> = {
  left: /^(l|lt|lft|left|izq|izd[oa]|izquierd[oa]|esq|esquerd[oa]|sx|sin|sinistr[oa]|sinister|li|links?|linke[rs]?|gauche|左)$/,
  right:
    /^(r|rt|rgt|right|der|dch[oa]|derech[oa]|dir|direit[oa]|dx|destr[oa]|dexter|re|rechts?|rechte[rs]?|droite?|右)$/,
};
const JOINED_SIDES = ['left', 'right', 'lt', 'rt', 'l', 'r'];
const LONGEST_NAME = 200;

/** A name's runs of letters, in lower case and without accents. A capital starts a word. */
export function nameWords(name: string): string[] {
  const plain = name.slice(0, LONGEST_NAME).normalize('NFD').replace(/\p{M}/gu, '');
  return (
    plain
      .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=[左右])/gu, ' ')
      .toLowerCase()
      .replaceAll('ß', 'ss')
      .match(/\p{L}+/gu) ?? []
  );
}

/** The side that one word in lower case means. */
export function sideOfWord(word: string): Side | undefined {
  return (['left', 'right'] as const).find((side) => SIDE_WORDS[side].test(word));
}

/** What is left of a name, run together, once a side is taken off. */
export interface SidedText {
  readonly side?: Side;
  readonly text: string;
}

/** Each way to read words as a side and the rest: with a side as a word, with none, and with one run into them. */
export function sideReadings(words: readonly string[]): SidedText[] {
  const text = words.join('');
  const apart = words.flatMap((word, w) => {
    const side = sideOfWord(word);
    return side ? [{ side, text: words.toSpliced(w, 1).join('') }] : [];
  });
  const joined = JOINED_SIDES.flatMap((affix) =>
    [
      text.startsWith(affix) ? text.slice(affix.length) : '',
      text.endsWith(affix) ? text.slice(0, -affix.length) : '',
    ].flatMap((rest) => (rest ? [{ side: sideOfWord(affix), text: rest }] : [])),
  );
  return [...apart, { text }, ...joined];
}

export const otherSide = (side: Side): Side => (side === 'left' ? 'right' : 'left');
