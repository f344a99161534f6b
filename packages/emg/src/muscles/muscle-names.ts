import type { Side } from '@gait/core';
import {
  AMBIGUOUS_MUSCLES,
  MUSCLE_PLACES,
  MUSCLES,
  nameWords,
  sideOfWord,
  sideReadings,
} from '@gait/core/internal';

/** What a channel's name says of its muscle. */
export interface MuscleName {
  /** A key of the table or, where `isAmbiguous`, the name's own letters. */
  readonly muscle?: string;
  readonly isAmbiguous?: boolean;
  readonly side?: Side;
  /** Whether the name holds nothing but the muscle, its side and words such as `EMG`. */
  readonly isWhole: boolean;
}

const FILLER =
  /^(s?emg|raw|ch|channel|voltage|sensor|analog|envelope|env|rms|rectified|rect|filt|filtered|norm|normali[sz]ed|mvc|activation|activity|signal|muscle|musculus|musculo|caput|head|de|del|la|leg|[um]v)$/;
const MAX_WORDS = 12;

function wordPattern(word: string): string {
  if (Object.hasOwn(MUSCLE_PLACES, word))
    return `(?:${MUSCLE_PLACES[word].split('|').map(wordPattern).join('|')})`;
  const [stem, ending = ''] = word.split('.');
  return stem + [...ending].reduceRight((rest, letter) => `(?:${letter}${rest})?`, '');
}

function patternOf(names: string): RegExp {
  const forms = names.split('|').flatMap((name) => {
    const words = name.split(' ').map(wordPattern);
    // Initials keep their order: LV is no vastus, and MG no gluteus.
    return words.length === 2 ? [words.join(''), `(?=.{4})${words[1]}${words[0]}`] : words.join('');
  });
  return new RegExp(`^(?:${forms.join('|')})$`);
}

let patterns: (readonly [muscle: string, pattern: RegExp])[] | undefined;

/** The muscle that run-together letters name; empty if they may name several. */
function muscleOf(text: string): string | undefined {
  patterns ??= [
    ['', patternOf(AMBIGUOUS_MUSCLES)],
    ...Object.entries(MUSCLES).map(
      ([muscle, { names, spellings = '-' }]) =>
        [muscle, patternOf(`${muscle.replaceAll('_', ' ')}|${names}|${spellings}`)] as const,
    ),
  ];
  return patterns.find(([, pattern]) => pattern.test(text))?.[0];
}

const wordsOf = (name: string) =>
  nameWords(name.replace(/s?emg|mvc/gi, ' '))
    .filter((word, w, all) => !FILLER.test(word) || isInsideName(all, w))
    .slice(0, MAX_WORDS);

/** `La` in `VaLa` and `Rect` in `Rect Fem` are parts of a muscle's name. */
const isInsideName = (words: readonly string[], w: number) =>
  [words.slice(Math.max(0, w - 1), w + 1), words.slice(w, w + 2)].some(
    (pair) => pair.length === 2 && muscleOf(pair.join('')),
  );

/** Reads the names of one file together, because `LGAS` is a left muscle only beside an `RGAS`. */
export function parseMuscleNames(names: readonly string[]): MuscleName[] {
  const words = names.map(wordsOf);
  const texts = new Set(words.map((own) => own.join('')));
  const sidedCount = words.filter(sideAmong).length;
  return words.map((own, n) => {
    for (let length = own.length; length > 0; length--) {
      for (let first = 0; first + length <= own.length; first++) {
        const found = readWords(own.slice(first, first + length), texts, sidedCount > 1);
        if (!found) continue;
        const rest = own.toSpliced(first, length);
        const { muscle, text, side = sideAmong(rest) } = found;
        // `M.` is musculus.
        const isWhole = rest.every((word) => word === 'm' || sideOfWord(word));
        if (muscle) return { muscle, side, isWhole };
        // Another word may settle it, as in `biceps brachii`.
        if (!isWhole && text.length > 2) continue;
        const written = new RegExp(text, 'i').exec(names[n])?.[0] ?? text;
        return { muscle: written, isAmbiguous: true, side, isWhole };
      }
    }
    return { side: sideAmong(own) ?? sideOfTwin(own.join(''), texts), isWhole: false };
  });
}

function sideAmong(words: readonly string[]): Side | undefined {
  const sides = new Set(words.flatMap((word) => sideOfWord(word) ?? []));
  return sides.size === 1 ? [...sides][0] : undefined;
}

/** `LXYZ` beside `RXYZ` is on the left, whatever the rest means. */
function sideOfTwin(text: string, texts: ReadonlySet<string>): Side | undefined {
  const swap = (letter: string) => (letter === 'l' ? 'r' : 'l');
  const end = [/^[lr](?=.)/, /(?<=.)[lr]$/].find(
    (one) => one.test(text) && texts.has(text.replace(one, swap)),
  );
  return end && sideOfWord(end.exec(text)?.[0] ?? '');
}

function readWords(words: readonly string[], texts: ReadonlySet<string>, namesSides: boolean) {
  const readings = sideReadings(words).flatMap((reading) => {
    const muscle = muscleOf(reading.text);
    return muscle === undefined ? [] : [{ ...reading, muscle }];
  });
  const whole = readings.find(({ side }) => !side);
  const sided = readings.find(({ side }) => side);
  if (!whole || !sided) return whole ?? sided;
  // An L may be left or lateral. The file's other names tell which.
  const hasTwin = (letters: string[]) =>
    letters.some((letter) => texts.has(letter + sided.text) || texts.has(sided.text + letter));
  if (sided.side === 'right') return whole;
  if (hasTwin(['r', 'rt'])) return sided;
  const isApart =
    words.length > 1 &&
    (words[0] === 'l' || (namesSides && words.at(-1) === 'l') || words.includes('lt'));
  return isApart && !hasTwin(['m', 'med']) ? sided : whole;
}
