/**
 * SRRDBSCAN, from "High-Dimensional Density-Based Clustering Using Locality-Sensitive Hashing": a point's neighbours are
 * sought only in its buckets. Every pair is checked, so an error can lose a core or split a cluster but never join two.
 * Quadratic at worst.
 */
import { straightRadius } from '../../metric';
import { during, type Pace, repeat } from '../../pace';
import type { Random } from '../../random';
import type { TreeIndex } from '../../spatial/spatial-index';
import { UnionFind } from '../../union-find';
import { paceOf, type Run } from '../method';
import { cellSearch, singleCells } from './exact/cells';
import { exactSearch } from './exact/choose';
import { clusterBy, labelsOf, type Search } from './exact/search';
import { linker } from './linker';
import { cheapestLevel, hashTable, tablesAt } from './srr-tables';

export interface Hashing {
  eps: number;
  /** Points this near count towards being core. */
  countingRadius: number;
  level: number;
  tables: number;
}

export async function hashedSearch(index: TreeIndex, hashing: Hashing, random: Random, pace: Pace): Promise<Search> {
  const { space, count, distance } = index;
  const { eps, countingRadius, level, tables } = hashing;
  const rings: Int32Array[] = [];
  for (let t = 0; t < tables; t++) {
    const part = during(pace, t / tables, (t + 1) / tables);
    rings.push(await hashTable(space, straightRadius(space, eps), level, random, part));
  }

  const seenIn = new Int32Array(count);
  let query = 0;
  const cells = singleCells(count, (point, visit) => {
    query++;
    for (const next of rings) {
      for (let other = next[point]; other !== point; other = next[other]) {
        if (seenIn[other] !== query && !visit(other)) return;
        seenIn[other] = query;
      }
    }
  });

  async function components(core: Uint8Array, pace: Pace): Promise<Int32Array> {
    const sets = new UnionFind(count);
    const areNear = (a: number, b: number): boolean => distance(a, b) <= eps;
    for (const [t, next] of rings.entries()) {
      // One bucket after the other, each from its lowest point, which follows its highest.
      let [highest, point, add] = [-1, -1, linker(sets, areNear)];
      await repeat(count, during(pace, t / tables, (t + 1) / tables), () => {
        if (point === highest) {
          do highest++;
          while (next[highest] > highest);
          [point, add] = [highest, linker(sets, areNear)];
        }
        point = next[point];
        if (core[point]) add(point);
      });
    }
    return labelsOf(sets, core);
  }

  return {
    cores: cellSearch(cells, distance, countingRadius).cores,
    components,
    anchors: cellSearch(cells, distance, eps).anchors,
  };
}

export const srrDbscan: Run = async (context, values) => {
  const { eps, minPts, slack, failure, memory } = values as Record<string, number>;
  const index = context.index as TreeIndex;
  const [pace, borders] = [paceOf(context), values.assign === 'borders'];
  const demands = { failure, guaranteed: values.repetitions === 'guaranteed', bytes: memory * 1e6 };
  const level = cheapestLevel(index.space, straightRadius(index.space, eps), demands, context.random);
  if (level === 0) {
    const outcome = await clusterBy(exactSearch(index, eps), minPts, pace, borders);
    return { ...outcome, notes: ['Hashing would not pay here, so this is exact DBSCAN.'] };
  }
  const tables = tablesAt(level, index.count, demands);
  const hashing = { eps, countingRadius: eps * (1 + slack), level, tables };
  const search = await hashedSearch(index, hashing, context.random, during(pace, 0, 0.5));
  const outcome = await clusterBy(search, minPts, during(pace, 0.5, 1), borders);
  return { ...outcome, notes: [`Used ${tables} hash tables of ${level} projections each.`] };
};
