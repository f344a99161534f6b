import { countedClock, type FittedClock } from '../clock.js';
import type { Reading } from '../options.js';
import { quoted } from '../wording.js';
import type { Field } from './fields.js';

const MIN_SKIPS_TO_JUDGE = 10;
/** One reading of the rows must follow a signal this much better than the other to settle it. */
const CLEAR_RATIO = 1.25;
/** Where the signals do not settle it: no usable link loses a packet after this share of its rows. */
const MAX_LOSING_SHARE = 0.3;

/** The clock of numbered rows. A skipped number is a lost sample, unless other packets took it. */
export function counterClock(
  counts: Float64Array,
  name: string,
  signals: readonly Field[],
  rateHz: number,
  reading: Reading,
): FittedClock {
  if (!isShared(counts, signals, rateHz === reading.rateHz))
    return countedClock(counts, rateHz, name, reading.warnings);
  reading.warnings.push(
    `${quoted(name)} skips numbers where no sample is missing, so it also counts other packets; the rows are taken as evenly spaced at ${rateHz} Hz`,
  );
  return { startS: 0, rateHz };
}

/** Across a lost sample a smooth signal moves further than between its neighbours. Across another packet it does not. */
function isShared(counts: Float64Array, signals: readonly Field[], isRateOfRows: boolean): boolean {
  const bends: number[] = [];
  let skips = 0;
  for (let i = 1; i < counts.length; i++) {
    const step = counts[i] - counts[i - 1];
    if (!(step > 0)) return false;
    if (step > 1) skips++;
    if (i + 1 < counts.length && counts[i + 1] - counts[i] !== step) bends.push(i);
  }
  if (skips < MIN_SKIPS_TO_JUDGE) return false;
  let clearest = 0;
  for (const { column } of bends.length < MIN_SKIPS_TO_JUDGE ? [] : signals) {
    const values = column.numbers;
    // A second counter or a clock follows the first, whatever it counts.
    if (!values.some((value, i) => value < values[i - 1])) continue;
    let [ifEven, ifLost] = [0, 0];
    for (const i of bends) {
      const [part, whole] = [values[i] - values[i - 1], values[i + 1] - values[i - 1]];
      ifEven += Math.abs(part - whole / 2) || 0;
      ifLost +=
        Math.abs(part - (whole * (counts[i] - counts[i - 1])) / (counts[i + 1] - counts[i - 1])) ||
        0;
    }
    const evidence = Math.log(ifLost / ifEven);
    if (Math.abs(evidence) > Math.abs(clearest)) clearest = evidence;
  }
  if (Math.abs(clearest) > Math.log(CLEAR_RATIO)) return clearest > 0;
  return isRateOfRows && skips > MAX_LOSING_SHARE * counts.length;
}
