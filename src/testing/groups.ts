import { seededRandom } from '../engine/random';

/** Round groups along a line, at these places. Row i is in group i mod their number. */
export function groupsAt(places: number[], each: number): number[][] {
  const { normal } = seededRandom(3);
  return Array.from({ length: places.length * each }, (_, i) => [places[i % places.length] + normal(), normal()]);
}
