/**
 * "DBSCAN++: Towards fast and scalable density clustering": only m sampled points are tested for being core, against
 * all the points. O(n·m) at worst, and far less on the k-d tree.
 */
import { during, type Pace } from '../../pace';
import { subsetOf } from '../../points';
import { drawer } from '../../random';
import { defaultEps, defaultEpsAmong, reachesOf } from '../k-distances';
import { type Context, paceOf, type Run, type Values } from '../method';
import { exactSearch } from './exact/choose';
import { asMetric } from '../measured';
import { joinNearest } from './nearest-core';
import { farthestFirst } from './net';

/** By default, nearly every sampled point has this many others of the sample within eps. */
const LINKS_IN_SAMPLE = 3;

/** Rising. */
export async function samplePoints(context: Context, sampler: string, size: number, pace: Pace): Promise<Int32Array> {
  const { count } = context.index;
  const chosen = new Set<number>();
  if (size < count && sampler === 'uniform') drawer(count, context.random)(size, (point) => chosen.add(point));
  if (size < count && sampler === 'k-center') {
    const { distance } = asMetric(context, Infinity);
    for (const centre of (await farthestFirst(count, distance, { radius: 0, size }, pace)).centres) chosen.add(centre);
  }
  // Once every point is a copy of a centre, all are equally far.
  for (let point = 0; chosen.size < Math.min(size, count); point++) chosen.add(point);
  return Int32Array.from(chosen).sort();
}

export async function defaultSampleEps(context: Context, values: Values): Promise<number> {
  const knee = await defaultEps(context, Number(values.minPts));
  if (Number(values.samples) >= context.index.count) return knee;
  const sample = await samplePoints(
    context,
    String(values.sampler),
    Number(values.samples),
    during(paceOf(context), 0, 0),
  );
  return Math.max(knee, await defaultEpsAmong(context, sample, LINKS_IN_SAMPLE + 1));
}

export const dbscanPlusPlus: Run = async (context, values) => {
  const { eps, minPts, samples, linkFactor } = values as Record<string, number>;
  const { index } = context;
  const pace = paceOf(context);
  const [labels, core] = [new Int32Array(index.count).fill(-1), new Uint8Array(index.count)];
  const sample = await samplePoints(context, String(values.sampler), samples, during(pace, 0, 0.5));
  const reaches = minPts <= index.count ? await reachesOf(context, sample, minPts - 1) : [];
  const cores = sample.filter((_, s) => reaches[s] <= eps);
  if (cores.length === 0)
    return { labels, core, notes: ['No sampled point is core. Try a larger eps or more samples.'] };

  const search = exactSearch(await index.indexOf(subsetOf(index.space, cores)), eps * linkFactor);
  const linked = await search.components(new Uint8Array(cores.length).fill(1), during(pace, 0.6, 0.7));
  cores.forEach((point, c) => ([labels[point], core[point]] = [linked[c], 1]));
  await joinNearest(index, labels, cores, values.assign === 'all' ? Infinity : eps, during(pace, 0.7, 1));
  return { labels, core };
};
