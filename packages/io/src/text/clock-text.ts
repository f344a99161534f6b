const CLOCK =
  /^(?:(\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4})[ T_,]{1,2})?(?:(\d{1,3}):)?(\d{1,2}):(\d{1,2})(?:([.,:_])(\d{1,9}))? ?([AP]M)? ?(?:Z|(?:UTC|GMT)?(?:([+-]\d{1,2}):?(\d\d)?)?)$/i;
export const DAY_S = 86_400;

export const isClockText = (cell: string) => CLOCK.test(cell);

/**
 * Seconds since the midnight before the first time; NaN for other text. Only a date that starts
 * with its year is read as one, so day and month are never confused: any other date that changes
 * is the next day.
 */
export function parseClockTexts(cells: readonly string[]): Float64Array {
  const falls = (times: Float64Array) => times.some((timeS, i) => timeS < times[i - 1]);
  const times = secondsOf(cells, false);
  // WitMotion's programs do not pad their milliseconds, so .5 may be 5 ms. A program that trims
  // decimals would not write .10 beside .110.
  const has = (fraction: RegExp) => cells.some((cell) => fraction.test(cell));
  if (!falls(times) && !(has(/:\d+\.[1-9]0$/) && has(/:\d+\.\d{3}$/))) return times;
  const unpadded = secondsOf(cells, true);
  return falls(unpadded) ? times : unpadded;
}

function secondsOf(cells: readonly string[], wholeMillis: boolean): Float64Array {
  let firstDayS: number | undefined;
  let lastDate: string | undefined;
  let lastS = 0;
  let dayS = 0;
  return Float64Array.from(cells, (cell) => {
    const parts = CLOCK.exec(cell);
    if (!parts) return NaN;
    const [, date, hours, minutes, seconds, mark, digits = '0', half, zoneHours, zoneMinutes] =
      parts;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours ?? 0);
    const zoneS =
      Number(zoneHours ?? 0) * 3600 +
      (zoneHours?.[0] === '-' ? -60 : 60) * Number(zoneMinutes ?? 0);
    const wholeS = hour * 3600 + Number(minutes) * 60 + Number(seconds);
    // After a colon, as in 21:57:22:805, the digits count milliseconds.
    const isMillis = (wholeMillis || mark === ':') && digits.length <= 3;
    const fractionS = isMillis ? Number(digits) / 1000 : Number(`0.${digits}`);

    if (date !== lastDate) {
      const [year, month, day] = (date ?? '').split(/[-/.]/).map(Number);
      const utcS = year > 999 ? Date.UTC(year, month - 1, day) / 1000 : NaN;
      firstDayS ??= utcS;
      if (lastDate) dayS = Number.isNaN(utcS - firstDayS) ? dayS + DAY_S : utcS - firstDayS;
    } else if (!date) {
      const turnS = hours ? DAY_S : 3600;
      if (lastS - wholeS > turnS / 2) dayS += turnS;
    }
    [lastDate, lastS] = [date, wholeS];
    return dayS + wholeS - zoneS + fractionS;
  });
}
