import { join } from 'node:path';
import {
  type Channel,
  convertChannel,
  createRecording,
  findChannels,
  formatChannelName,
  parseChannelName,
  type Random,
  type Recording,
} from '@gait/core';
import { bodySiteOf, columnRuns } from '@gait/core/internal';
import { readDataset } from '@gait/io/node';
import {
  detectEvents,
  findAngleCycles,
  findStrides,
  type Span,
  type WornSite,
} from '@gait/segment';
import { simulateWalk } from '@gait/sim';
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
  /** Set for a single flight of stairs, cut from a longer recording. */
  readonly flight?: boolean;
  /** By the named sensor. A back gives none, and each of its recordings holds a long walk. */
  readonly strides: number;
}

function countStrides(recording: Recording, site: WornSite): number {
  if (site === 'lower_back') return Infinity;
  if (site === 'thigh') return findAngleCycles(recording).cycles.length;
  return findStrides(detectEvents(recording)).length;
}

const MIN_FLIGHT_S = 4;

/** The longest flight up and the longest down, of a recording that holds other modes too. */
function flightsOf({ labels }: Recording): Span[] {
  const column = labels.find(({ name }) => name === 'mode');
  const runs = column ? columnRuns(column, 0) : [];
  const lengthS = ({ startS, endS }: Span) => endS - startS;
  return ['stair_ascent', 'stair_descent'].flatMap((mode) =>
    runs
      .filter((run) => runs.length > 1 && run.label === mode && lengthS(run) >= MIN_FLIGHT_S)
      .sort((a, b) => lengthS(b) - lengthS(a))
      .slice(0, 1),
  );
}

/** The sensor over `span` only. */
export function cut(worn: Worn, { startS, endS }: Span): Worn {
  const channels = worn.recording.channels.map((one) => {
    const [from, to] = [startS, endS].map((timeS) => Math.round(timeS * one.rateHz));
    const timesS = one.timesS?.slice(from, to).map((timeS, _, all) => timeS - all[0]);
    return { ...one, samples: one.samples.subarray(from, to), timesS };
  });
  const count = worn.gyro.length;
  return {
    ...worn,
    recording: createRecording(channels),
    gyro: channels.slice(0, count),
    acc: channels.slice(count),
  };
}

/** Simulated people, for the paces and the long flights that the recordings lack. They are never scored. */
export function simulatedSensors(): Worn[] {
  const sites = ['foot', 'shank', 'thigh'] as const;
  const modes = [
    'level_walk',
    'stair_ascent',
    'stair_descent',
    'ramp_ascent',
    'ramp_descent',
  ] as const;
  return modes.flatMap((mode, m) =>
    [0.4, 0.5, 0.6, 0.8, 1, 1.1, 1.3, 1.5].flatMap((speed, s) => {
      const sensors = sites.map((site) => `right_${site}` as const);
      const person = 100 + 8 * m + s;
      const { recording } = simulateWalk({
        person,
        speed,
        sensors,
        route: [{ mode, durationS: 12 }],
      });
      return sites.map((site) => {
        const [gyro, acc] = (['gyro', 'acc'] as const).map((kind) =>
          findChannels(recording, { site, kind }),
        );
        const set = 'simulated';
        return {
          set,
          laboratory: set,
          name: `right_${site}`,
          site,
          recording,
          gyro,
          acc,
          flight: mode.startsWith('stair'),
          strides: 0,
        };
      });
    }),
  );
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
        const worn = { set, laboratory, name, site, recording, gyro, acc, resting, strides };
        all.push(worn, ...flightsOf(whole).map((span) => ({ ...cut(worn, span), flight: true })));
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
