/** Longitude and latitude as a plane, in which a whole turn to the east or west is the same place. */
import { type Coordinates, extentOf } from './axis';

/** Points that lie around the edge of their convention, ±180° or 0° and 360°, are moved together. */
function gathered(longitudes: Coordinates): Coordinates {
  const span = ({ extent }: Coordinates): number => extent.max - extent.min;
  if (span(longitudes) <= 180) return longitudes;
  for (const west of [-180, 0]) {
    const values = longitudes.values.map((value) => value - 360 * Math.floor((value - west) / 360));
    const moved = { ...longitudes, values, extent: extentOf(values) };
    if (span(moved) < 0.75 * span(longitudes)) return moved;
  }
  return longitudes;
}

export const asMap = ([longitudes, latitudes]: Coordinates[]): [Coordinates, Coordinates] => [
  { ...gathered(longitudes), degrees: 'east' },
  { ...latitudes, degrees: 'north' },
];

type Place = [x: number, y: number];

/**
 * A line through places on the screen, as the runs to draw. On a map, which is `turn` pixels around, each step goes the
 * short way: off one side and in at the other.
 */
export function runsThrough(places: Place[], turn?: number): Place[][] {
  if (!turn) return [places];
  const runs = [places.slice(0, 1)];
  for (let i = 1; i < places.length; i++) {
    const [from, to] = [places[i - 1], places[i]];
    const shift = turn * Math.round((to[0] - from[0]) / turn);
    runs[runs.length - 1].push([to[0] - shift, to[1]]);
    if (shift !== 0) runs.push([[from[0] + shift, from[1]], to]);
  }
  return runs;
}
