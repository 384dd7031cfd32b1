/** Points, a matrix and texts alike, as things with a distance between them. */
import type { SpatialIndex } from '../../spatial/spatial-index';
import type { Context } from '../method';
import { editDistances } from './edit-distance';

export type Source = Pick<Context, 'index' | 'texts'>;

export interface Measured extends Pick<SpatialIndex, 'count' | 'pause'> {
  /** Exact up to `limit`. Beyond it, any value above `limit` that does not exceed the distance may be given. */
  distance(a: number, b: number, limit?: number): number;
}

export const measuredOf = ({ index, texts }: Source): Measured =>
  texts ? { count: texts.length, distance: editDistances(texts), pause: index.pause } : index;
