import type { GaitEvent } from '../recording.js';
import { nameWords, sideReadings } from './name-words.js';

const TYPES: Record<GaitEvent['type'], RegExp> = {
  heel_strike:
    /^(hs|fs|ic|hc|td|on|(heel|foot)?(strike|contact)|foot(on|down|fall)|heel(on|down)|(initial|first)(foot)?contact|touchdown|contactoinicial|(golpe|contacto|apoyo)(de|del)?talon|fersen(kontakt|aufsatz|auftritt))s?$/,
  toe_off:
    /^(to|fo|tc|lo|off|(toe|foot|lift|take)off|(terminal|final|last|end)(foot)?contact|despegue(de|del)?(los)?(dedos|pie)?|zehenablo(e)?sung)s?$/,
};
/** BTS writes `eRHS`. */
const SAYS_NOTHING = /^(e|event|events|general|gait|leg|side|time|times|frame|frames|s|sec|ms)$/;

/** The event that a label such as `Left Foot Strike`, `RTO` or `initial_contact` names, if any. */
export function gaitEventOf(label: string): Omit<GaitEvent, 'timeS'> | undefined {
  const words = nameWords(label).filter((word) => !SAYS_NOTHING.test(word));
  for (const { side, text } of sideReadings(words)) {
    const type = (['heel_strike', 'toe_off'] as const).find((one) => TYPES[one].test(text));
    // A bare `on` may be a trigger's. Visual3D writes a foot's as `RON` and `ROFF`.
    if (type && (side || !/^(on|off|lo)s?$/.test(text))) return side ? { type, side } : { type };
  }
  return undefined;
}
