import {
  type ChannelName,
  formatChannelName,
  parseChannelName,
  quantityOf,
  unitFactor,
} from '@gait/core';
import { bodySiteOf, footPartOf } from '@gait/core/internal';
import type { NamedChannel } from '../draft.js';
import { LONGEST_NAME, wordsOf } from '../names.js';
import { type Changes, renamed, spellingOf } from './rename.js';

const FORCE = /^(force|forces|grf|kraft|forceplate)$/;
const PLATE = /^(fp|plate|platform|belt|forceplate)?\d*$/;
const SAYS_NOTHING = /^(ground|reaction|total|normal|curve|sensor|cell|value)$/;
/** In Pa, from 5500 m up to below the sea. */
const AIR_PA = [50_000, 110_000];
/** The air's pressure changes by this share in 170 m of height. A step changes a sole's far more. */
const MAX_AIR_CHANGE = 0.02;

/** Names the forces under a foot, and takes the air's pressure out from among the soles'. */
export function withLoadsNamed(channels: readonly NamedChannel[]): NamedChannel[] {
  const changes: Changes = new Map();
  for (const channel of channels) {
    const { side, site, kind } = parseChannelName(channel.name);
    const force = kind ? undefined : groundForce(channel);
    if (force) changes.set(channel, { name: formatChannelName(force) });
    if (kind === 'pressure' && isAir(channel))
      changes.set(channel, { name: [side, site, 'barometer'].filter(Boolean).join('_') });
  }
  return renamed(channels, changes);
}

/** A force whose other words are all about a plate or a foot, so that it is no joint's or muscle's. */
function groundForce(channel: NamedChannel): ChannelName | undefined {
  const isInNewtons = quantityOf(channel.unit) === 'force';
  if (channel.unit && !isInNewtons) return undefined;
  const text = spellingOf(channel).slice(0, LONGEST_NAME);
  let isForce = false;
  let side: ChannelName['side'];
  let axis: ChannelName['axis'];
  const site: string[] = [];
  for (const word of wordsOf(text.replace(/(?<![a-z])F([xyz])(?![a-z\d])/i, ' force $1 '))) {
    if (FORCE.test(word) || (word === 'load' && isInNewtons)) isForce = true;
    else if (word === 'left' || word === 'right') side = word;
    else if (word === 'x' || word === 'y' || word === 'z') axis = word;
    else if (word === 'vertical') axis ??= 'z';
    else if (PLATE.test(word) || footPartOf(word) || bodySiteOf(word) === 'foot') site.push(word);
    else if (!SAYS_NOTHING.test(word)) return undefined;
  }
  if (!isForce) return undefined;
  return { side, site: site.join('_').replace(/^\d+$/, 'plate_$&'), kind: 'force', axis };
}

function isAir({ name, unit, samples }: NamedChannel): boolean {
  if (/(^|_)(air|baro\w*|atm\w*|ambient)_/.test(name) && !bodySiteOf(name)) return true;
  if (name === 'pressure' && unit === 'hPa') return true;
  if (footPartOf(name)) return false;
  let [low, high] = [Infinity, 0];
  for (const value of samples) {
    // Loggers write 0 until a slow sensor has answered.
    if (value === 0 || Number.isNaN(value)) continue;
    [low, high] = [Math.min(low, value), Math.max(high, value)];
    if (high - low > MAX_AIR_CHANGE * high) return false;
  }
  // A barometer that is switched off writes only zeros.
  if (name === 'pressure' && high === 0) return quantityOf(unit) === 'pressure';
  const factors = unit ? [unitFactor(unit, 'Pa') ?? 0] : [1, 100, 1000];
  return (
    high > low && factors.some((factor) => low * factor > AIR_PA[0] && high * factor < AIR_PA[1])
  );
}
