/** Sparse symmetric similarities, as "Block-Diagonal Guided DBSCAN Clustering" orders and cuts them. */
import { placesOf } from '../../../order';
import type { Context } from '../../method';

/** Point i's edges are entries `starts[i]` to `starts[i + 1] − 1`. Each has a positive weight, and is listed at both ends. */
export interface Graph {
  starts: Int32Array;
  targets: Int32Array;
  weights: Float64Array;
}

/** `forEachEdge` is called twice, and names each edge once. */
function graphOf(count: number, forEachEdge: (visit: (a: number, b: number, weight: number) => void) => void): Graph {
  const starts = new Int32Array(count + 1);
  forEachEdge((a, b, weight) => {
    if (weight <= 0) return;
    starts[a + 1]++;
    if (b !== a) starts[b + 1]++;
  });
  for (let point = 0; point < count; point++) starts[point + 1] += starts[point];
  const [targets, weights] = [new Int32Array(starts[count]), new Float64Array(starts[count])];
  const next = starts.slice();
  function add(from: number, to: number, weight: number): void {
    targets[next[from]] = to;
    weights[next[from]++] = weight;
  }
  forEachEdge((a, b, weight) => {
    if (weight <= 0) return;
    add(a, b, weight);
    if (b !== a) add(b, a, weight);
  });
  return { starts, targets, weights };
}

/** The mean of a count × count matrix and its transpose. */
export const graphOfMatrix = (count: number, matrix: Float64Array): Graph =>
  graphOf(count, (visit) => {
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) visit(a, b, (matrix[a * count + b] + matrix[b * count + a]) / 2);
    }
  });

/** Links each point to its k nearest, with a weight that halves at the usual distance between neighbours. */
export async function neighbourGraph({ index, onProgress }: Context, k: number): Promise<Graph> {
  const { points, distances } = await index.neighbours(k, onProgress);
  const lengths = distances.filter((distance) => distance > 0).sort();
  const usual = lengths[lengths.length >> 1] ?? 1;
  function lists(point: number, other: number): boolean {
    for (let entry = point * k; entry < (point + 1) * k; entry++) if (points[entry] === other) return true;
    return false;
  }
  return graphOf(index.count, (visit) =>
    points.forEach((b, entry) => {
      const a = Math.floor(entry / k);
      if (a < b || !lists(b, a)) visit(a, b, 1 / (1 + (distances[entry] / usual) ** 2));
    }),
  );
}

/** The same graph with each point numbered by its place in `order`. */
export function reordered({ starts, targets, weights }: Graph, order: Int32Array): Graph {
  const places = placesOf(order);
  return graphOf(order.length, (visit) =>
    order.forEach((point, place) => {
      for (let edge = starts[point]; edge < starts[point + 1]; edge++) {
        if (places[targets[edge]] >= place) visit(place, places[targets[edge]], weights[edge]);
      }
    }),
  );
}

/** The weights summed into size × size cells, on a square-root scale that the heaviest twentieth of them fill. */
export function pictureOf({ starts, targets, weights }: Graph, size: number): Float32Array {
  const count = starts.length - 1;
  const cellOf = (point: number): number => Math.floor((point * size) / count);
  const widths = new Int32Array(size);
  for (let point = 0; point < count; point++) widths[cellOf(point)]++;
  const cells = new Float64Array(size * size);
  for (let point = 0; point < count; point++) {
    for (let edge = starts[point]; edge < starts[point + 1]; edge++) {
      const [row, column] = [cellOf(point), cellOf(targets[edge])];
      cells[row * size + column] += weights[edge] / (widths[row] * widths[column]);
    }
  }
  const filled = cells.filter((weight) => weight > 0).sort();
  const full = filled[Math.floor(0.95 * filled.length)] ?? 1;
  return Float32Array.from(cells, (weight) => Math.min(1, Math.sqrt(weight / full)));
}
