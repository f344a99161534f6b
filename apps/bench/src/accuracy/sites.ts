import { isDeepStrictEqual } from 'node:util';
import { SITE_WEIGHTS, type SiteWeights } from '@gait/segment/internal';
import { damageTable } from './sites/damage.js';
import { fitWeights, measureAll } from './sites/fit.js';
import { restingTable, siteTables } from './sites/scores.js';
import { readSensors, simulatedSensors, type Worn } from './sites/sensors.js';

export function report(sensors: readonly Worn[], only: readonly string[]): string {
  const wants = (name: string) => only.length === 0 || only.includes(name);
  const examples = only.join() === 'damage' ? [] : measureAll([...sensors, ...simulatedSensors()]);
  const fitted = new Map<string, SiteWeights>();
  const without = (laboratory: string) => {
    const weights =
      fitted.get(laboratory) ??
      fitWeights(examples.filter(({ worn }) => worn.laboratory !== laboratory));
    fitted.set(laboratory, weights);
    return weights;
  };
  if (only.includes('weights')) return JSON.stringify(without(''));
  if (examples.length > 0 && !isDeepStrictEqual(without(''), SITE_WEIGHTS))
    console.error('The weights in @gait/segment are not those that these data give.');
  return [
    wants('sites') && `## Sites\n\n${siteTables(sensors, without)}`,
    wants('resting') && `## Not walking\n\n${restingTable(sensors, without)}`,
    wants('damage') && `## Damaged signals\n\n${damageTable(sensors)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** The tables of docs/accuracy/sites.md: `sites`, `resting` and `damage`. `weights` prints the fit. */
export async function run(dataFolder: string, only: string[]): Promise<string> {
  return report(await readSensors(dataFolder), only);
}
