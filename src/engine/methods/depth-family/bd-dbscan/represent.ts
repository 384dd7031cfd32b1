/**
 * Section 3.1 of "Block-Diagonal Guided DBSCAN Clustering": writes each point as a sum of the others with weights Z ≥ 0
 * that minimise |X − XZ|² + λ |Z·1|², by projected gradient with Barzilai and Borwein's step. A step takes at most
 * O(n² · min(dims, n)), and less as Z grows sparse. Memory is five n × n arrays.
 */
import type { Pause } from '../../../pace';
import { pointCount, type Points } from '../../../points';
import { addMultiple, dot } from '../../../vectors';

/** Per point, for the squared size of a step. */
const TOLERANCE = 1e-8;
/** Armijo's constant. */
const ENOUGH_DESCENT = 1e-4;

export interface Descent {
  /** Row j holds the weights of the points that make up point j. */
  weights: Float64Array;
  /** Of the objective, at `weights`. */
  gradient: Float64Array;
  /** Changes both in place, and returns whether they have settled. */
  step(): Promise<boolean>;
}

/** The points must have unit length. */
export async function selfRepresentation(points: Points, lambda: number, pause: Pause): Promise<Descent> {
  const { data, dims } = points;
  const count = pointCount(points);
  const [gram, weights, gradient, move, response] = Array.from({ length: 5 }, () => new Float64Array(count * count));
  for (let a = 0; a < count; a++) {
    for (let b = 0; b <= a; b++) gram[a * count + b] = gram[b * count + a] = dot(data, data, a * dims, b * dims, dims);
    await pause();
  }

  /** Sets `response` to the change in the gradient that `move` brings. */
  async function respond(): Promise<void> {
    const uses = new Float64Array(count);
    for (let row = 0; row < move.length; row += count) addMultiple(uses, 2 * lambda, move, 0, row, count);
    const [moved, mixture] = [new Int32Array(count), new Float64Array(dims)];
    for (let row = 0; row < move.length; row += count) {
      let size = 0;
      for (let i = 0; i < count; i++) if (move[row + i] !== 0) moved[size++] = i;
      response.set(uses, row);
      if (size * count < (size + count) * dims) {
        for (const i of moved.subarray(0, size)) addMultiple(response, 2 * move[row + i], gram, row, i * count, count);
      } else {
        mixture.fill(0);
        for (const i of moved.subarray(0, size)) addMultiple(mixture, 2 * move[row + i], data, 0, i * dims, dims);
        for (let i = 0; i < count; i++) response[row + i] += dot(data, mixture, i * dims, 0, dims);
      }
      await pause();
    }
  }
  function advance(share: number): void {
    addMultiple(weights, share, move);
    addMultiple(gradient, share, response);
  }
  function clearDiagonal(): void {
    for (let at = 0; at < move.length; at += count + 1) move[at] = 0;
  }

  // From no weights at all to the paper's start, the positive cosines.
  addMultiple(gradient, -2, gram);
  for (let at = 0; at < move.length; at++) move[at] = Math.max(0, gram[at]);
  clearDiagonal();
  await respond();
  advance(1);

  let stride = 1;
  async function step(): Promise<boolean> {
    for (let at = 0; at < move.length; at++) {
      const wanted = -stride * gradient[at];
      move[at] = wanted > -weights[at] ? wanted : -weights[at];
    }
    clearDiagonal();
    await respond();
    const [slope, curvature, square] = [gradient, response, move].map((other) => dot(move, other));
    // The whole move makes weights exactly 0, so it is taken if it descends at all well; else its best share is.
    const descends = slope + curvature / 2 <= ENOUGH_DESCENT * slope;
    const share = descends || curvature <= 0 ? 1 : Math.max(0, -slope / curvature);
    advance(share);
    stride = curvature > 0 ? Math.max(1e-10, Math.min(1e10, square / curvature)) : 1e10;
    return share * share * square < TOLERANCE * count;
  }
  return { weights, gradient, step };
}
