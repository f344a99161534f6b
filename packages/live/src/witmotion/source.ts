import { InputError } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Link, LinkOpener } from '../link.js';
import { keepOpen, type ReconnectOptions, readLink } from '../reconnect.js';
import { chunkOfRows, createTurns, type Source, type SourceListener } from '../source.js';
import { createTally, nowS, pause, runTogether } from '../waiting.js';
import { createJoiner } from './join.js';
import {
  createWitmotionDecoder,
  rateCommands,
  WITMOTION_CHANNELS,
  WITMOTION_RATES_HZ,
} from './packets.js';

/** One WitMotion sensor on its own port. */
export interface WitmotionSensor {
  /** Where it is worn, as in `right_shank`. It goes before the name of each of its channels. */
  readonly name?: string;
  readonly open: LinkOpener;
}

/** Options of `createWitmotionSource`. */
export interface WitmotionOptions extends ReconnectOptions {
  /** Sets every sensor to 10, 20, 50, 100, 125 or 200 Hz. Without it, their rate is measured. */
  readonly rateHz?: number;
}

const AFTER_COMMAND_S = 0.1;
const MEASURE_S = 1;
const CHECK_S = 5;
const RATE_SLACK = 0.12;
const OPENING_ROWS = 3;
const MAX_NOISE_BYTES = 200;

/** Counts rows against the wall clock, and gives the rate of the latest span. */
function createRateMeter() {
  let [sinceS, lastS, count] = [0, -Infinity, 0];
  return (rows: number, spanS: number): number | undefined => {
    const atS = nowS();
    const wasSilent = atS - lastS > MEASURE_S + 0.5;
    lastS = atS;
    count += rows;
    if (!wasSilent && atS - sinceS < spanS) return undefined;
    const rateHz = wasSilent ? undefined : count / (atS - sinceS);
    [sinceS, count] = [atS, 0];
    return rateHz;
  };
}

function nearestRate(measuredHz: number, name: string): number {
  const error = (rateHz: number) => Math.abs(measuredHz / rateHz - 1);
  const nearest = WITMOTION_RATES_HZ.reduce((best, one) => (error(one) < error(best) ? one : best));
  if (error(nearest) <= 2 * RATE_SLACK) return nearest;
  throw new InputError(
    `${name} sends ${measuredHz.toFixed(1)} samples a second, which is none of WitMotion's rates from 10 Hz up; set one, as in rate=100`,
  );
}

/** Waits until every sensor has shown its channels and its rate, then joins their rows. */
function createCollector(names: readonly string[], listener: SourceListener, setHz?: number) {
  const inTurn = createTurns();
  const slow = createTally((message) => listener.onWarning?.(message));
  const sensors = names.map((name) => ({
    name,
    rateHz: setHz,
    meter: createRateMeter(),
    seen: 0,
    columns: new Set<number>(),
  }));
  let join: ReturnType<typeof createJoiner> | undefined;
  let columns: { sensor: number; column: number }[] = [];

  function start(rateHz: number): Promise<void> {
    if (sensors.some((one) => one.rateHz !== rateHz)) {
      throw new InputError(
        `the sensors run at ${sensors.map((one) => one.rateHz).join(', ')} Hz and must share a rate; set one, as in rate=100`,
      );
    }
    join = createJoiner(sensors.length, rateHz, nowS());
    columns = sensors.flatMap((one, sensor) =>
      [...one.columns].sort().map((column) => ({ sensor, column })),
    );
    const channels = columns.map(({ sensor, column }) => {
      const { name, unit } = WITMOTION_CHANNELS[column];
      return { name: names[sensor] ? `${names[sensor]}_${name}` : name, unit };
    });
    return inTurn(() => listener.onLayout({ channels, rateHz }));
  }

  return async (s: number, rows: readonly Float64Array[], linkName: string): Promise<void> => {
    const sensor = sensors[s];
    const measuredHz = sensor.meter(rows.length, sensor.rateHz ? CHECK_S : MEASURE_S);
    if (measuredHz) {
      sensor.rateHz ??= nearestRate(measuredHz, linkName);
      if (join && Math.abs(measuredHz / sensor.rateHz - 1) > RATE_SLACK) {
        slow.add(
          `${linkName} sends ${measuredHz.toFixed(0)} samples a second, not ${sensor.rateHz}, so times and decisions are off; check its rate, and that the baud rate can carry it`,
        );
      }
    }
    let started: Promise<void> | undefined;
    if (!join) {
      sensor.seen += rows.length;
      for (const row of rows)
        for (let c = 0; c < row.length; c++) if (!Number.isNaN(row[c])) sensor.columns.add(c);
      if (sensor.rateHz && sensors.every((one) => one.rateHz && one.seen >= OPENING_ROWS))
        started = start(sensor.rateHz);
    }
    const joined = join?.(s, rows, nowS());
    if (!joined?.rows.length) return started;
    const flat = joined.rows.map((row) => columns.map((at) => row[at.sensor]?.[at.column] ?? NaN));
    await inTurn(() => listener.onChunk(chunkOfRows(joined.timesS, flat)));
  };
}

/**
 * Acceleration, angular velocity and angles from WitMotion sensors, joined into one stream. A
 * sensor that drops out is NaN until it is back.
 */
export function createWitmotionSource(
  sensors: readonly WitmotionSensor[],
  options: WitmotionOptions = {},
): Source {
  warnOfMisspeltOptions('createWitmotionSource', options, ['rateHz', 'reconnect']);
  const { rateHz, reconnect } = options;
  const names = sensors.map(({ name = '' }) => name);
  if (names.length === 0 || new Set(names).size < names.length) {
    throw new RangeError(
      'createWitmotionSource: give one sensor, or several that each have a name of their own, such as right_shank',
    );
  }
  const commands = rateHz === undefined ? [] : rateCommands('createWitmotionSource', rateHz);
  return {
    kind: 'device',
    run(listener, outer) {
      const collect = createCollector(names, listener, rateHz);
      const noise = createTally((message) => listener.onWarning?.(message));

      function readSensor(s: number, link: Link, signal: AbortSignal) {
        const decoder = createWitmotionDecoder();
        let [reported, isSet] = [0, commands.length === 0];
        void (async () => {
          for (const command of commands) {
            await link.write(command);
            await pause(AFTER_COMMAND_S, signal);
          }
          isSet = true;
        })();
        const onBytes = async (bytes: Uint8Array) => {
          const rows = decoder.push(bytes);
          if (decoder.skipped() - reported > MAX_NOISE_BYTES) {
            reported = decoder.skipped();
            noise.add(
              `${link.name}: ${reported} bytes were no WitMotion packets; check the baud rate and the cable`,
            );
          }
          // Until the commands have taken effect, rows may come at the old rate.
          if (isSet && rows.length > 0) await collect(s, rows, link.name);
        };
        return readLink(link, onBytes, signal);
      }

      return runTogether(
        sensors.map(
          ({ open }, s) =>
            (signal) =>
              keepOpen(open, (link) => readSensor(s, link, signal), {
                ...listener,
                reconnect,
                signal,
              }),
        ),
        outer,
      );
    },
  };
}
