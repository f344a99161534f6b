import { checkOptionNames } from '@gait/core/internal';

/** Numbers from `low` to `high`, both included. */
export interface SearchRange {
  readonly low: number;
  readonly high: number;
  /** Searches evenly in the logarithm, as suits a rate or a cost. */
  readonly log?: boolean;
  readonly integer?: boolean;
}

/** For each name, a range of numbers or a list of choices. */
export type SearchSpace = Readonly<Record<string, SearchRange | readonly unknown[]>>;

/** One value for each name of a space. */
export type SpaceValues<Space extends SearchSpace> = {
  -readonly [Name in keyof Space]: Space[Name] extends readonly (infer Choice)[] ? Choice : number;
};

/** One name of a space, mapped to places from 0 to 1. */
export interface Axis {
  readonly name: string;
  /** False for choices, of which any two are equally far apart. */
  readonly ordered: boolean;
  /** The place that stands for every place with the same value. */
  snap(place: number): number;
  valueAt(place: number): unknown;
}

export function readSpace(caller: string, space: SearchSpace): Axis[] {
  const axes = Object.entries(space).map(([name, entry]) =>
    Array.isArray(entry)
      ? choiceAxis(caller, name, entry)
      : rangeAxis(caller, name, entry as SearchRange),
  );
  if (axes.length === 0) throw new RangeError(`${caller}: space must name at least one setting`);
  return axes;
}

function choiceAxis(caller: string, name: string, choices: readonly unknown[]): Axis {
  if (choices.length === 0)
    throw new RangeError(`${caller}: space.${name} must hold at least one choice`);
  const indexAt = (place: number) =>
    Math.min(choices.length - 1, Math.floor(place * choices.length));
  return {
    name,
    ordered: false,
    snap: (place) => (indexAt(place) + 0.5) / choices.length,
    valueAt: (place) => choices[indexAt(place)],
  };
}

function rangeAxis(caller: string, name: string, range: SearchRange): Axis {
  const { low, high, log, integer } = range ?? {};
  const isNumber = integer ? Number.isInteger : Number.isFinite;
  if (!(isNumber(low) && isNumber(high) && low < high && (!log || low > 0))) {
    const rule = `${integer ? 'whole ' : ''}numbers with ${log ? '0 < ' : ''}low < high`;
    throw new RangeError(`${caller}: space.${name} ${JSON.stringify(range)} must have ${rule}`);
  }
  checkOptionNames(caller, range, ['low', 'high', 'log', 'integer'], `space.${name}`);
  const warp = log ? Math.log : Number;
  // The half-step margin gives the two ends the same chance as the other whole numbers.
  const margin = integer ? 0.5 : 0;
  const start = warp(low - margin);
  const span = warp(high + margin) - start;
  function valueAt(place: number): number {
    const value = log ? Math.exp(start + place * span) : start + place * span;
    return Math.min(high, Math.max(low, integer ? Math.round(value) : value));
  }
  const snap = (place: number) => (integer ? (warp(valueAt(place)) - start) / span : place);
  return { name, ordered: true, snap, valueAt };
}
