/**
 * "Towards Metric DBSCAN: Exact, Approximate, and Streaming Algorithms": DBSCAN from a distance function alone, through
 * a net of m centres. O(n·m) distances, which is near-linear if the clusters have few intrinsic dimensions.
 */
import { followsStraightLines } from '../../metric';
import { during, type Pace } from '../../pace';
import { grouped } from '../../spatial/grouping';
import { type Context, countIn, type Outcome, paceOf, type Run } from '../method';
import { dbscan } from './dbscan';
import { type Cells, type CellSearch, cellSearch, everyOther } from './exact/cells';
import { fastMerging } from './exact/fast-merging';
import { attach, clusterBy } from './exact/search';
import { asMetric } from '../measured';
import { type Problem, streamingDbscan } from './metric-streaming';
import { farthestFirst, ROUNDING } from './net';

/** Once the lists of near centres hold this many entries, a long one that grows is dropped: its centre is near all. */
const MOST_LISTED = 2 ** 22;
const LONG_LIST = 64;
const CHECKED_TRIANGLES = 20_000;

/** The cells of a net, among which neighbours within `sought` can be found. */
async function netCells(
  { count, distance, shrink }: Problem,
  radius: number,
  sought: number,
  pace: Pace,
): Promise<Cells & { centres: number[] }> {
  const near: (number[] | 'all')[] = [];
  let listed = 0;
  function list(centre: number, other: number): void {
    const own = (near[centre] ??= []);
    if (own === 'all') return;
    own.push(other);
    if (++listed <= MOST_LISTED || own.length < LONG_LIST) return;
    listed -= own.length;
    near[centre] = 'all';
  }
  const pairs = {
    reach: (2 * radius + sought) * (1 + ROUNDING),
    take(earlier: number, later: number) {
      list(earlier, later);
      list(later, earlier);
    },
  };
  const { centres, cells } = await farthestFirst(count, distance, { radius: radius * shrink, pairs }, pace);
  const forAll = everyOther(centres.length);
  return {
    ...(await grouped(cells.length, (add) => cells.forEach((cell, c) => cell.forEach((point) => add(c, point))))),
    centres,
    forNear(cell, visit, half) {
      const own = near[cell] ?? [];
      if (own === 'all') forAll(cell, visit, half);
      else own.every((other) => (half && other < cell) || visit(other));
    },
  };
}

async function exact(problem: Problem, pace: Pace, touch?: Cells['touch']): Promise<Outcome> {
  const { distance, eps, minPts } = problem;
  const cells = await netCells(problem, eps / 2, eps, during(pace, 0, 0.6));
  return clusterBy(cellSearch({ ...cells, touch }, distance, eps), minPts, during(pace, 0.6, 1));
}

/** Only a summary of the cores is found and linked: the centres that are core, and the cores in the other cells. */
async function approximate(problem: Problem, pace: Pace): Promise<Outcome> {
  const { count, distance, eps, minPts, slack } = problem;
  const cells = await netCells(problem, (slack * eps) / 2, (1 + slack) * eps, during(pace, 0, 0.6));
  const { centres, starts, items } = cells;
  const searchAt = (factor: number): CellSearch => cellSearch(cells, distance, factor * eps);
  const centreOf = new Int32Array(count);
  centres.forEach((centre, c) =>
    items.subarray(starts[c], starts[c + 1]).forEach((point) => (centreOf[point] = centre)),
  );
  const where = (holds: (point: number) => boolean): Uint8Array =>
    new Uint8Array(count).map((_, point) => +holds(point));

  const isCentre = where((point) => centreOf[point] === point);
  const coreCentre = await searchAt(1).cores(minPts, during(pace, 0.6, 0.7), isCentre);
  const uncovered = where((point) => !coreCentre[centreOf[point]]);
  const coreBeside = await searchAt(1).cores(minPts, during(pace, 0.7, 0.8), uncovered);
  const summary = coreCentre.map((isCore, point) => isCore | coreBeside[point]);
  const labels = await searchAt(1 + slack).components(summary, during(pace, 0.8, 0.9));
  const anchors = await searchAt(1 + slack / 2).anchors(summary, during(pace, 0.9, 1), uncovered);
  for (let point = 0; point < count; point++) if (!uncovered[point]) anchors[point] = centreOf[point];
  return { labels: attach(labels, anchors) };
}

function breaksTriangles({ index: { count, distance }, random }: Context): boolean {
  const anyPoint = (): number => Math.floor(random.uniform() * count);
  for (let i = 0; i < CHECKED_TRIANGLES; i++) {
    const [a, b, c] = [anyPoint(), anyPoint(), anyPoint()];
    if (distance(a, c) > (distance(a, b) + distance(b, c)) * 1.001) return true;
  }
  return false;
}

export const metricDbscan: Run = async (context, values) => {
  const { eps, minPts, slack } = values as Record<string, number>;
  const { index, texts } = context;
  const isMatrix = !texts && !('tree' in index);
  // Given distances cost nothing to look up, and a scan of them needs no triangle inequality.
  if (isMatrix && values.variant === 'exact') return dbscan(context, values);

  const { distance, radius } = asMetric(context, eps);
  const count = countIn(context);
  const problem = { count, distance, eps: radius, minPts, slack, shrink: texts ? 1 : 1 - ROUNDING };
  if (values.variant === 'exact') {
    const isStraight = !texts && 'tree' in index && followsStraightLines(index.tree.metric);
    return exact(problem, paceOf(context), isStraight ? fastMerging(index.space, eps) : undefined);
  }
  const outcome = await (values.variant === 'streaming' ? streamingDbscan : approximate)(problem, paceOf(context));
  const warning = 'These distances break the triangle inequality, so the result may be far from that of DBSCAN.';
  return { ...outcome, notes: isMatrix && breaksTriangles(context) ? [warning] : [] };
};
