import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRecording } from '@gait/core';
import { afterAll, describe, expect, test } from 'vitest';
import { readEventsFile } from '../src/node/index.js';
import { c3dFile, outline, range, read, table } from './files.js';

const folder = mkdtempSync(join(tmpdir(), 'gait-events-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('a table of events', () => {
  const recording = createRecording([
    { name: 'a', unit: '', rateHz: 10, samples: new Float64Array(50) },
  ]);
  async function readTable(text, files = ['walk.c3d'], startS = 0) {
    const path = join(folder, 'events.txt');
    writeFileSync(path, text);
    const entries = files.map((file) => ({ file, recording: { ...recording, startS } }));
    const { events, warnings } = await readEventsFile(path, entries);
    const shown = events.map((own) =>
      own.map(({ side = '', type, timeS }) => `${side} ${type} ${timeS}`.trim()).join(),
    );
    return { shown, warnings };
  }
  const EXPECTED = 'right heel_strike 0.5,left toe_off 0.625,right heel_strike 1.75';

  test.each([
    'time (s),side,event\n0.5,right,heel_strike\n1.75,right,heel_strike\n0.625,left,toe_off',
    'Trial 3\n\nEreignis;Zeit [s]\nRHS;0,5\nLTO;0,625\nRHS;1,75\n;\n',
    'Time_ms\tFoot\tType\n500\tR\tInitial contact\n625\tL\tToe-Off\n1750\tR\tIC',
    'time,event\n[ms],\n５００,ＲＨＳ\n625,LTO\n1750,RHS',
    'time (s) side event\n0.5 right HS\n0.625 left TO\n1.75 right HS',
    'Events\n100\nSubject,Context,Name,Time (s),Description\nAnn,Right,Foot Strike,0.5,x\nAnn,Left,Foot Off,0.625,x\nAnn,Right,Foot Strike,1.75,x\n\nDevices\n1000\n1,2,3,4,5,6,7',
    'stride,Right heel strike (s),Left toe off (s)\n1,0.5,0.625\n2,1.75,',
    'BTS ASCII format\n\nType:  \tEvent sequences\nMeasure unit: \ts\n\n Item\t eRHS\t eLTO\t\n 0\t 0.500\t 0.625\t\n 1\t 1.750\t NaN\t\n',
    'file,time,event\nC:\\lab\\Walk.csv,00:00.5,RHS\nC:\\lab\\Walk.csv,00:00.625,LTO\nC:\\lab\\Walk.csv,00:01.75,RHS\nother.csv,00:01,RHS',
  ])('%j', async (text) =>
    expect(await readTable(text)).toEqual({ shown: [EXPECTED], warnings: [] }),
  );

  test("times are on the file's clock, and what is assumed or left out is told", async () => {
    expect((await readTable('touchdown\n100.5\n101.5', ['a'], 100)).shown).toEqual([
      'heel_strike 0.5,heel_strike 1.5',
    ]);
    expect((await readTable('0.5\n1.5')).warnings.join()).toMatch(/taken for a heel strike/);
    expect((await readTable('time,event\n1,RHS\n2,sync')).warnings.join()).toMatch(/not "sync"/);
  });

  test.each([
    ['frame,event\n50,RHS', /counts frames/],
    ['time,event\n500,RHS\n1750,RHS', /time \(ms\)/],
    ['time,side,event\n1,2,HS', /line 2: the side "2"/],
    ['time,event\n1,RHS\nsoon,RHS', /line 3: the time "soon"/],
    ['time,event\n1,start', /no heel strike or toe off, only "start"/],
    ['a,b\n1,2', /no line names the columns/],
    ['file,time,event\nx.csv,1,RHS\ny.csv,1,RHS', /no events for walk.c3d/],
  ])('%j is refused', (text, message) => expect(readTable(text)).rejects.toThrow(message));

  test('several recordings need the column file', () =>
    expect(readTable('time,event\n1,RHS', ['a', 'b'])).rejects.toThrow(/add a column "file"/));
});

test('a Biometrics export names its channels, units and rate', async () => {
  const head = `File Name: a.log
Channel 1: 'VM', 2 values, engineering units: mV, no filters.
Channel 2: '', 1 values, raw ADC, no filters, extrapolated from 100 to 1000 samples per second.
Channel 5: 'FX', 1 values, engineering units: deg, no filters, extrapolated from 50 to 1000 samples per second.
Digitals combined (event=16, d=8, c=4, b=2, a=1): 3 values, .

`;
  const recording = await read(
    Buffer.from(`\ufeff${head}0.5\t7\t60\t31\n-0.5\t8\t61\t31\n\t9\t62\t31\n`, 'utf16le'),
  );
  expect(outline(recording)).toEqual([
    'VM (mV) 1000: 0.5 -0.5 NaN',
    'channel 2 () 1000: 7 8 9',
    'FX (deg) 1000: 60 61 62',
    'digitals () 1000: 31 31 31',
  ]);
  expect(recording.channels[0].formerName).toBe('column 1');
  await expect(read(`${head.split('\n').slice(0, 2).join('\n')}\n\n1\n2\n`)).rejects.toThrow(
    /rateHz/,
  );
});

test('a BTS export gives its unit to every track, which keeps the name that models know', async () => {
  const head = (type) =>
    `BTS ASCII format\n\nType:  \t${type}\nMeasure unit: \tmV\n\nTracks: \t2\nFrequency: \t1000 Hz\n\n`;
  const rows =
    ' Frame\t Time\tLeft Soleus\tCH~2\t\n 0\t 0.000\t 1.5\t 3\t\n 1\t 0.001\t -2\t 4\t\n';
  const recording = await read(head('Emg tracks') + rows);
  expect(outline(recording)).toEqual(['left_soleus_emg (mV) 1000: 1.5 -2', 'CH~2 (mV) 1000: 3 4']);
  expect(recording.channels.map(({ formerName }) => formerName)).toEqual(['Left Soleus', 'CH~2']);
  await expect(read(head('Event sequences') + rows)).rejects.toThrow(/holds events/);
});

test("a C3D says which channel is a plate's vertical force, and describes its channels", async () => {
  const parameters = {
    'ANALOG:DESCRIPTIONS': ['L Soleus'],
    'FORCE_PLATFORM:USED': { whole: [1] },
    'FORCE_PLATFORM:TYPE': { whole: [2] },
    'FORCE_PLATFORM:CHANNEL': { whole: [2, 3, 4, 5, 6, 7], shape: [6, 1] },
  };
  const { channels } = await read(c3dFile({ frames: [range(7)], parameters }));
  expect(channels.filter(({ isPlateForce }) => isPlateForce).map(({ name }) => name)).toEqual([
    'analog 4',
  ]);
  expect(channels[0].description).toBe('L Soleus');
});

test('an envelope that lingers at its floor and peak is not clipped', async () => {
  const level = (i) => Math.max(1.1, Math.min(90, Math.round(1000 * Math.sin(i / 30)) / 10));
  const warningsOf = async (name) =>
    (await read(table([[name], ...range(2000).map((i) => [level(i)])]), { rateHz: 1000 })).warnings;
  expect(await warningsOf('soleus_emg (uV)')).toEqual([]);
  expect((await warningsOf('acc_x (g)')).join()).toMatch(/clipping/);
});
