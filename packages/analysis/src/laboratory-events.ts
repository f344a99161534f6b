import type { GaitEvent, Recording } from '@gait/core';
import { listed } from '@gait/core/internal';
import { markerEvents, type PlateContact, plateContacts } from '@gait/segment';
import type { EventOrigin } from './analysis.js';

/** A plate's event that lies further from the markers' is of a foot that was not wholly on it. */
const MAX_DISAGREEMENT_S = 0.08;
/** Contacts that start closer together are one foot on two plates. */
const MIN_STEP_S = 0.2;
/** The next foot lands within this time of the last one's leaving, in running too. */
const MAX_FLIGHT_S = 0.2;

/** Events from force plates and markers; undefined if neither gives any. */
export function laboratoryEvents(
  recording: Recording,
): { origin: EventOrigin; events: GaitEvent[]; note: string } | undefined {
  const contacts = plateContacts(recording);
  const plates = `the force plates (${listed([...new Set(contacts.map(({ plate }) => plate))])})`;
  const { events: estimated, markers } = markerEvents(recording);
  if (estimated.length > 0) {
    const measured = contacts.flatMap(eventsOf);
    const events = estimated.map((event) => {
      const plate = measured.find(
        ({ timeS, type, side = event.side }) =>
          type === event.type &&
          side === event.side &&
          Math.abs(timeS - event.timeS) < MAX_DISAGREEMENT_S,
      );
      return plate ? { ...event, timeS: plate.timeS } : event;
    });
    const count = events.filter((event, e) => event !== estimated[e]).length;
    const source = `the markers ${listed(markers)}`;
    return count > 0
      ? {
          origin: 'plates',
          events,
          note: `${count} of the ${events.length} events come from ${plates}, and any others from ${source}`,
        }
      : { origin: 'markers', events, note: `the events come from ${source}` };
  }
  if (contacts.length === 0) return undefined;
  const steps = joinStraddles(contacts);
  const note = `the events come from ${plates}`;
  const sided = steps.filter(({ side }) => side);
  if (sided.length > 0) return { origin: 'plates', events: sided.flatMap(eventsOf), note };
  const oneFoot = firstFoot(steps);
  const isHalved = oneFoot.length > 1 && oneFoot.length < steps.length;
  return {
    origin: 'plates',
    events: (isHalved ? oneFoot : steps).flatMap(eventsOf),
    note: isHalved
      ? `${note}; nothing tells left from right, so only the first foot's are used`
      : note,
  };
}

function eventsOf({ startS, endS, side }: PlateContact): GaitEvent[] {
  return [
    ...(startS === undefined ? [] : [{ timeS: startS, type: 'heel_strike' as const, side }]),
    ...(endS === undefined ? [] : [{ timeS: endS, type: 'toe_off' as const, side }]),
  ];
}

function joinStraddles(contacts: readonly PlateContact[]): PlateContact[] {
  const steps: PlateContact[] = [];
  for (const contact of contacts) {
    const last = steps.at(-1);
    const { startS = NaN, endS, side } = contact;
    const isSameFoot = side ? side === last?.side : startS - (last?.startS ?? NaN) < MIN_STEP_S;
    if (last?.endS === undefined || !isSameFoot || !(startS < last.endS)) steps.push(contact);
    else steps[steps.length - 1] = { ...last, endS: endS && Math.max(endS, last.endS) };
  }
  return steps;
}

/** Contacts that follow each other with no pause are of alternate feet. */
function firstFoot(steps: readonly PlateContact[]): PlateContact[] {
  let isFirst = true;
  return steps.filter(({ startS = 0 }, s) => {
    const follows = s > 0 && startS - (steps[s - 1].endS ?? Infinity) < MAX_FLIGHT_S;
    isFirst = follows ? !isFirst : true;
    return isFirst;
  });
}
