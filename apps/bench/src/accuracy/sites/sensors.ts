import { join } from 'node:path';
import {
  type Channel,
  convertChannel,
  createRecording,
  formatChannelName,
  parseChannelName,
  type Random,
  type Recording,
} from '@gait/core';
import { bodySiteOf } from '@gait/core/internal';
import { readDataset } from '@gait/io/node';
import { detectEvents, findAngleCycles, findStrides, type WornSite } from '@gait/segment';
import { rotated } from '../events/invariance.js';

/** Each set with its laboratory. The first three have one gyroscope axis. */
const LABORATORIES = {
  phases: 'phases',
  impaired: 'phases',
  paces: 'phases',
  campus: 'campus',
  circuit: 'circuit',
  inclines: 'inclines',
  knee: 'inclines',
  insoles: 'insoles',
  'lower-back': 'lower-back',
  mocap: 'mocap',
  pocket: 'pocket',
  sports: 'sports',
  stairs: 'stairs',
  'stroke-thigh': 'stroke-thigh',
  'stroke-treadmill': 'stroke-treadmill',
  transitions: 'transitions',
  uturn: 'uturn',
};

/** One IMU of one recording. */
export interface Worn {
  readonly set: string;
  readonly laboratory: string;
  readonly name: string;
  readonly site: WornSite;
  /** Its channels alone, under their own names. */
  readonly recording: Recording;
  readonly gyro: readonly Channel[];
  readonly acc: readonly Channel[];
  /** Set if the whole recording is of standing, sitting or cycling. */
  readonly resting?: string;
  /** By the named sensor. A back gives none, and each of its recordings holds a long walk. */
  readonly strides: number;
}

function countStrides(recording: Recording, site: WornSite): number {
  if (site === 'lower_back') return Infinity;
  if (site === 'thigh') return findAngleCycles(recording).cycles.length;
  return findStrides(detectEvents(recording)).length;
}

export async function readSensors(dataFolder: string): Promise<Worn[]> {
  const all: Worn[] = [];
  for (const [set, laboratory] of Object.entries(LABORATORIES)) {
    for (const { recording: whole, attributes } of await readDataset(join(dataFolder, set))) {
      const modes = new Set(whole.labels.find(({ name }) => name === 'mode')?.values);
      const doing = attributes.activity ?? [...modes].join();
      const resting = ['standing', 'sitting', 'cycling'].find((one) => one === doing);
      const of = (kind: string, name?: string) =>
        whole.channels.filter((channel) => {
          const { side, site, kind: own } = parseChannelName(channel.name);
          return own === kind && (!name || formatChannelName({ side, site }) === name);
        });
      for (const name of new Set(of('gyro').map((one) => one.name.replace(/_gyro.*/, '')))) {
        const [gyro, acc] = [of('gyro', name), of('acc', name)];
        const recording = createRecording([...gyro, ...acc]);
        // The trunk sensor of a hip exoskeleton sits on the lower back.
        const site = bodySiteOf(name)?.replace('trunk', 'lower_back') as WornSite;
        const strides = resting ? 0 : countStrides(recording, site);
        all.push({ set, laboratory, name, site, recording, gyro, acc, resting, strides });
      }
    }
  }
  return all;
}

/** The sensor turned at random, in units and an order drawn at random, with no name or unit. */
export function stripped({ recording, name }: Worn, random: Random): Recording {
  const turned = rotated(recording, name, random);
  const inEither = (axes: Channel[], units: string[]) => {
    const unit = units[random.integer(2)];
    return axes.map((axis) => convertChannel(axis, unit));
  };
  const triples = [
    inEither(turned.slice(0, 3), ['deg/s', 'rad/s']),
    inEither(turned.slice(3), ['g', 'm/s^2']),
  ];
  const channels = random.shuffled(triples).flat();
  return createRecording(channels.map((one, c) => ({ ...one, name: `column ${c + 1}`, unit: '' })));
}
