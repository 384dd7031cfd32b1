/**
 * Lays points out in the plane so that neighbours stay together: McInnes, Healy and Melville, "UMAP: Uniform Manifold
 * Approximation and Projection for Dimension Reduction". Stochastic gradient descent on one thread, at O(n log k) for each
 * epoch. The same graph and projection always give the same layout.
 */
import { seededRandom } from '../../random';
import { forcesFor, LANES } from './forces';
import type { LayoutGraph } from './graph';
import { fuzzyEdges } from './memberships';
import { renumbered } from './renumber';
import { Schedule } from './schedule';
import { startFrom } from './start';

export interface Layout {
  /** Goes on for about so long. Returns how far it is, from 0 to 1, when it has settled. */
  advance(milliseconds: number): number;
  /** x and y for each point, as they are now. */
  places(): Float32Array;
}

/** An epoch's pushers are a fresh sample of at most this many points, which stays in the processor's cache. */
const MOST_PUSHERS = 2 ** 15;
const FEWEST_PUSHERS = 2 ** 10;

const epochsFor = (count: number): number => (count <= 100_000 ? 400 : 200);
const inGroups = (count: number): number => Math.ceil(count / LANES) * LANES;

/** `projection` is two coordinates by point, such as the first principal components. */
export async function startLayout(
  { graph: given, count, memberOf }: LayoutGraph,
  projection: Float64Array[],
  makeForces = forcesFor,
): Promise<Layout> {
  const random = seededRandom(1);
  const { graph, numberOf } = renumbered(given, count);
  const slotOf = memberOf?.map((member) => numberOf[member]) ?? numberOf;
  const fuzzy = fuzzyEdges(graph, count);
  const bySlot = projection.map((axis) => {
    const values = new Float64Array(count);
    for (let point = 0; point < axis.length; point++) values[slotOf[point]] = axis[point];
    return values;
  });
  const start = startFrom(bySlot, fuzzy, random);
  const schedule = new Schedule(fuzzy, random);
  // One spare point, which pushes no other, is both ends of the edges that fill up the last group.
  const { places, edges, pushers, apply } = await makeForces({
    places: 2 * (count + 1),
    edges: 2 * inGroups(schedule.longest),
    pushers: 2 * inGroups(Math.min(MOST_PUSHERS, Math.max(FEWEST_PUSHERS, count))),
  });
  places.set(start);

  const epochs = epochsFor(count);
  let epoch = 0;
  function step(): void {
    for (let group = 0; group < pushers.length; group += 2 * LANES) {
      for (let at = group; at < group + LANES; at++) {
        const drawn = 2 * Math.floor(random.uniform() * count);
        pushers[at] = places[drawn];
        pushers[at + LANES] = places[drawn + 1];
      }
    }
    const due = schedule.list(epoch, edges);
    edges.fill(count, 2 * due, 2 * inGroups(due));
    // The rate falls as a square, since the last, small steps are those that bring the nearest neighbours together.
    const left = 1 - epoch++ / epochs;
    apply(inGroups(due), left * left);
  }

  return {
    advance(milliseconds) {
      const until = performance.now() + milliseconds;
      while (epoch < epochs) {
        step();
        if (performance.now() >= until) break;
      }
      return epoch / epochs;
    },
    places() {
      const byPoint = new Float32Array(2 * slotOf.length);
      for (let i = 0; i < byPoint.length; i++) byPoint[i] = places[2 * slotOf[i >> 1] + (i & 1)];
      return byPoint;
    },
  };
}
