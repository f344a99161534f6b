import { gzipSync } from 'node:zlib';
import { createRandom } from '@gait/core';
import { expect, test } from 'vitest';
import { readRecording } from '../src/index.js';
import { channel, outline, range, read, table } from './files.js';

const RATE_HZ = 58.8;
const random = createRandom(1);
const acc = range(300).map(() => Number(random.normal().toFixed(4)));
const gyro = range(300).map(() => Number(random.normal(0, 200).toFixed(3)));
const modes = range(300).map((i) => (i < 20 ? '' : i < 200 ? 'level_walk' : 'stair_ascent'));
const HEADER = ['time (s)', 'right_shank_acc_x (g)', 'right_shank_gyro_y (deg/s)', 'mode'];
const rowsWith = (time: (timeS: number) => unknown) =>
  range(300).map((i) => [time(i / RATE_HZ), acc[i], gyro[i], modes[i]]);
const rows = rowsWith((timeS) => timeS.toFixed(6));
const clean = table([HEADER, ...rows]);
const withHeader = (...headers: string[][]) => table([...headers, ...rows]);
const withTime = (name: string, time: (timeS: number) => unknown) =>
  table([[name, ...HEADER.slice(1)], ...rowsWith(time)]);
const separated = (separator: string) => table([HEADER, ...rows], separator);
const commas = (text: string) => text.replaceAll('.', ',');
const iso = (timeS: number) =>
  new Date(Date.UTC(2024, 0, 31, 23, 59, 58) + Math.round(timeS * 1000)).toISOString();
const quoteAll = table([HEADER, ...rows].map((row) => row.map((cell) => `"${cell}"`)));
const [BARE, UNITS] = [
  ['time', 'right_shank_acc_x', 'right_shank_gyro_y', 'mode'],
  ['s', 'g', '°/s', ''],
];

const SPELLINGS = {
  'the clean file': clean,
  gzip: gzipSync(clean),
  semicolons: separated(';'),
  tabs: separated('\t'),
  spaces: separated(' '),
  'aligned columns': separated('    ').replace(/^/gm, '  '),
  'a space after each comma': separated(', '),
  'decimal commas and semicolons': commas(separated(';')),
  'decimal commas and tabs': commas(separated('\t')),
  'decimal commas and spaces': commas(separated(' ')),
  'decimal commas in quotes': commas(quoteAll),
  'every cell quoted': quoteAll,
  'quotes after spaces': quoteAll.replaceAll(',', ', '),
  exponents: table([
    HEADER,
    ...rows.map((row) =>
      row.map((cell, c) => (c < 3 ? Number(cell).toExponential().toUpperCase() : cell)),
    ),
  ]),
  'typographic minus signs': clean.replaceAll('-', '−'),
  'a UTF-8 mark': `\ufeff${clean}`,
  'UTF-16': Buffer.from(`\ufeff${separated('\t')}`, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le').swap16(),
  'UTF-16 with no mark': Buffer.from(clean, 'utf16le'),
  'Windows-1252': Buffer.from(clean.replace('deg/s', '°/s'), 'latin1'),
  GBK: Buffer.from(`\xb2\xbd\xcc\xac\n${clean.replace('deg/s', '\xa1\xe3/s')}`, 'latin1'),
  CRLF: clean.replaceAll('\n', '\r\n'),
  CR: clean.replaceAll('\n', '\r'),
  'no last line end': clean.trimEnd(),
  'titles and comments': `Trial 3, "fast", 6" step\n# by A. N. Other\nSubject,12\n2024\n\n// note\n${clean}`,
  'a title over spaces': `Walk on 3 May at the usual speed\n${separated(' ')}`,
  'a comment below the header and among the rows': clean
    .replace('\n', '\n# start\n')
    .replace('\n1.', '\n# pause\n1.'),
  'a header written as a comment': `# ${clean}`,
  "Excel's separator line": `sep=;\n${separated(';')}`,
  'a units row': withHeader(BARE, UNITS),
  'a units row in brackets': withHeader(BARE, ['[s]', '[g]', '[deg/s]', '[-]']),
  'a row of sensors': withHeader(
    ['', 'Right shank', '', ''],
    ['time (s)', 'Acc X (g)', 'Gyro Y (deg/s)', 'mode'],
  ),
  'merged cells': withHeader(
    ['time (s)', 'right_shank', '', 'mode'],
    ['', 'acc_x (g)', 'gyro_y (deg/s)', ''],
  ),
  'sensors, names and units': withHeader(
    ['time', 'right_shank', 'right_shank', 'label'],
    ['time', 'acc_x', 'gyro_y', 'mode'],
    UNITS,
  ),
  'a row of descriptions': withHeader(HEADER, [
    'since the button',
    'forward',
    'sagittal',
    'what was done',
  ]),
  'blank rows': clean.replaceAll('\n', '\n\n,,,\n  \n'),
  'trailing separators': clean.replaceAll('\n', ',,\n'),
  'an index column': table([['', ...HEADER], ...rows.map((row, i) => [i, ...row])]),
  'an empty first column': clean.replace(/^(?=.)/gm, ','),
  'time last': table([HEADER, ...rows].map(([time, ...rest]) => [...rest, time])),
  capitals: withHeader(HEADER.map((name) => name.toUpperCase())),
  words: withHeader(['Time [s]', 'Right Shank Accelerometer X [G]', 'R_shin_GyrY (dps)', 'Mode']),
  "R's names": withHeader(HEADER.map((name) => name.replace(/\W/g, '.'))),
  milliseconds: withTime('time (ms)', (timeS) => Math.round(timeS * 1e3)),
  'fractional milliseconds': withTime('time_ms', (timeS) => Number(timeS.toFixed(6)) * 1e3),
  microseconds: withTime('Time (µs)', (timeS) => Math.round(timeS * 1e6) + 3e9),
  'Unix nanoseconds': withTime(
    'time (ns)',
    (timeS) => 1758447241475776000n + BigInt(Math.round(timeS * 1e9)),
  ),
  'Unix seconds with no unit': withTime('timestamp', (timeS) => (1.7e9 + timeS).toFixed(4)),
  'Unix milliseconds with no unit': withTime('timestamp', (timeS) =>
    Math.round(1.7e12 + timeS * 1e3),
  ),
  'dates and times': withTime('time', iso),
  'dates with the day first': withTime('Zeit', (timeS) =>
    iso(timeS).replace(/(\d+)-(\d+)-(\d+)T(.*)Z/, '$3.$2.$1 $4'),
  ),
  'clock text past midnight': withTime('time (hh:mm:ss)', (timeS) => iso(timeS).slice(11, 23)),
  'clock text with a decimal comma': commas(
    withTime('time', (timeS) => iso(timeS).slice(11, 23)).replaceAll(',', ';'),
  ),
  'minutes and seconds': withTime('time', (timeS) => iso(timeS).slice(14, 23)),
  'a stated rate and no time': `Sampling rate: 58.8 Hz\n${clean.replace(/^[^,]*,/gm, '')}`,
};

function expectClean(recording) {
  expect(outline(recording)).toEqual([
    `right_shank_acc_x (g) 58.8: ${acc.join(' ')}`,
    `right_shank_gyro_y (deg/s) 58.8: ${gyro.join(' ')}`,
  ]);
  expect(recording.channels.map(({ rateHz, timesS }) => [rateHz, timesS])).toEqual([
    [RATE_HZ, undefined],
    [RATE_HZ, undefined],
  ]);
  expect(recording.labels).toEqual([{ name: 'mode', values: modes, rateHz: RATE_HZ }]);
}

test.each(Object.keys(SPELLINGS))('%s gives the same recording', async (name) => {
  expectClean(await read(SPELLINGS[name]));
});

test('a file with no time needs a rate, and a file with one says when it is not used', async () => {
  const untimed = clean.replace(/^[^,]*,/gm, '');
  await expect(read(untimed)).rejects.toThrow(/rate is absent.*`rateHz: HZ`/);
  expectClean(await read(untimed, { rateHz: RATE_HZ }));
  expect((await read(clean, { rateHz: 100 })).warnings).toEqual([
    'the given rate of 100 Hz is not used, because the file states 58.8 Hz',
  ]);
});

test('rows, quotes and line ends that straddle the chunks of a large Blob are whole', async () => {
  const values = range(70_000).map(() => random.normal() * 10 ** (random.integer(12) - 6));
  const label = (i: number) => (i % 7 ? 'walk' : 'a,\r\n"b"');
  const lines = values.map(
    (value, i) => `${i / 100},${value},${i % 7 ? 'walk' : '"a,\r\n""b"""'}\r\n`,
  );
  const text = `time (s),emg (mV),note\r\n${lines.join('')}`;
  expect(text.length).toBeGreaterThan(2 ** 21);
  for (const content of [text, gzipSync(text, { level: 1 })]) {
    const { channels, labels } = await readRecording(new Blob([content]));
    expect(channels[0].samples.length).toBe(values.length);
    expect(
      values.findIndex(
        (value, i) => value !== channels[0].samples[i] || labels[0].values[i] !== label(i),
      ),
    ).toBe(-1);
  }
});

test('a guessed encoding is reported, and a named one is used', async () => {
  const bytes = Buffer.from('time,x,mode\n0,1,\xd8\xe0\xe3\n0.1,2,\xd8\xe0\xe3\n', 'latin1');
  expect((await read(bytes)).warnings.join()).toMatch(/not UTF-8.*`encoding`/);
  expect((await read(bytes, { encoding: 'windows-1251' })).labels[0].values[0]).toBe('Шаг');
});

test('empty cells and the words for no value are NaN, and are reported', async () => {
  const recording = await read(
    table([
      ['time', 'emg (mV)'],
      ...['1', '', 'NaN', '#N/A', 'inf', '2'].map((cell, i) => [i / 10, cell]),
    ]),
  );
  expect(outline(recording)).toEqual(['emg (mV) 10: 1 NaN NaN NaN NaN 2']);
  expect(recording.warnings).toEqual(['missing values in emg (4 of 6)']);
});

test('a comma that may mark thousands is asked about', async () => {
  const text = 'load\tn1\n1,234\t1\n2,345\t2\n';
  await expect(read(text, { rateHz: 1 })).rejects.toThrow(/"1,234".*`decimal/);
  expect((await read(text, { rateHz: 1, decimal: ',' })).channels[0].samples[0]).toBe(1.234);
  expect((await read(text, { rateHz: 1, decimal: '.' })).channels[0].samples[0]).toBe(1234);
});

test('numbers are labels on request, and keep their zeros', async () => {
  const recording = await read('time,x,Class\n0,1,007\n0.1,2,1\n', { labels: ['class'] });
  expect(recording.labels).toMatchObject([{ name: 'class', values: ['007', '1'] }]);
});

test('a footer, a cut last row and a missing header are reported', async () => {
  expect((await read(`${clean}Mean,0.1,3\n`)).warnings.join()).toMatch(
    /left out 1 row with no time/,
  );
  expect((await read(`${clean}5.102041,0.3`)).warnings.join()).toMatch(
    /1 of 301 rows end early, the first on line 302/,
  );
  const bare = await read('1 2\n3 4\n', { rateHz: 10 });
  expect([...channel(bare, 'column 2').samples]).toEqual([2, 4]);
  expect(bare.warnings.join()).toMatch(/no header/);
});

test.each([
  ['', /empty/],
  [table([HEADER]), /no rows of numbers/],
  [
    clean.replace(`,${acc[150]},`, ',1.2.3,'),
    /line 152: "1.2.3" in column "right_shank_acc_x" is not a number/,
  ],
  [clean.replace(/-([\d.]+)/g, '($1)'), /line \d+: "\(.*\)" in column .* is not a number/],
  [clean + clean, /line 302: "time \(s\)" in column "time" is not a time/],
  [clean + table(rows), /"time" falls from 5.085034 to 0 at sample 301/],
  [commas(clean), /header is malformed: line 1 names 4 columns/],
  [`${clean}6,1,2,"open\n7,1,2,\n`, /line 302 does not end/],
  [gzipSync(clean).subarray(0, 900), /compressed data is cut short/],
  [Uint8Array.from(range(999), () => random.integer(256)), /format is not known/],
])('a faulty file is refused with its cause: %#', async (content, message) => {
  await expect(read(content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
