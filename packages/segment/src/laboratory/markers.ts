import { type Channel, quantityOf, type Recording, type Side } from '@gait/core';
import { nameWords, sideReadings } from '@gait/core/internal';

/** The names of Plug-in Gait, Helen Hayes, CAST, IOR and Davis sets. The best place comes first. */
const PLACES = {
  heel: [/^(hee|heel|cal|calc|calcaneus|ca|fcc|talon|ferse)$/, /^(ank|ankle|mall?|lm|lma|fal)$/],
  toe: [/^(toe|toes|toetip|hallux|hlx)$/, /^(fm|sm|vm|mt|mth|met|meta|metatarsal|smh|fmh|vmh)$/],
  pelvis: [/^(v?sac|v?sacr|v?sacral|sacrum|pelvis|pelo)$/, /^(psi|psis|ips)$/, /^(asi|asis|ias)$/],
  foot: [/^(ft|foo|foot)$/],
};

/** A marker's three coordinates, with NaN where it was not seen. */
export interface Marker {
  readonly name: string;
  readonly place: keyof typeof PLACES;
  readonly side?: Side;
  readonly axes: readonly Channel[];
}

/** The markers on the feet and pelvis; for each place, the most fitting first. */
export function findMarkers({ channels }: Recording): Marker[] {
  const found = channels.flatMap((x, c) => {
    const name = /^(.+?)[ _.:-]*x$/i.exec(x.name)?.[1];
    const axes = channels.slice(c, c + 3);
    const isPoint = ['x', 'y', 'z'].every(
      (axis, a) => axes[a]?.name.toLowerCase() === `${x.name.slice(0, -1).toLowerCase()}${axis}`,
    );
    if (!name || !isPoint || (x.unit && quantityOf(x.unit) !== 'length')) return [];
    // Vicon puts the subject's name before a colon.
    const readings = sideReadings(nameWords(name.slice(name.lastIndexOf(':') + 1)));
    return Object.entries(PLACES).flatMap(([place, patterns]) =>
      patterns.flatMap((pattern, rank) => {
        const reading = readings.find(({ text }) => pattern.test(text));
        const seen = reading && withUnseenLost(axes);
        if (!seen?.[0].samples.some(Number.isFinite)) return [];
        return [{ name, place: place as Marker['place'], side: reading?.side, axes: seen, rank }];
      }),
    );
  });
  return found.sort((a, b) => a.rank - b.rank);
}

/** Some programs write a marker that they did not see at the origin. */
function withUnseenLost(axes: readonly Channel[]): Channel[] {
  const isUnseen = (i: number) => axes.every(({ samples }) => samples[i] === 0);
  return axes.map((axis) => ({
    ...axis,
    samples: axis.samples.map((value, i) => (isUnseen(i) ? NaN : value)),
  }));
}
