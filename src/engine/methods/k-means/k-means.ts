/** k-means from several starts, each seeded as in Arthur and Vassilvitskii's "k-means++: The Advantages of Careful Seeding". */
import { during, type Pace } from '../../pace';
import { pointCount, type Points } from '../../points';
import type { Random } from '../../random';
import { paceOf, type Run } from '../method';
import { wantedClusters } from '../wanted-clusters';
import { settle, squaredGap } from './lloyd';

/** A point drawn by its chance, or −1 if none has any. */
function draw(chances: Float64Array, { uniform }: Random): number {
  let left = uniform() * chances.reduce((sum, chance) => sum + chance);
  for (let point = 0; point < chances.length; point++)
    if (chances[point] > 0 && (left -= chances[point]) <= 0) return point;
  return chances.findLastIndex((chance) => chance > 0);
}

/**
 * Each next mean is the best of a few points, drawn by their weight times their squared distance from the means so far.
 * There are fewer means if there are fewer distinct points.
 */
async function seedsFor(points: Points, clusters: number, random: Random, { pause }: Pace): Promise<Float64Array> {
  const { data, dims, weights = new Float64Array(pointCount(points)).fill(1) } = points;
  const means = new Float64Array(clusters * dims);
  let costs = new Float64Array(weights.length).fill(Infinity);
  let [best, tried] = [new Float64Array(weights.length), new Float64Array(weights.length)];
  for (let mean = 0; mean < clusters; mean++) {
    let least = Infinity;
    for (let tries = mean === 0 ? 1 : 2 + Math.floor(Math.log(clusters)); tries > 0; tries--) {
      const drawn = draw(mean === 0 ? weights : costs, random);
      if (drawn < 0) return means.slice(0, mean * dims);
      let total = 0;
      for (let point = 0; point < weights.length; point++) {
        total += tried[point] = Math.min(costs[point], weights[point] * squaredGap(data, point, data, drawn, dims));
      }
      await pause();
      if (total > least) continue;
      [least, best, tried] = [total, tried, best];
      means.set(data.subarray(drawn * dims, (drawn + 1) * dims), mean * dims);
    }
    [costs, best] = [best, costs];
  }
  return means;
}

export const kMeans: Run = async (context, values) => {
  const [points, clusters, starts] = [
    context.index.space as Points,
    wantedClusters(context, values),
    Number(values.starts),
  ];
  let best: Awaited<ReturnType<typeof settle>> | undefined;
  for (let start = 0; start < starts; start++) {
    const pace = during(paceOf(context), start / starts, (start + 1) / starts);
    const found = await settle(points, await seedsFor(points, clusters, context.random, pace), pace);
    if (!best || found.cost < best.cost) best = found;
  }
  const { labels, cost } = best!;
  const filled = new Set(labels).size;
  const notes = [`The sum of squared distances to the means is ${Number(cost.toPrecision(6))}.`];
  if (filled < clusters) notes.push(`Only ${filled} of the ${clusters} clusters got any points.`);
  return { labels, notes };
};
