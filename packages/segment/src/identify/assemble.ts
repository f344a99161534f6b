import {
  type Channel,
  formatChannelName,
  parseChannelName,
  quantityOf,
  type Side,
} from '@gait/core';
import { bodySiteOf, groupBy } from '@gait/core/internal';
import {
  describeTriple,
  gravityUnit,
  isCopyOf,
  isField,
  isSteady,
  isWhole,
  type Triple,
} from './triple.js';
import { findUnnamedTriples, stemOf } from './unnamed.js';

/** The channels of one IMU. */
export interface Imu {
  readonly side?: Side;
  /** The site part of its name, which may be no more than a number. */
  site?: string;
  readonly gyro: readonly Channel[];
  /** The accelerometer that holds gravity. */
  gravity?: Triple;
  /** The one that its name gives it, if that holds none. */
  free?: Triple;
  mag?: Triple;
}

/** A derivative is at least this much rougher than what it comes from. */
const ROUGHER = 1.3;
/** Gravity that a phone has worked out is this constant, and no measurement. */
const COMPUTED_SHAKE = 1e-4;
/** Angles turn as smoothly as a field, but change their size more. */
const MAX_MAG_STRETCH = 0.4;
const WALKING_SHAKE = 0.1;
const MAX_FIELD_UT = 100;

const quantity = ({ channels }: Triple) => quantityOf(channels[0].unit);
const placeOf = ({ name }: Channel) => {
  const { side, site, kind } = parseChannelName(name);
  return { side, site: kind ? site : bodySiteOf(name) };
};
const keyOf = (channel: Channel) => formatChannelName(placeOf(channel));

function holdsGravity(triple: Triple): boolean {
  const isNamed = parseChannelName(triple.channels[0].name).kind === 'acc';
  if (isNamed || quantity(triple) === 'acceleration') return isSteady(triple);
  return !quantity(triple) && gravityUnit(triple) !== undefined;
}

/** Whether nothing in their names puts the two in different places. */
function mayShare(imu: Imu, { channels: [first] }: Triple): boolean {
  const agree = (a?: string, b?: string) => !a || !b || a === b;
  const isFarOff = bodySiteOf(first.name) && !bodySiteOf(imu.gyro[0].name) && imu.site;
  return (
    !isFarOff &&
    agree(imu.side, placeOf(first).side) &&
    agree(bodySiteOf(imu.gyro[0].name), bodySiteOf(first.name))
  );
}

/** Gives each IMU the triple in the same turn or, if their numbers differ, a lone IMU the best one. */
function share(imus: readonly Imu[], triples: readonly Triple[], part: 'gravity' | 'mag'): void {
  const best = [...triples].sort((a, b) => b.shake - a.shake);
  imus.forEach((imu, k) => {
    if (imus.length === 1) imu[part] = best.find((triple) => mayShare(imu, triple));
    else if (imus.length === triples.length && mayShare(imu, triples[k])) imu[part] = triples[k];
  });
}

/** Of triples that name no kind, the gyroscopes. `spare` accelerometers have no gyroscope yet. */
function findGyros(unnamed: readonly Triple[], accs: readonly Triple[], spare: number): Triple[] {
  const isAlike = ({ channels }: Triple) => new Set(channels.map(stemOf)).size === 1;
  const stated = unnamed.filter((one) => quantity(one) === 'angular velocity' && isAlike(one));
  const others = unnamed.filter((one) => !one.channels[0].unit && !accs.includes(one));
  const bySmoothness = others
    .filter((one) => !accs.some((acc) => isCopyOf(one, acc)))
    // At rest a gyroscope's bias is steady too, and so is the turning of a trunk.
    .filter((one) => !isSteady(one) || spare > stated.length)
    .sort((a, b) => Number(isSteady(a)) - Number(isSteady(b)) || a.roughness - b.roughness);
  let found = bySmoothness.slice(0, Math.max(0, spare - stated.length));
  if (accs.length + stated.length === 0 && spare === 0) {
    // With no gravity to go by, a rougher triple is an acceleration that lacks it.
    const [first] = bySmoothness;
    found = bySmoothness.filter((one) => isAlike(one) && one.roughness < ROUGHER * first.roughness);
  }
  return unnamed.filter((one) => stated.includes(one) || found.includes(one));
}

/** The IMUs among `channels`, by their names where those tell the kind, and else by their signals; or an unnamed accelerometer that is all there is. */
export function assembleImus(channels: readonly Channel[]) {
  const named = (kind: string) =>
    groupBy(
      channels.filter(({ name }) => parseChannelName(name).kind === kind),
      keyOf,
    );
  const imus: Imu[] = named('gyro').map((gyro) => ({ ...placeOf(gyro[0]), gyro }));
  const loose: Triple[] = [];
  const taken = new Set<Imu>();
  for (const axes of named('acc')) {
    const imu = imus.find(({ gyro }) => keyOf(gyro[0]) === keyOf(axes[0]));
    const triple = axes.length === 3 ? describeTriple(axes) : undefined;
    if (imu && triple) imu[isSteady(triple) ? 'gravity' : 'free'] = triple;
    else if (imu) taken.add(imu);
    else if (triple) loose.push(triple);
  }
  const lacking = () =>
    imus.filter((imu) => !imu.gravity && !taken.has(imu) && imu.gyro.length === 3);

  const unnamed = findUnnamedTriples(channels);
  let accs = [...loose, ...unnamed].filter(
    (one) => holdsGravity(one) && one.shake > COMPUTED_SHAKE,
  );
  // An accelerometer that only tilts looks like a field, so it gives way only to one that is shaken.
  const isFieldLike = (one: Triple) => unnamed.includes(one) && !quantity(one) && isField(one);
  if (!accs.every(isFieldLike) || imus.length > lacking().length)
    accs = accs.filter((one) => !isFieldLike(one));
  const isAlone =
    imus.length === 0 && accs.length === 2 && unnamed.every((one) => accs.includes(one));
  // Two triples that both look like gravity, and nothing else: the less steady one only has a bias.
  if (isAlone && unnamed.length > 0) {
    const least = unnamed.reduce((a, b) => (b.steadiness < a.steadiness ? b : a));
    if (!least.channels[0].unit) accs = accs.filter((one) => one !== least);
  }
  const spare = accs.length - lacking().length;
  const found = findGyros(unnamed, accs, imus.length > 0 && spare === 0 ? -1 : spare);
  for (const { channels: gyro } of found) imus.push({ ...placeOf(gyro[0]), gyro });
  share(lacking(), accs, 'gravity');
  const fields = unnamed.filter(
    (one) =>
      quantity(one) === 'magnetic field' ||
      (!quantity(one) &&
        !accs.includes(one) &&
        !found.includes(one) &&
        isField(one) &&
        one.shake > COMPUTED_SHAKE &&
        one.stretch < MAX_MAG_STRETCH &&
        (one.size < MAX_FIELD_UT || isWhole(one.channels))),
  );
  if (named('mag').length === 0) share(imus, fields, 'mag');

  // Sensors that nothing else tells apart are numbered in the file's order.
  for (const same of groupBy(imus, (imu) => formatChannelName(imu))) {
    same.forEach((imu, k) => {
      const isUnnamed = found.some((one) => one.channels === imu.gyro);
      if (same.length > 1 && isUnnamed)
        imu.site = [imu.site, `imu${k + 1}`].filter(Boolean).join('_');
    });
  }
  const lone = accs.filter((one) => unnamed.includes(one) && one.shake > WALKING_SHAKE);
  return { imus, loneAcc: imus.length === 0 && lone.length === 1 ? lone[0] : undefined };
}
