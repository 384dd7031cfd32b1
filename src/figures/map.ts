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
