import { evenSample } from '../../engine/even-sample';
import type { DependentTree } from '../../engine/peaks/dependent-tree';
import type { Frame } from '../plot/use-zoom';

export const DRAWN_LINKS = 10_000;

/** The points whose link to their parent has an end in view: all, or about the longest `DRAWN_LINKS`. O(n). */
export function linksInView({ parent, delta }: DependentTree, { axes, x, y }: Frame): Int32Array {
  const [[left, right], [bottom, top]] = [x.domain(), y.domain()];
  const [xs, ys] = axes.map(({ drawn }) => drawn);
  // 0 is out of view and 1 in it; a point without a place is below both.
  const seen = new Int8Array(parent.length);
  for (let i = 0; i < seen.length; i++) {
    seen[i] = Number.isNaN(xs[i] + ys[i]) ? -1 : +(xs[i] >= left && xs[i] <= right && ys[i] >= bottom && ys[i] <= top);
  }
  const found = new Int32Array(parent.length);
  let count = 0;
  for (let i = 0; i < seen.length; i++) if (parent[i] >= 0 && seen[i] + seen[parent[i]] > 0) found[count++] = i;
  if (count <= DRAWN_LINKS) return found.slice(0, count);

  const lengths = Float64Array.from(evenSample(count, 2 * DRAWN_LINKS), (i) => delta[found[i]]).sort();
  const least = lengths[Math.floor(lengths.length * (1 - DRAWN_LINKS / count))];
  const longest: number[] = [];
  const tied: number[] = [];
  for (let i = 0; i < count; i++)
    if (delta[found[i]] >= least) (delta[found[i]] > least ? longest : tied).push(found[i]);
  const filling = evenSample(tied.length, Math.max(0, DRAWN_LINKS - longest.length)).map((i) => tied[i]);
  return Int32Array.from([...longest, ...filling]);
}
