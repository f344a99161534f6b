import { InputError } from './errors.js';
import type { Channel } from './recording.js';

/** Standard gravity in m/s^2. */
export const GRAVITY = 9.80665;

const DEGREE = Math.PI / 180;

/** Each unit's quantity, its size in SI units, and its other spellings in lower case. */
const UNITS: Record<string, readonly [quantity: string, size: number, ...spellings: string[]]> = {
  'm/s^2': [
    'acceleration',
    1,
    'm/s2',
    'm/s/s',
    'ms^-2',
    'ms-2',
    'm/sec^2',
    'mps2',
    'm/s**2',
    'm.s-2',
    'm·s-2',
    'm/(s^2)',
    'm/sec2',
    'm/sec/sec',
    'm_s2',
    'm_s_2',
    'm_s_s',
    'ms2',
    'ms⁻^2',
  ],
  'mm/s^2': ['acceleration', 1e-3, 'mm/s2'],
  g: ['acceleration', GRAVITY],
  mg: ['acceleration', GRAVITY / 1000],
  'rad/s': [
    'angular velocity',
    1,
    'rad/sec',
    'radians/s',
    'rad_s',
    'rads',
    'rads/s',
    'radps',
    'radians/sec',
    'rads^-1',
    'rads-1',
  ],
  'deg/s': [
    'angular velocity',
    DEGREE,
    '°/s',
    'º/s',
    'dps',
    'deg/sec',
    '°/sec',
    'degrees/s',
    'deg_s',
    'degs',
    'degree/s',
    'degrees/sec',
    '度/秒',
  ],
  mdps: ['angular velocity', DEGREE / 1000, 'mdeg/s'],
  rad: ['angle', 1, 'radian', 'radians'],
  deg: ['angle', DEGREE, '°', 'º', 'degree', 'degrees', '度'],
  V: ['voltage', 1, 'volt', 'volts'],
  mV: ['voltage', 1e-3, 'millivolt', 'millivolts'],
  uV: ['voltage', 1e-6, 'microvolt', 'microvolts'],
  N: ['force', 1, 'nt', 'newton', 'newtons'],
  kN: ['force', 1e3],
  lbf: ['force', 4.4482216152605],
  Nm: ['moment', 1, 'n.m', 'n*m', 'ntm', 'n-m', 'n·m'],
  Nmm: ['moment', 1e-3, 'n.mm', 'n*mm', 'ntmm', 'n-mm', 'n·mm'],
  Pa: ['pressure', 1],
  hPa: ['pressure', 100, 'mbar', 'millibar', 'millibars'],
  kPa: ['pressure', 1e3],
  m: ['length', 1, 'meters', 'metres'],
  cm: ['length', 1e-2],
  mm: ['length', 1e-3],
  s: ['time', 1, 'sec', 'secs', 'second', 'seconds', '秒'],
  ms: ['time', 1e-3, 'msec', 'millis', 'millisecond', 'milliseconds', '毫秒'],
  us: ['time', 1e-6, 'usec', 'micros', 'microsecond', 'microseconds'],
  ns: ['time', 1e-9, 'nsec', 'nanos', 'nanosecond', 'nanoseconds'],
  min: ['time', 60, 'minutes'],
  'm/s': ['velocity', 1, 'm/sec'],
  'mm/s': ['velocity', 1e-3],
  'km/h': ['velocity', 1 / 3.6],
  degC: ['temperature', 1, '°c', '℃'],
  // WitMotion writes the GBK bytes of a mu, which read as UTF-8 are this letter.
  uT: ['magnetic field', 1e-6, 'ʯt', 'microtesla', 'microt'],
  gauss: ['magnetic field', 1e-4],
  mgauss: ['magnetic field', 1e-7],
};

let namesBySpelling: Map<string, string> | undefined;

/** Our spelling of a unit (`°/s` is `deg/s`). One that is not known comes back trimmed. */
export function normaliseUnit(unit: string): string {
  const plain = unit.replace(/\s/g, '').replace(/[µμΜ]/g, 'u').replace('²', '^2');
  // In lower case these are nanometres, not newton metres.
  if (plain === 'nm') return plain;
  namesBySpelling ??= new Map(
    Object.entries(UNITS).flatMap(([name, [, , ...spellings]]) =>
      [name.toLowerCase(), ...spellings].map((spelling) => [spelling, name]),
    ),
  );
  return namesBySpelling.get(plain.toLowerCase()) ?? unit.trim();
}

function lookUp(unit: string) {
  const name = normaliseUnit(unit);
  return Object.hasOwn(UNITS, name) ? UNITS[name] : undefined;
}

/** What a unit measures, such as `acceleration` or `angular velocity`; undefined if not known. */
export function quantityOf(unit: string): string | undefined {
  return lookUp(unit)?.[0];
}

/**
 * What to multiply by to go from one unit to another; undefined if they do not convert.
 *
 * @example
 * ```ts
 * unitFactor('mV', 'V'); // => 0.001
 * ```
 */
export function unitFactor(from: string, to: string): number | undefined {
  if (normaliseUnit(from) === normaliseUnit(to)) return 1;
  const source = lookUp(from);
  const target = lookUp(to);
  return source && target && source[0] === target[0] ? source[1] / target[1] : undefined;
}

/**
 * The channel in another unit of the same quantity.
 *
 * @example
 * ```ts
 * const [gyro] = findChannels(recording, { kind: 'gyro' });
 * convertChannel(gyro, 'rad/s').unit; // => 'rad/s'
 * ```
 */
export function convertChannel(channel: Channel, unit: string): Channel {
  const factor = unitFactor(channel.unit, unit);
  if (factor === undefined) {
    const has = channel.unit ? `is in ${channel.unit}` : 'states no unit';
    throw new InputError(
      `convertChannel: ${channel.name} ${has}, so it cannot be converted to ${unit}; give its unit in the header, as in "${channel.name} (${unit})"`,
    );
  }
  const samples = factor === 1 ? channel.samples : channel.samples.map((value) => value * factor);
  return { ...channel, unit: normaliseUnit(unit), samples };
}
