import { normaliseUnit } from '@gait/core';
import type { Heading } from './heading.js';
import { parseNumber } from './numbers.js';

const LONGEST_TITLE = 200;
const NUMBER = /(?<![\d.,])(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)/.source;
const RATE_SETTING = new RegExp(
  `^\\W{0,6}(?:(?:sampl(?:e|ing)|update|output|frame|data)[ _]?(?:rate|freq(?:uency)?)|frequency|rate|fs|采样[频]?率)\\s?(?:[([]hz[)\\]])?[\\s:：=,;"]+${NUMBER}\\s?(k?)(?:hz|[\\s,;"]*$)`,
  'i',
);
const SAMPLING = '(?:sampl|acqui|record|log|captur|measur|scan|abtast|.chantill|muestre)';
/** The surest first: a rate of sampling, samples in a second, and any frequency. */
const RATE_MENTIONS = [
  `(?:${SAMPLING}\\p{L}*[ _]?(?:rate|freq)|(?<!\\p{L})(?:fs|odr)(?!\\p{L}))[^\\d]{0,16}${NUMBER}\\s?(k?)`,
  `${NUMBER}\\s?(k?)(?:samples? ?(?:per |/)s|sps|fps)`,
  `${NUMBER}\\s?(k?)hz`,
].map((pattern) => new RegExp(pattern, 'iu'));
const PERIOD_MENTIONS = [
  `(?:interval|period|time ?step|(?<!\\p{L})dt)[\\s:=,;"]+${NUMBER}\\s?(m?)s(?:ec\\w*)?(?!\\p{L})`,
  `${NUMBER}\\s?(m?)s(?:ec)? ?(?:per |/)sample`,
].map((pattern) => new RegExp(pattern, 'iu'));
const OTHER_FREQUENCY =
  /filter|cut.?off|(low|high).?pass|notch|band|mains|\bline|[lh]pf|stim|caden|metronom|baud/i;

const numberIn = (digits = '') => parseNumber(digits) || parseNumber(digits, ',');

function rateIn(text: string, pattern: RegExp): number {
  const [, digits, prefix] = pattern.exec(text.slice(0, LONGEST_TITLE)) ?? [];
  if (PERIOD_MENTIONS.includes(pattern)) return (prefix ? 1000 : 1) / numberIn(digits);
  return numberIn(digits) * (prefix ? 1000 : 1);
}

/** The rate of a line that is a setting, as `Sampling rate: 100 Hz` is. */
export function statedRate(titles: readonly string[]): number | undefined {
  return titles.map((text) => rateIn(text, RATE_SETTING)).find((rateHz) => rateHz > 0);
}

/** The rate that the titles give in other words, if they agree on one. */
export function mentionedRate(titles: readonly string[]): number | undefined {
  const settings = jsonObjects(titles).flatMap((object) =>
    Object.entries(object).flatMap(([key, value]) =>
      typeof value === 'object' ? [] : `${key}: ${value}`,
    ),
  );
  const phrases = [
    ...settings,
    ...titles.flatMap((text) => (text.includes('{"') ? [] : text.split(/[,;] |(?<=hz) {2}/i))),
  ];
  const [surest, inSamples, any] = RATE_MENTIONS;
  for (const pattern of [RATE_SETTING, surest, inSamples, ...PERIOD_MENTIONS, any]) {
    const rates = phrases
      .filter((text) => pattern === surest || !OTHER_FREQUENCY.test(text))
      .filter((text) => pattern !== any || !/[:=]/.test(text) || /rate|freq/i.test(text))
      .map((text) => rateIn(text, pattern))
      .filter((rateHz) => rateHz > 0 && rateHz < Infinity);
    if (rates.length > 0) return new Set(rates).size === 1 ? rates[0] : undefined;
  }
  return undefined;
}

/** Each object in the titles that are JSON, and each of its members that is one too. */
function jsonObjects(titles: readonly string[]): Record<string, unknown>[] {
  return titles.flatMap((text) => {
    try {
      const object = JSON.parse(text.slice(text.indexOf('{')));
      return [object, ...Object.values(object)].filter((one) => one?.constructor === Object);
    } catch {
      return [];
    }
  });
}

/** The headings of a table with no header, where its titles name the columns. */
export function headingsInTitles(titles: readonly string[], width: number): Heading[] | undefined {
  const inJson = jsonHeadings(titles);
  const headings = inJson.length === width ? inJson : describedHeadings(titles);
  if (headings.length === 0 || headings.length > width) return undefined;
  return Array.from({ length: width }, (_, c) => {
    const formerName = `column ${c + 1}`;
    return headings[c] ? { ...headings[c], formerName } : { name: formerName, unit: '' };
  });
}

/** `{"columns": [...], "units": [...]}`, once for each device. `sensor` says what the last columns measure. */
function jsonHeadings(titles: readonly string[]): Heading[] {
  return jsonObjects(titles).flatMap((object) => {
    const list = (key: RegExp): string[] => {
      const [, found = []] =
        Object.entries(object).find(([name, value]) => key.test(name) && Array.isArray(value)) ??
        [];
      return (found as unknown[]).filter((item) => typeof item === 'string');
    };
    const names =
      [/^columns?$/i, /^(channels?|fields|headers?|names|labels?)$/i]
        .map(list)
        .find((one) => one.length > 0) ?? [];
    const [sensors, units] = [list(/^sensors?$/i), list(/^units?$/i)];
    return names.map((name, c) => {
      const fromEnd = c - names.length;
      const isEmg = /^s?emg/i.test(sensors.at(fromEnd) ?? '');
      return {
        name,
        unit: normaliseUnit(units.at(fromEnd) ?? ''),
        ...(isEmg && { spelling: `${name} emg` }),
      };
    });
  });
}

/** A line for each column, as in `Channel 1: 'SOL', units: mV`. */
function describedHeadings(titles: readonly string[]): Heading[] {
  return titles.flatMap((title) => {
    const text = title.slice(0, LONGEST_TITLE);
    const [, inQuotes, bare] =
      /^\W*(?:channel|column|col|ch)\.? ?\d+ ?[:=] ?(?:['"]([^'"]+)['"]|([^,;([]+))/i.exec(text) ??
      [];
    const [, named, bracketed] =
      /units?\s?[:=]\s?([^\s,;]+)|[([]([^\s)\]]+)[)\]]/i.exec(text) ?? [];
    const name = (inQuotes ?? bare)?.trim();
    return name ? [{ name, unit: normaliseUnit(named ?? bracketed ?? '') }] : [];
  });
}
