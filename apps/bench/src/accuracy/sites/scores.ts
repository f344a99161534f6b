import { createRandom, InputError, type Recording } from '@gait/core';
import { detectEvents, matchEvents } from '@gait/segment';
import { identifyWith, type SiteWeights, SURE } from '@gait/segment/internal';
import { percent, table } from '../events/sets.js';
import { stripped, type Worn } from './sensors.js';

export const MIN_STRIDES = 5;
const SAME_S = 0.001;

/** The weights that were fitted without a laboratory. */
export type WeightsWithout = (laboratory: string) => SiteWeights;

function judge(worn: Worn, recording: Recording, weights: SiteWeights) {
  const found = identifyWith(recording, {}, weights);
  const { site, confidence = 0 } = found.sensors[0] ?? {};
  const isRight = site === worn.site;
  const outcome = !site ? 'asked' : isRight ? 'right' : confidence < SURE ? 'doubted' : 'wrong';
  return { worn, outcome, recording: found.recording };
}

type Judged = Omit<ReturnType<typeof judge>, 'recording'>;

function shares(own: readonly Judged[]): (string | number)[] {
  const share = (outcome: string) =>
    own.filter((one) => one.outcome === outcome).length / own.length;
  return [own.length, ...['right', 'asked', 'doubted', 'wrong'].map(share).map(percent)];
}

const HEADER = ['Sensors', 'Right (%)', 'No site (%)', 'Wrong, in doubt (%)', 'Wrong, sure (%)'];

function bySet(judged: readonly Judged[]) {
  const sets = [...new Set(judged.map(({ worn }) => worn.set))];
  return sets.map((set) => ({ set, own: judged.filter(({ worn }) => worn.set === set) }));
}

function hasSameEvents(recording: Recording, worn: Worn): boolean {
  const { missed, extra } = matchEvents(
    detectEvents(recording).events.map((event) => ({ ...event, side: undefined })),
    detectEvents(worn.recording).events.map((event) => ({ ...event, side: undefined })),
    { toleranceS: SAME_S },
  );
  return missed.length + extra.length === 0;
}

export function siteTables(sensors: readonly Worn[], without: WeightsWithout): string {
  const random = createRandom(1);
  const walks = sensors.filter(
    ({ gyro, strides, flight }) => !flight && gyro.length === 3 && strides >= MIN_STRIDES,
  );
  const same: boolean[] = [];
  const lesser: Record<string, Judged[]> = { 'The gyroscope alone': [], 'Six axes in counts': [] };
  const judged = walks.map((worn) => {
    const [bare, weights] = [stripped(worn, random), without(worn.laboratory)];
    const { recording, outcome } = judge(worn, bare, weights);
    if (outcome === 'right' && ['foot', 'shank'].includes(worn.site))
      same.push(hasSameEvents(recording, worn));
    const unnamed = (channels: Recording['channels']) => ({
      ...bare,
      channels: channels.map((one, c) => ({ ...one, name: `column ${c + 1}`, unit: '' })),
    });
    // As a 16-bit converter gives them at 2000 deg/s and 16 g.
    const counts = worn.recording.channels.map((one) => {
      const factor = { 'deg/s': 16.4, 'rad/s': 940, g: 2048 }[one.unit] ?? 209;
      return { ...one, samples: one.samples.map((value) => Math.round(value * factor)) };
    });
    const gyro = worn.gyro.map((one, c) => ({ ...one, name: `gyro_${'xyz'[c]}`, unit: '' }));
    [{ ...bare, channels: gyro }, unnamed(counts)].forEach((own, k) => {
      Object.values(lesser)[k].push({ worn, outcome: judge(worn, own, weights).outcome });
    });
    return { worn, outcome };
  });
  lesser['One flight of stairs'] = sensors
    .filter(({ flight }) => flight)
    .map((worn) => judge(worn, stripped(worn, random), without(worn.laboratory)));
  const rows = bySet(judged).map(({ set, own }) => [
    `\`${set}\``,
    [...new Set(own.map(({ worn }) => worn.site))].join(', ').replace('_', ' '),
    ...shares(own),
  ]);
  const commonest = Math.max(
    ...walks.map(({ site }) => walks.filter((one) => one.site === site).length),
  );
  const worst = (own: readonly Judged[]) =>
    bySet(own)
      .map(({ set, own }) => ({ set, right: Number(shares(own)[1]) }))
      .reduce((a, b) => (b.right < a.right ? b : a));
  return [
    table(['Set', 'Sites', ...HEADER], [...rows, ['All', '', ...shares(judged)]]),
    `Always answering the commonest site is right for ${percent(commonest / walks.length)}%.`,
    `Of ${same.length} feet and shanks that were placed rightly, ${same.filter(Boolean).length} gave every event of the named sensor to within ${1000 * SAME_S} ms, and no other.`,
    table(
      ['With less', ...HEADER, 'Worst set, right (%)'],
      Object.entries(lesser).map(([name, own]) => [
        name,
        ...shares(own),
        `\`${worst(own).set}\`, ${worst(own).right}`,
      ]),
    ),
  ].join('\n\n');
}

export function restingTable(sensors: readonly Worn[], without: WeightsWithout): string {
  const random = createRandom(2);
  const rows = ['standing', 'sitting', 'cycling'].map((doing) => {
    const own = sensors.filter(({ resting }) => resting === doing);
    const results = own.map((worn) => {
      const found = identifyWith(stripped(worn, random), {}, without(worn.laboratory));
      let steps = 0;
      try {
        if (found.sensors[0]?.site) steps = detectEvents(found.recording).events.length;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      const activity = found.sensors[0]?.activity;
      return { steps, isTold: activity !== undefined && activity !== 'walking' };
    });
    const count = (test: (one: (typeof results)[number]) => boolean) => results.filter(test).length;
    return [doing, own.length, count(({ steps }) => steps > 0), count(({ isTold }) => isTold)];
  });
  return table(['Activity', 'Sensors', 'With any event', 'Said not to walk'], rows);
}
