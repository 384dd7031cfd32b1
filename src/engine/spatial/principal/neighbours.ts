/**
 * The exact neighbour graph in many dimensions, where a k-d tree would compare nearly all pairs in full. Real data lies
 * near a few principal axes, so a short projection rules out most pairs (kernels/projected-neighbours.ts). It is still
 * O(n²), at about a nanosecond for a pair that is ruled out, whatever the dimensions.
 */
import { LISTED_BYTES } from '../../kernels/candidate-lists';
import { CELL_SIZE } from '../../kernels/projected-neighbours';
import { BODY, HEAD_SIZE, PROJECTION_RANGE } from '../../kernels/projections';
import { distanceOfGap } from '../../metric';
import { between, type OnProgress } from '../../pace';
import type { Region } from '../../runtime/heap';
import { encodePoints, middleOf } from '../approximate/codes';
import { allocateRegion, HEADER, pointsOf } from '../approximate/lists';
import { partOf } from '../kd-tree';
import type { NeighbourGraph, TreeIndex } from '../spatial-index';
import { leadingAxes } from './axes';
import { buildCells } from './cells';

/** How many cells a probe searches for. */
const PROBED_CELLS = 8;

/** The neighbours of some points, and what the search for all would cost. */
export interface Probe {
  rows: Int32Array;
  /** List i is that of `rows[i]`. */
  graph: NeighbourGraph;
  /** Estimated seconds of one core, by this search and by the k-d tree. They come from counts, so never vary. */
  seconds: { projected: number; tree: number };
}

export interface ProjectedSearch {
  probe(k: number): Promise<Probe>;
  neighbours(k: number, onProgress?: OnProgress): Promise<NeighbourGraph>;
}

/** A third of the dimensions, in whole heads. Fewer than two heads would add nothing to the head. */
const bodySizeFor = (dims: number): number => {
  const heads = Math.min(8, Math.floor(dims / 3 / HEAD_SIZE));
  return heads < 2 ? 0 : heads * HEAD_SIZE;
};

async function project(
  index: TreeIndex,
  codes: Region,
  bodySize: number,
): Promise<{ projections: Region; scale: number }> {
  const { runner, tree, count } = index;
  const { heap } = runner;
  const { dims } = tree;
  const used = (bodySize || HEAD_SIZE) - 1;
  const { axes, length } = await leadingAxes(index, middleOf(index), used);
  const bytes = BODY + 2 * bodySize;
  const projections = allocateRegion(heap, count * bytes);
  const [vectors, origin] = [heap.allocate(axes.byteLength), heap.allocate(dims * 8)];
  const coded = allocateRegion(heap, used * tree.local().codeBytes());
  heap.floats(vectors, axes.length).set(axes);
  heap.floats(origin, dims).fill(0);
  tree.local().encodeVectors(0, used, vectors, origin, coded[0]);
  // Coding moves each axis by at most its relative error, and so stretches no vector by more than this.
  const stretch = 1 + 1e-6 + Math.sqrt(used) * tree.local().relativeError();
  const scale = PROJECTION_RANGE / (length || tree.local().diagonalOf(tree.root) || 1);
  await runner.run({
    kernel: 'projectCodes',
    args: [codes[0], coded[0], bodySize, 1 / stretch, scale, projections[0]],
    units: count,
    scratchBytes: tree.scratchBytes + used * 8,
    copies: { reads: [HEADER, codes, coded], writes: (from, to) => [partOf(projections[0], bytes, [from, to])] },
  });
  return { projections, scale };
}

/**
 * For a metric that `followsStraightLines`, in SKETCH_DIMS or more. It allocates in the heap, and is good until that is
 * freed. k must be at least 1, and below the number of points.
 */
export async function projectedSearch(index: TreeIndex, onProgress: OnProgress = () => {}): Promise<ProjectedSearch> {
  const { runner, tree, count } = index;
  const { heap } = runner;
  const bodySize = bodySizeFor(tree.dims);
  const codes = await encodePoints(index, between(onProgress, 0, 0.3));
  const { projections, scale } = await project(index, codes, bodySize);
  const { cells, order } = buildCells(heap, projections, count);
  const cellCount = Math.ceil(count / CELL_SIZE);

  /** Searches for the points of every `stride`-th cell. Their lists go where `listOf` says. */
  async function search(
    graph: NeighbourGraph,
    stride: number,
    listOf: (row: number, place: number) => number,
    onProgress?: OnProgress,
  ): Promise<number[]> {
    const { k } = graph;
    const top = heap.top;
    const units = Math.ceil(cellCount / stride);
    const unitBytes = CELL_SIZE * k * LISTED_BYTES;
    const [lists, tests] = [heap.allocate(units * unitBytes), heap.allocate(units * 24)];
    await runner.run({
      kernel: 'listProjectedNeighbours',
      args: [stride, k, codes[0], projections[0], bodySize, scale, cells[0], lists, tests],
      units,
      scratchBytes: tree.scratchBytes + tree.local().projectedSpareBytes(k, cellCount),
      copies: {
        reads: [HEADER, [tree.rows, count * 4], pointsOf(heap, tree), codes, projections, cells],
        writes: (from, to) => [partOf(lists, unitBytes, [from, to]), partOf(tests, 24, [from, to])],
      },
      onBatch(from, to) {
        const rows = heap.ints(tree.rows, count);
        const [gaps, names] = [heap.floats(lists, (to * unitBytes) / 8), heap.ints(lists, (to * unitBytes) / 4)];
        for (let place = from * CELL_SIZE; place < to * CELL_SIZE; place++) {
          const inOrder = Math.floor(place / CELL_SIZE) * stride * CELL_SIZE + (place % CELL_SIZE);
          if (inOrder >= count) break;
          for (let j = 0, at = k * listOf(rows[order[inOrder]], place); j < k; j++, at++) {
            graph.distances[at] = distanceOfGap(gaps[2 * (place * k + j)], tree.metric);
            graph.points[at] = names[4 * (place * k + j) + 2];
          }
        }
      },
      onProgress,
    });
    const counts = [0, 0, 0];
    heap.floats(tests, 3 * units).forEach((each, i) => (counts[i % 3] += each * stride));
    heap.top = top;
    return counts;
  }

  const emptyGraph = (size: number, k: number): NeighbourGraph => ({
    k,
    points: new Int32Array(size * k),
    distances: new Float64Array(size * k),
  });
  return {
    async neighbours(k, onProgress) {
      const graph = emptyGraph(count, k);
      await search(graph, 1, (row) => row, onProgress);
      return graph;
    },

    async probe(k) {
      const stride = Math.ceil(cellCount / PROBED_CELLS);
      const rows = order.filter((_, place) => Math.floor(place / CELL_SIZE) % stride === 0);
      const graph = emptyGraph(rows.length, k);
      const [heads, bodies, full] = await search(graph, stride, (row, place) => ((rows[place] = row), place));
      // Nanoseconds for each test, as measured on one core of a server of 2024. The tree compares in full what the boxes leave.
      const boxes = count * cellCount;
      const projected = 3 * boxes + heads + bodies * (4 + bodySize / 32) + full * (10 + tree.dims / 24);
      return { rows, graph, seconds: { projected: projected / 1e9, tree: (heads * (1 + tree.dims / 40)) / 1e9 } };
    },
  };
}
