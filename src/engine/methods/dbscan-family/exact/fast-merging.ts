/**
 * FastMerging, from "GriT-DBSCAN: A spatial clustering algorithm for very large databases": whether two sets of points
 * have a pair within a radius. Each round is linear and drops the points that the triangle inequality or their angle
 * rules out; a dozen rounds nearly always settle it.
 */
import { squaredRadius } from '../../../metric';
import type { Points } from '../../../points';

/** Points are dropped only by this margin, in radians and as a share of a length. */
const MARGIN = 1e-6;

/** The metric must be one that `followsStraightLines`. */
export function fastMerging({ data, dims, metric }: Points, eps: number): (a: Int32Array, b: Int32Array) => boolean {
  const radius2 = squaredRadius(eps, metric);
  const radius = Math.sqrt(radius2);

  /** (x − p) · (y − p) */
  function dotFrom(p: number, x: number, y: number): number {
    let sum = 0;
    for (let k = 0; k < dims; k++) {
      sum += (data[x * dims + k] - data[p * dims + k]) * (data[y * dims + k] - data[p * dims + k]);
    }
    return sum;
  }

  /** The points of `own` that may still be within the radius of `others`, of which q is the nearest to the pivot p. */
  function survivors(own: Int32Array, others: Int32Array, p: number, q: number): Int32Array {
    const toQ = Math.sqrt(dotFrom(p, q, q));
    const angleTo = (x: number, length: number): number =>
      Math.acos(Math.max(-1, Math.min(1, dotFrom(p, q, x) / toQ / length)));
    let widest = 0;
    for (const y of others) {
      const length = Math.sqrt(dotFrom(p, y, y));
      widest = Math.max(widest, Math.asin(Math.min(1, radius / length)) + angleTo(y, length));
    }
    return own.filter((x) => {
      const length = Math.sqrt(dotFrom(p, x, x));
      if (length === 0 || length < toQ * (1 - MARGIN) - radius) return false;
      return length < toQ * MARGIN || angleTo(x, length) <= widest + MARGIN;
    });
  }

  return (own, others) => {
    for (let p = own[0]; own.length > 0 && others.length > 0;) {
      let [q, least] = [others[0], Infinity];
      for (const y of others) {
        const gap2 = dotFrom(p, y, y);
        if (gap2 <= radius2) return true;
        if (gap2 < least) [q, least] = [y, gap2];
      }
      [own, others, p] = [others, survivors(own, others, p, q), q];
    }
    return false;
  };
}
