/**
 * Gonzalez's farthest-first traversal, from "Clustering to Minimize the Maximum Intercluster Distance". With m centres
 * it measures m²/2 distances between them and at most n·m to them; the triangle inequality spares most of the latter.
 */
import type { Pace } from '../../pace';
import type { Distance } from '../measured';

/** The share by which computed distances may break the triangle inequality. */
export const ROUNDING = 1e-7;

export interface Net {
  /** In the order chosen: point 0, then always the farthest from those before (of several, the first). */
  centres: number[];
  /** For each centre the points to which it is the nearest, itself among them. */
  cells: number[][];
}

export interface NetOptions {
  /** It stops once every point is this near to a centre, */
  radius: number;
  /** or there are this many centres. */
  size?: number;
  /** Told of each pair of centres, by their places in `centres`, that are at most `reach` apart. */
  pairs?: { reach: number; take(earlier: number, later: number): void };
}

export async function farthestFirst(count: number, distance: Distance, options: NetOptions, pace: Pace): Promise<Net> {
  const { radius, size = count, pairs } = options;
  const toCentre = new Float64Array(count).map((_, point) => distance(0, point));
  const isFarther = (a: number, b: number): boolean =>
    toCentre[a] > toCentre[b] || (toCentre[a] === toCentre[b] && a < b);
  const farthestOf = (points: number[]): number => points.reduce((a, b) => (isFarther(b, a) ? b : a));
  const [centres, cells] = [[0], [Array.from({ length: count }, (_, point) => point)]];
  const farthest = [farthestOf(cells[0])];

  for (let next = farthest[0]; centres.length < size && toCentre[next] > radius; next = farthestOf(farthest)) {
    const won: number[] = [];
    for (let c = 0; c < centres.length; c++) {
      const contested = 2 * toCentre[farthest[c]] * (1 + ROUNDING);
      const apart = distance(next, centres[c], Math.max(contested, pairs?.reach ?? 0));
      if (pairs && apart <= pairs.reach) pairs.take(c, centres.length);
      if (apart > contested) continue;
      cells[c] = cells[c].filter((point) => {
        if (apart > 2 * toCentre[point] * (1 + ROUNDING)) return true;
        const d = distance(next, point, toCentre[point]);
        if (d >= toCentre[point]) return true;
        toCentre[point] = d;
        won.push(point);
        return false;
      });
      farthest[c] = farthestOf(cells[c]);
    }
    centres.push(next);
    cells.push(won);
    farthest.push(farthestOf(won));
    if (centres.length % 32 === 0) pace.onProgress(centres.length / size);
    await pace.pause();
  }
  return { centres, cells };
}
