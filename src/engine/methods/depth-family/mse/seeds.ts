/**
 * Algorithm 2 of "Guaranteed Recovery of Unambiguous Clusters": from the densest point on, each offers as a seed all
 * that it reaches in steps of up to A times its sparsity. The radius only grows, so this is one pass over the spanning
 * tree, in O(n). The overlap variant takes each seed out of the data, and goes on in the tree of the rest.
 */
import { placesOf, risingOrder } from '../../../order';
import type { Pause } from '../../../pace';
import { ListedSets } from './listed-sets';
import { sparsityOf } from './peaks';
import type { Remainder, RemainderOf } from './remainder';

export interface Seed {
  center: number;
  sparsity: number;
  members: number[];
}

export interface SeedRules {
  /** A. */
  stretch: number;
  /** M. */
  minSize: number;
  /** D. */
  spread: number;
  /** The search ends once there are more seeds than this. */
  wanted: number;
}

export type FindSeeds = (rules: SeedRules) => Promise<Seed[]>;

/** The point itself if it is core at a radius, or else the nearest core within the radius, or −1. */
function coreFor({ tree, nearest }: Remainder, place: number, isWithin: (distance: number) => boolean): number {
  if (!nearest || isWithin(tree.reach[place])) return place;
  for (let entry = place * nearest.k; isWithin(nearest.distances[entry]); entry++) {
    if (isWithin(tree.reach[nearest.points[entry]])) return nearest.points[entry];
  }
  return -1;
}

/** With `remainderOf` this is the overlap variant. */
export function seedFinder(whole: Remainder, pause: Pause, remainderOf?: RemainderOf): FindSeeds {
  const sparsities = sparsityOf(whole.tree);
  const order = risingOrder(sparsities);
  const count = order.length;

  return async ({ stretch, minSize, spread, wanted }) => {
    const seeds: Seed[] = [];
    let sparsity = 0;
    // Dividing repeats the arithmetic of γ, so that a stretch equal to some γ makes that very merge.
    const isWithin = (distance: number): boolean => distance / sparsity <= stretch;
    let next = 0;

    /** Returns the points that are left if they need a tree of their own. */
    function sweep(part: Remainder): Int32Array | undefined {
      const { points, tree } = part;
      const places = placesOf(points, count);
      const sets = new ListedSets(points.length);
      const holdsSeed = new Uint8Array(points.length);
      const known = seeds.length;
      for (let edge = 0; next < count && seeds.length <= wanted;) {
        sparsity = sparsities[order[next]];
        if (seeds.length > 0 && sparsity > spread * seeds[0].sparsity) break;
        for (; edge < tree.weight.length && isWithin(tree.weight[edge]); edge++) {
          const holds = holdsSeed[sets.find(tree.from[edge])] | holdsSeed[sets.find(tree.to[edge])];
          holdsSeed[sets.union(tree.from[edge], tree.to[edge])] = holds;
        }
        for (; next < count && sparsities[order[next]] === sparsity; next++) {
          const center = order[next];
          const core = places[center] < 0 ? -1 : coreFor(part, places[center], isWithin);
          if (core < 0 || holdsSeed[sets.find(core)] || sets.sizeOf(core) < minSize) continue;
          holdsSeed[sets.find(core)] = 1;
          seeds.push({ center, sparsity, members: sets.membersWith(core).map((place) => points[place]) });
        }
        if (remainderOf && seeds.length > known) return points.filter((_, place) => !holdsSeed[sets.find(place)]);
      }
      return undefined;
    }

    const fewest = Math.max(minSize, (whole.nearest?.k ?? 0) + 1);
    for (let part = whole; ;) {
      await pause();
      const left = sweep(part);
      if (!left || left.length < fewest || seeds.length > wanted) return seeds;
      part = await remainderOf!(left);
    }
  };
}
