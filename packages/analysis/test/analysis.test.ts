import { createRecording, InputError, mean } from '@gait/core';
import { simulateWalk } from '@gait/sim';
import { describe, expect, test } from 'vitest';
import { analyzeRecording, phaseDurations, poolAnalyses } from '../src/index.js';

const stand = { mode: 'standing', durationS: 2 };
const level = { mode: 'level_walk', durationS: 8 };
const walkWith = (sensors, route = [stand, level, stand]) =>
  simulateWalk({ route, sensors, emgRateHz: 1000 });
const shank = walkWith(['right_shank']);
const rightEvents = shank.events.filter(({ side }) => side === 'right');

describe('what the channels allow', () => {
  test('two feet with pressure give strides, their lengths and two kinds of phases', () => {
    const walk = walkWith(['left_foot', 'right_foot', 'right_pressure']);
    const analysis = analyzeRecording(walk.recording);
    expect(analysis.strides).toHaveLength(walk.strides.length);
    expect(analysis.bouts).toHaveLength(1);
    const errors = analysis.strides.map(({ lengthM }, i) =>
      Math.abs(lengthM - walk.strides[i].lengthM),
    );
    expect(mean(errors)).toBeLessThan(0.04);
    expect(analysis.phaseSets.map(({ method }) => method)).toEqual(['clinical', 'contact']);
    expect(analysis.warnings).toEqual([]);
  });

  test('each mode has its own mean cycle, with the swing positive and after toe off', () => {
    const { recording } = walkWith(['right_shank'], [level, { ...level, mode: 'stair_ascent' }]);
    const [{ groups, toeOffPercent, unit }] = analyzeRecording(recording).cycles;
    expect(groups.map(({ label }) => label)).toEqual(['level_walk', 'stair_ascent']);
    expect(unit).toBe('deg/s');
    const peak = Math.max(...groups[0].mean);
    expect(peak).toBeGreaterThan(250);
    expect(groups[0].mean.indexOf(peak)).toBeGreaterThan(toeOffPercent);
  });

  test('a column of phases does not label strides', () => {
    const labels = shank.recording.labels.filter(({ name }) => name === 'right_phase');
    const { strides } = analyzeRecording({ ...shank.recording, labels });
    expect(new Set(strides.map(({ label }) => label))).toEqual(new Set([undefined]));
  });

  test('sEMG alone takes its strides from the reference or itself, and says why it has none', () => {
    const { recording, events } = walkWith(['right_emg']);
    const analysis = analyzeRecording(recording, { referenceEvents: events });
    expect(analysis).toMatchObject({ stridesFrom: 'reference', events: [], eventMatch: undefined });
    const soleus = analysis.muscleCycles.find(({ name }) => name.includes('soleus')).groups[0].mean;
    // The simulated soleus peaks at 43% of the cycle.
    expect(Math.abs(soleus.indexOf(Math.max(...soleus)) - 43)).toBeLessThan(8);
    expect(analyzeRecording(recording).stridesFrom).toBe('muscles');
    const alone = analyzeRecording(walkWith(['right_emg'], [stand]).recording);
    expect(alone.muscleCycles).toEqual([]);
    expect(alone.notes.join()).toMatch(/muscle activity over the cycle needs strides/);
  });

  test('a thigh angle alone gives cycles and landmark phases', () => {
    const { recording, strides } = walkWith(['right_angles']);
    const analysis = analyzeRecording(createRecording(recording.channels.slice(0, 1)));
    expect(analysis.stridesFrom).toBe('angle');
    const trueS = mean(strides.map(({ startS, endS }) => endS - startS));
    expect(analysis.strideSummary.parameters.strideS.mean).toBeCloseTo(trueS, 1);
    expect(analysis.phaseSets.map(({ method }) => method)).toEqual(['landmark']);
  });

  test('no stride crosses a gap, and a dead channel is named', () => {
    const channels = shank.recording.channels.map((channel) => ({
      ...channel,
      samples: channel.name.endsWith('acc_y')
        ? channel.samples.map(() => 1)
        : channel.samples.slice().fill(NaN, 600, 700),
    }));
    const { strides, warnings } = analyzeRecording(createRecording(channels));
    expect(strides.length).toBeGreaterThan(2);
    expect(strides.filter(({ startS, endS }) => startS < 7 && endS > 6)).toEqual([]);
    expect(warnings).toContain('right_shank_acc_y: it never changes');
  });

  test('a sensor or label column that is asked for must exist', () => {
    expect(() => analyzeRecording(shank.recording, { sensor: 'left_foot' })).toThrow(InputError);
    expect(() => analyzeRecording(shank.recording, { labelColumn: 'task' })).toThrow(
      /"task".*mode/,
    );
  });
});

describe('scores', () => {
  test('an event moved in the reference is one missed and one extra; the bare leg is not judged', () => {
    const moved = rightEvents[5];
    const referenceEvents = shank.events.map((event) =>
      event === moved ? { ...event, timeS: event.timeS + 0.3 } : event,
    );
    const { eventMatch } = analyzeRecording(shank.recording, { referenceEvents });
    expect(eventMatch.pairs).toHaveLength(rightEvents.length - 1);
    expect(eventMatch.missed.map(({ timeS }) => timeS)).toEqual([moved.timeS + 0.3]);
    expect(eventMatch.extra).toHaveLength(1);
  });

  test('toe offs are not extra when the reference has only heel strikes', () => {
    const referenceEvents = rightEvents.filter(({ type }) => type === 'heel_strike');
    expect(analyzeRecording(shank.recording, { referenceEvents }).eventMatch.extra).toEqual([]);
  });
});

test('a decision of unknown costs a guess in the error of the cycle, as it does in an evaluation', () => {
  const decisions = [51, 'unknown'].map((label, timeS) => ({
    timeS,
    label,
    truth: 50,
    confidence: 1,
  }));
  const scores = poolAnalyses(analyzeRecording(shank.recording, { decisions })).decisions;
  // The root of the mean of 1 and 100 * 100 / 12.
  expect(scores.cycleError).toBeCloseTo(20.4247, 4);
  expect(scores.wrong).toBe(1);
});

test('pooling counts every stride once, and an analysis is plain data', () => {
  const analysis = analyzeRecording(shank.recording);
  expect(structuredClone(analysis)).toEqual(analysis);
  const trueCount = shank.strides.filter(({ side }) => side === 'right').length;
  expect(poolAnalyses([analysis, analysis])).toMatchObject({
    strideCount: 2 * trueCount,
    boutCount: 2,
    events: undefined,
  });
});

test('each phase has the mean and sample deviation of its lengths', () => {
  const phases = [1, 2, 3].map((endS) => ({ phase: 'swing', side: 'left', startS: 0, endS }));
  expect(phaseDurations({ method: 'stance', phases })).toEqual([
    { side: 'left', phase: 'swing', count: 3, meanS: 2, deviationS: 1 },
  ]);
});

test('a loss of 0.08 s is bridged in every signal, as it is for the events', () => {
  const { recording } = walkWith(['right_shank', 'right_emg']);
  const channels = recording.channels.map((channel) => ({
    ...channel,
    samples: channel.samples
      .slice()
      .fill(NaN, 6 * channel.rateHz, Math.round(6.08 * channel.rateHz)),
  }));
  const [whole, holed] = [recording, createRecording(channels)].map((own) => analyzeRecording(own));
  expect(holed.strides).toHaveLength(whole.strides.length);
  for (const key of ['signals', 'envelopes']) {
    expect(holed[key][0].channel.samples).toHaveLength(whole[key][0].channel.samples.length);
  }
});
