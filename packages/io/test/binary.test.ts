import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { c3dFile, channel, edfFile, fixture, outline, range, read } from './files.js';

describe('C3D', () => {
  const forms = ['intel', 'dec', 'mips'].flatMap((processor) =>
    [false, true].map((float) => ({ processor, float })),
  );
  const scaling = {
    'ANALOG:OFFSET': { whole: [2048] },
    'ANALOG:SCALE': { real: [0.5] },
    'ANALOG:GEN_SCALE': { real: [2] },
    'ANALOG:LABELS': ['FZ1'],
    'ANALOG:UNITS': ['nt'],
  };

  test.each(forms)(
    'raw 2058, offset 2048 and scales 0.5 and 2 give 10: $processor, float $float',
    async (form) => {
      const file = c3dFile({
        ...form,
        subFrames: 2,
        frames: [
          [2058, 2048],
          [0, 2049],
        ],
        parameters: scaling,
      });
      expect(outline(await read(file))).toEqual(['FZ1 (N) 200: 10 0 -2048 1']);
    },
  );

  test.each(forms)(
    'markers are scaled, and NaN when unseen: $processor, float $float',
    async (form) => {
      const seen = form.float ? [1, -2, 3.5, 0] : [2, -4, 7, 0];
      const parameters = { 'POINT:LABELS': ['HEE'], 'POINT:UNITS': ['mm'] };
      const file = c3dFile({ ...form, points: 1, frames: [seen, [0, 0, 0, -1]], parameters });
      expect(outline(await read(file))).toEqual([
        'HEE X (mm) 100: 1 NaN',
        'HEE Y (mm) 100: -2 NaN',
        'HEE Z (mm) 100: 3.5 NaN',
      ]);
    },
  );

  test("the header's scale wins over a POINT:SCALE that differs, with a warning", async () => {
    const parameters = { 'POINT:SCALE': { real: [0.2] }, 'POINT:LABELS': ['HEE'] };
    const recording = await read(c3dFile({ points: 1, frames: [[10, 0, 0, 0]], parameters }));
    expect(channel(recording, 'HEE X').samples[0]).toBe(5);
    expect(recording.warnings.join()).toContain("POINT:SCALE is 0.2 and the header's scale is 0.5");
  });

  test("the file's size settles a header that disagrees with the parameters", async () => {
    const frames = range(200).map((i) => [i, -i, i + 1, -i - 1]);
    const countsChannels = c3dFile({ subFrames: 2, frames });
    countsChannels[4] = 2;
    const wrongParameter = c3dFile({
      subFrames: 2,
      frames,
      parameters: { 'ANALOG:USED': { whole: [5] } },
    });
    for (const [file, fits] of [
      [countsChannels, 'parameters'],
      [wrongParameter, 'header'],
    ] as const) {
      const { channels, warnings } = await read(file);
      expect(channels.map(({ samples }) => samples.at(-1))).toEqual([200, -200]);
      expect(warnings[0]).toContain(`size fits the ${fits}`);
    }
    await expect(read(countsChannels.subarray(0, 2500))).rejects.toMatchObject({ code: 'DAMAGED' });
  });

  const events = {
    'EVENT:TIMES': { real: [1, 2.5], shape: [2, 1] },
    'EVENT:LABELS': ['Foot Off'],
    'EVENT:CONTEXTS': ['Left'],
  };

  test('an event stored as 1 minute and 2.5 s is at 62.5 s', async () => {
    expect((await read(c3dFile({ parameters: events }))).annotations).toEqual([
      { timeS: 62.5, label: 'Left Foot Off' },
    ]);
  });

  test('both kinds of event share the clock of samples whose first frame is not 1', async () => {
    const recording = await read(
      c3dFile({ firstFrame: 6201, headerEvents: [['RHS', 62.25]], parameters: events }),
    );
    expect(recording.startS).toBe(62);
    expect(recording.annotations).toEqual([
      { timeS: 0.25, label: 'RHS' },
      { timeS: 0.5, label: 'Left Foot Off' },
    ]);
  });

  test('unsigned samples and offsets pass 32767', async () => {
    const parameters = { 'ANALOG:FORMAT': ['UNSIGNED'], 'ANALOG:OFFSET': { whole: [32768] } };
    expect([
      ...(await read(c3dFile({ frames: [[40000], [0]], parameters }))).channels[0].samples,
    ]).toEqual([7232, -32768]);
  });

  test.each([false, true])('offsets near 32768 mean unsigned samples: float %s', async (float) => {
    const parameters = { 'ANALOG:OFFSET': { whole: [32768] } };
    const recording = await read(c3dFile({ float, frames: [[32770], [32760]], parameters }));
    expect([...recording.channels[0].samples]).toEqual([2, -8]);
    expect(recording.warnings.join()).toMatch(/read as unsigned/);
  });

  test('an analog rate that the frames contradict is reported', async () => {
    const { warnings } = await read(c3dFile({ parameters: { 'ANALOG:RATE': { real: [150] } } }));
    expect(warnings).toEqual(['ANALOG:RATE is 150 Hz, but the frames hold 100 Hz, which is used']);
  });

  test('a trial may pass frame 65535', async () => {
    const parameters = {
      'TRIAL:ACTUAL_START_FIELD': { whole: [65534, 0] },
      'TRIAL:ACTUAL_END_FIELD': { whole: [1, 1] },
    };
    const file = c3dFile({
      firstFrame: 65534,
      lastFrame: 65535,
      frames: [[1], [2], [3], [4], [0]],
      parameters,
    });
    expect([...(await read(file)).channels[0].samples]).toEqual([1, 2, 3, 4]);
  });

  test('a cut file gives its whole frames, and says so', async () => {
    const recording = await read(c3dFile({ frames: [[1], [2], [3]] }).subarray(0, -1));
    expect([outline(recording), recording.warnings]).toEqual([
      ['analog 1 () 100: 1 2'],
      ['the header declares 3 frames, and the file holds 2'],
    ]);
  });

  async function plateLoads(type: number, inputs: number[], more: object) {
    const plate = {
      'FORCE_PLATFORM:USED': { whole: [1] },
      'FORCE_PLATFORM:TYPE': { whole: [type] },
      'FORCE_PLATFORM:CHANNEL': { whole: inputs.map((_, c) => c + 1) },
    };
    const { channels } = await read(
      c3dFile({ frames: [inputs], parameters: { ...plate, ...more } }),
    );
    return channels.slice(inputs.length).map(({ samples }) => samples[0]);
  }

  test('a type 4 plate is multiplied by its matrix, which is stored column by column', async () => {
    // Twice the identity, and 10 in row 1, column 2.
    const real = range(36).map((i) => (i === 6 ? 10 : 2 * Number(i % 7 === 0)));
    expect(
      await plateLoads(4, [1, 2, 3, 4, 5, 6], {
        'FORCE_PLATFORM:CAL_MATRIX': { real, shape: [6, 6, 1] },
      }),
    ).toEqual([22, 4, 6, 8, 10, 12]);
  });

  test("a type 3 plate sums Kistler's eight sensors", async () => {
    const loads = await plateLoads(3, [1, 2, 3, 5, 10, 20, 40, 80], {
      'FORCE_PLATFORM:ORIGIN': { real: [100, 200, -40] },
    });
    expect(loads).toEqual([
      3,
      8,
      150,
      200 * (30 - 120),
      100 * (60 - 90),
      200 * (2 - 1) + 100 * (3 - 5),
    ]);
  });
});

describe('EDF and BDF', () => {
  test.each([false, true])(
    'digital values become physical ones, each signal at its own rate: BDF %s',
    async (bdf) => {
      const file = edfFile({
        bdf,
        signals: {
          EMG1: [
            [-100, 0],
            [100, -4],
          ],
          Slow: [[20], [-20]],
        },
      });
      expect(outline(await read(file))).toEqual([
        'ch1_emg (uV) 2: 0 25 50 24',
        'Slow (uV) 1: 30 20',
      ]);
    },
  );

  test('a discontinuous file keeps its gaps and annotations', async () => {
    const notes = ['+0.5\x14\x14\0', '+10.5\x14\x14\0+11\x150.2\x14step e\x14\0'];
    const recording = await read(
      edfFile({
        reserved: 'EDF+D',
        signals: {
          A: [
            [0, 0],
            [0, 0],
          ],
          'EDF Annotations': notes,
        },
      }),
    );
    expect([...recording.channels[0].timesS]).toEqual([0, 0.5, 10, 10.5]);
    expect(recording.annotations).toEqual([{ timeS: 10.5, label: 'step e' }]);
    expect(recording.warnings).toEqual(['1 gap with 18 samples missing: 0.5 to 10 s']);
  });

  test('the number of records may be unknown or too large', async () => {
    expect((await read(edfFile({ declared: -1 }))).channels[0].samples.length).toBe(4);
    expect((await read(edfFile({ declared: 99999999 }))).warnings.join()).toMatch(
      /declares 99999999 records, and the file holds 2/,
    );
  });

  test('records of no duration are named as the cause, and a flat scale is reported', async () => {
    const [instant, flat] = [edfFile({}), edfFile({})];
    instant.write('0', 244);
    await expect(read(instant)).rejects.toThrow(/no sampled signal/);
    flat.write('0 ', 256 + 112);
    expect((await read(flat)).warnings.join()).toMatch(/"EMG1" has no physical range/);
  });

  test('a header that is one byte short is refused', async () => {
    await expect(read(edfFile({}).filter((_, at) => at !== 20))).rejects.toThrow(
      /EDF header is malformed/,
    );
  });
});

/** Column `c` of the fixtures' matrix. */
const column = (c: number, offset = 0) =>
  range(40)
    .map((i) => 100 * c + i / 4 + offset)
    .join(' ');

describe('MAT', () => {
  test('version 4 takes its time from a vector', async () => {
    expect(outline(await read(fixture('level4.mat')))).toEqual(
      [...'xyz'].map((axis, c) => `gyro_${axis} () 50: ${column(c)}`),
    );
  });

  test("Simulink's array has time in its first row", async () => {
    expect(outline(await read(fixture('simulink.mat')))).toEqual(
      range(3).map((c) => `ans[${c + 2}] () 50: ${column(c)}`),
    );
  });

  test('an array with no rate needs one, and a complex one is named', async () => {
    await expect(read(fixture('no-rate.mat'))).rejects.toThrow(/rate is absent.*counts \(40 x 3\)/);
    const recording = await read(fixture('no-rate.mat'), { rateHz: 10 });
    expect([...channel(recording, 'counts[1]').samples]).toEqual(range(40).map((i) => i - 50));
    expect(recording.warnings.join()).toMatch(/z is complex/);
  });

  test('nested structs give names, units and rates, and one trial can be chosen', async () => {
    const all = await read(fixture('nested.mat'));
    expect(outline(all)).toContain(`left_soleus_emg (mV) 2000: ${column(1)}`);
    expect(all.warnings.join()).toMatch(/separate trials/);
    const second = await read(fixture('nested.mat'), { variable: 'study.trials(2)' });
    expect(outline(second)).toEqual(
      [...'xyz'].map((axis, c) => `right_shank_gyro_${axis} () 50: ${column(c, 100)}`),
    );
    await expect(read(fixture('nested.mat'), { variable: 'trial' })).rejects.toThrow(
      /no variable "trial"/,
    );
  });

  test('version 7.3 gives structs and cells, and names an opaque object', async () => {
    const recording = await read(fixture('hdf5.mat'), { rateHz: 50 });
    expect(channel(recording, 'walk.LeftFootGyro[3]')).toMatchObject({ unit: 'rad/s', rateHz: 50 });
    expect(channel(recording, 'walk.LeftFootGyro[3]').samples.join(' ')).toBe(column(2));
    expect(channel(recording, 'cells{1}').samples[4]).toBe(101);
    await expect(read(fixture('hdf5.mat'), { variable: 'series' })).rejects.toThrow(
      /opaque MATLAB object \(timeseries\)/,
    );
    await expect(read(fixture('hdf5.mat').subarray(0, 3000))).rejects.toThrow(
      /MAT file is malformed/,
    );
  });
});

describe('workbooks', () => {
  test('the sheet with the numbers is read as a table, with its dates as time', async () => {
    const recording = await read(fixture('book.xlsx'));
    expect(outline(recording)).toEqual([
      `right_shank_gyro_y (deg/s) 50: ${column(0)}`,
      `right_shank_acc_x (g) 50: ${column(1).replace('101.25', 'NaN')}`,
    ]);
    expect(recording.labels[0].values[39]).toBe('a, "b" <c>');
    expect(recording.warnings[0]).toMatch(/"Walk & run"; `sheet`/);
  });

  test.each([
    ['ss.000', 86_400],
    ['[ss].0000', 86_400],
    ['ч:мм:сс,000', 86_400],
    ['[$-40E]ó:pp:mm', 86_400],
    ['mm\\.ss', 86_400],
    ['0.000&quot; s&quot;', 1],
    ['[Red]0.000\\ \\s', 1],
    ['Standard', 1],
  ])('a cell formatted %s counts in units of %i s', async (format, unitS) => {
    const cells = range(50).map(
      (i) => `<row><c s="1"><v>${i / 2000 / unitS}</v></c><c><v>${i % 3}</v></c></row>`,
    );
    const parts = {
      'xl/workbook.xml': '<workbook><sheet name="a" r:id="1"/></workbook>',
      'xl/_rels/workbook.xml.rels': '<Relationship Id="1" Target="a.xml"/>',
      'xl/styles.xml': `<styles><numFmt numFmtId="164" formatCode="${format}"/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styles>`,
      'xl/a.xml': `<sheet><row><c><t>time</t></c><c><t>v</t></c></row>${cells.join('')}</sheet>`,
    };
    const book = zipSync(
      Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
    );
    const { channels, warnings } = await read(book);
    expect([channels[0].rateHz, warnings]).toEqual([2000, []]);
  });

  test('a sheet that is not there is refused with those that are', async () => {
    await expect(read(fixture('book.xlsx'), { sheet: 'Data' })).rejects.toThrow(
      /the sheets are "Notes", "Walk & run"/,
    );
  });
});
