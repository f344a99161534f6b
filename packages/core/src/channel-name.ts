/** The wearer's own left or right. */
export type Side = 'left' | 'right';

const SENSOR_KINDS = [
  'acc',
  'gyro',
  'mag',
  'quat',
  'angle',
  'velocity',
  'pressure',
  'force',
  'switch',
  'emg',
] as const;

/** What a sensor channel measures. Answers, such as `right_cycle`, have no kind. */
export type SensorKind = (typeof SENSOR_KINDS)[number];

/** The parts of `side_site_kind_axis`. Those that do not apply are absent. */
export interface ChannelName {
  readonly side?: Side;
  /** May hold underscores, as `tibialis_anterior` does. */
  readonly site?: string;
  readonly kind?: SensorKind;
  readonly axis?: 'x' | 'y' | 'z' | 'w';
}

/**
 * Splits a name in any letter case. A name that follows no pattern is all `site`.
 *
 * @example
 * ```ts
 * parseChannelName('left_heel_pressure').site; // => 'heel'
 * ```
 */
export function parseChannelName(name: string): ChannelName {
  const words = name.toLowerCase().split('_');
  const take = <Word extends string>(index: number, choices: readonly Word[]) =>
    choices.includes(words.at(index) as Word) ? (words.splice(index, 1)[0] as Word) : undefined;
  const side = take(0, ['left', 'right']);
  const axis = take(-1, ['x', 'y', 'z', 'w']);
  const kind = take(-1, SENSOR_KINDS);
  return { side, site: words.join('_') || undefined, kind, axis };
}

/** The inverse of `parseChannelName`. With only a side and site, it names a sensor. */
export function formatChannelName({ side, site, kind, axis }: ChannelName): string {
  return [side, site, kind, axis].filter(Boolean).join('_');
}
