import { ideaOf, nearestName } from './nearest-name.js';

type KeyOf<Options> = Options extends unknown ? keyof Options & string : never;

/** Compiles only if `Names` lists exactly the keys of `Options`. A `string[]` is taken on trust. */
type NamesOf<Options, Names extends readonly string[]> = string extends Names[number]
  ? unknown
  : [Exclude<KeyOf<Options>, Names[number]>] extends [never]
    ? readonly KeyOf<Options>[]
    : { missing: Exclude<KeyOf<Options>, Names[number]> };

/**
 * Throws for an option that is not in `names`, which would leave a default in force unnoticed.
 * `owner` names a nested object, such as `pca`.
 */
export function checkOptionNames<Options extends object, const Names extends readonly string[]>(
  caller: string,
  options: Options | undefined,
  names: Names & NoInfer<NamesOf<Options, Names>>,
  owner = 'this function',
): void {
  for (const name in options) {
    if (names.includes(name) || options[name as keyof Options] === undefined) continue;
    const nearest = nearestName(name, names);
    throw new RangeError(
      `${caller}: ${owner} has no option "${name}"; it takes ${names.join(', ') || 'none'}${nearest ? `. Did you mean "${nearest}"?` : ''}`,
    );
  }
}

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(message);
  warned.add(message);
}

/** By caller and option, so that a function called for every window searches only once. */
const nearestNames = new Map<string, Map<string, string>>();

/**
 * Warns once of an unknown option that is close to one in `names`. For functions that may not
 * throw, because programs pass one options object to several of them.
 */
export function warnOfMisspeltOptions<
  Options extends object,
  const Names extends readonly string[],
>(
  caller: string,
  options: Options | undefined,
  names: Names & NoInfer<NamesOf<Options, Names>>,
): void {
  for (const name in options) {
    if (names.includes(name) || options[name as keyof Options] === undefined) continue;
    const found = nearestNames.get(caller) ?? new Map<string, string>();
    const nearest = found.get(name) ?? nearestName(name, names) ?? '';
    nearestNames.set(caller, found.set(name, nearest));
    // Beside `windowS`, `window` is meant for another function.
    if (nearest && !names.some((known) => known in options && ideaOf(known) === ideaOf(name))) {
      warnOnce(
        `${caller}: the option "${name}" is unknown and has no effect. Did you mean "${nearest}"?`,
      );
    }
  }
}
