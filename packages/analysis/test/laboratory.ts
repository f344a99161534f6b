import { createRandom, createRecording } from '@gait/core';

/** A simulated walk: right heel strikes at 0.4 s and every 1.2 s, stance 62%, the left half a stride on. */
export const STRIDE_S = 1.2;
export const strikes = (side = 'right') =>
  Array.from({ length: 6 }, (_, i) => (side === 'left' ? 1 : 0.4) + i * STRIDE_S);
export const events = (...sides) =>
  sides.flatMap((side) =>
    strikes(side).flatMap((timeS) => [
      { timeS, side, type: 'heel_strike' },
      { timeS: timeS + 0.62 * STRIDE_S, side, type: 'toe_off' },
    ]),
  );

/** A channel of 8 s whose `valueAt` takes the leg's place in its cycle, from 0 to 1, and the time. */
export function channel(name, unit, valueAt, side = 'right', rateHz = 1000) {
  const samples = Float64Array.from({ length: 8 * rateHz }, (_, i) =>
    valueAt(((i / rateHz - strikes(side)[0]) / STRIDE_S + 1 + 1e-9) % 1, i / rateHz),
  );
  return { name, unit, rateHz, samples };
}

export const bump = (phase, centre, spread) =>
  Math.exp(-0.5 * ((((phase - centre + 1.5) % 1) - 0.5) / spread) ** 2);
export const soleus = (phase) => 2 + 100 * bump(phase, 0.38, 0.08);
export const tibialis = (phase) => 2 + 80 * bump(phase, 0.03, 0.06);

/** Raw sEMG whose mean size is `effort`: a tone in the band, so that its envelope is known exactly. */
export function emg(name, effort, side = 'right', unit = 'uV') {
  const random = createRandom(1);
  const carrier = (timeS) => Math.sin(2 * Math.PI * 137 * timeS) + 0.02 * random.normal();
  return channel(
    name,
    unit,
    (phase, timeS) => (Math.PI / 2) * effort(phase) * carrier(timeS),
    side,
  );
}

export const footSwitch = (side) =>
  channel(`${side}_foot_switch`, '', (phase) => Number(phase < 0.62), side);

export const walk = (...channels) => createRecording(channels.flat(), { simulated: true });
