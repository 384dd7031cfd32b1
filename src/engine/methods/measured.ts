/** Points, a matrix and texts alike, as things with a distance between them. */
import type { SpatialIndex } from '../spatial/spatial-index';
import type { Context } from './method';
import { editDistances } from './edit-distance';
import { checkLengths } from './too-many';

export type Measurable = Pick<Context, 'index' | 'texts'>;

/** Exact up to `limit`. Beyond it, any value above `limit` that does not exceed the distance may be given. */
export type Distance = (a: number, b: number, limit?: number) => number;

export interface Measured extends Pick<SpatialIndex, 'count' | 'pause'> {
  distance: Distance;
}

export function measuredOf({ index, texts }: Measurable): Measured {
  if (!texts) return index;
  checkLengths(texts);
  return { count: texts.length, distance: editDistances(texts), pause: index.pause };
}

/**
 * A distance that obeys the triangle inequality, and the radius that holds the same pairs as eps does. Only the cosine
 * distance needs changing: its root is the chord, up to a factor.
 */
export function asMetric(source: Measurable, eps: number): { distance: Distance; radius: number } {
  const { distance } = measuredOf(source);
  const { index, texts } = source;
  if (texts || !('tree' in index) || index.tree.metric !== 'cosine') return { distance, radius: eps };
  const radius = Math.sqrt(eps);
  function chord(a: number, b: number): number {
    const cosine = distance(a, b);
    return Math.max(Math.sqrt(cosine), cosine > eps ? radius * (1 + Number.EPSILON) : 0);
  }
  return { distance: chord, radius };
}
