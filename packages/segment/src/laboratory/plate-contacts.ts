import {
  type Channel,
  evenBlocks,
  indexAt,
  mean,
  quantile,
  type Recording,
  type Side,
  unitFactor,
} from '@gait/core';
import { bodySiteOf, MAX_BRIDGED_GAP_S, nameWords, sideOfWord } from '@gait/core/internal';
import { movingAverage } from '@gait/dsp';
import { findMarkers, type Marker } from './markers.js';

/** One foot's time on a force plate. An end that the recording does not show is absent. */
export interface PlateContact {
  /** The channel of the plate's vertical force. */
  readonly plate: string;
  readonly startS?: number;
  readonly endS?: number;
  /** From the markers of the feet, or else from the channel's name. */
  readonly side?: Side;
}

const CONTACT_N = 20;
/** A lighter touch is the edge of a foot that stands beside the plate. */
const MIN_PEAK_N = 100;
const MIN_CONTACT_S = 0.08;
/** A longer contact is standing. */
const MAX_CONTACT_S = 2.5;
const SMOOTHING_S = 0.01;
const VERTICAL = /(?<![a-z])f\d*z(?![a-z])|force.*(?<![a-z])(z|vy|vertical)(?![a-z])/i;

/**
 * Each contact of a foot with a force plate, from 20 N above the plate's own zero. Offline.
 *
 * @example
 * ```ts
 * const samples = Float64Array.from({ length: 300 }, (_, i) => (i >= 100 && i < 170 ? -700 : 0));
 * const channels = [{ name: 'FZ1', unit: 'N', rateHz: 100, samples }];
 * plateContacts({ ...recording, channels })[0].startS; // => 1
 * ```
 */
export function plateContacts(recording: Recording): PlateContact[] {
  const listed = recording.channels.filter(({ isPlateForce }) => isPlateForce);
  const plates = listed.length > 0 ? listed : recording.channels.filter(isNamedPlate);
  if (plates.length === 0) return [];
  const feet = findMarkers(recording).filter(({ place, side }) => side && place !== 'pelvis');
  const contacts = plates.flatMap((plate) => {
    const named = nameWords(plate.name).map(sideOfWord).find(Boolean);
    return loadedSpans(plate).map(({ fromS, toS, isCutBefore, isCutAfter }) => ({
      fromS,
      plate: plate.name,
      startS: isCutBefore ? undefined : fromS,
      endS: isCutAfter ? undefined : toS,
      side: standingFoot(feet, fromS, toS) ?? named,
    }));
  });
  return contacts.sort((a, b) => a.fromS - b.fromS).map(({ fromS: _, ...contact }) => contact);
}

function isNamedPlate({ name, unit }: Channel): boolean {
  const isNewtons = !unit || unitFactor(unit, 'N') !== undefined;
  return isNewtons && VERTICAL.test(name) && (bodySiteOf(name) ?? 'foot') === 'foot';
}

function loadedSpans(plate: Channel) {
  const toN = unitFactor(plate.unit, 'N') ?? 1;
  const blocks = evenBlocks([plate], { maxGapS: MAX_BRIDGED_GAP_S });
  return blocks.flatMap(({ signals: [signal], startS, rateHz }) => {
    const windowSamples = 2 * Math.floor((SMOOTHING_S * rateHz) / 2) + 1;
    const smooth = movingAverage(signal, { windowSamples, centred: true });
    // Plates differ in sign. The unloaded end is the one nearer to 0.
    const [low, high] = [quantile(smooth, 0.02), quantile(smooth, 0.98)];
    const sign = Math.abs(high) >= Math.abs(low) ? toN : -toN;
    const floor = Math.min(sign * low, sign * high);
    if (floor > MIN_PEAK_N) return [];
    const signed = smooth.map((value) => sign * value);
    const zero = quantile(
      signed.filter((value) => value < floor + 2 * CONTACT_N),
      0.5,
    );
    const spans = [];
    for (let first = 0, end = 0; first < signed.length; first = ++end) {
      let peak = 0;
      while (signed[end] - zero > CONTACT_N) peak = Math.max(peak, signed[end++] - zero);
      const lengthS = (end - first) / rateHz;
      if (peak < MIN_PEAK_N || lengthS < MIN_CONTACT_S || lengthS > MAX_CONTACT_S) continue;
      spans.push({
        fromS: startS + first / rateHz,
        toS: startS + end / rateHz,
        isCutBefore: first === 0,
        isCutAfter: end === signed.length,
      });
    }
    return spans;
  });
}

/** In the middle of a contact the other foot swings, so the foot on the plate moves far less. */
function standingFoot(feet: readonly Marker[], fromS: number, toS: number): Side | undefined {
  const travel = ({ axes }: Marker) => {
    const [first, last] = [0.3, 0.7].map((share) =>
      indexAt(axes[0], fromS + share * (toS - fromS)),
    );
    return Math.hypot(...axes.map(({ samples }) => samples[last] - samples[first]));
  };
  const [left, right] = ['left', 'right'].map((side) =>
    mean(
      feet
        .filter((marker) => marker.side === side)
        .map(travel)
        .filter(Number.isFinite),
    ),
  );
  if (left < 0.8 * right) return 'left';
  return right < 0.8 * left ? 'right' : undefined;
}
