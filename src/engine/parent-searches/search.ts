/**
 * What the ways to find parents share. They are written to be read and compared, in plain JavaScript on one thread; the
 * engine itself uses `kernels/dependent-points.ts`. Points are numbered by rank here, so "denser" is "a lower number".
 */
import { risingOrder } from '../order';
import { pointCount, type Points, subsetOf } from '../points';

/** Returns each point's parent, and −1 for point 0. */
export type ParentSearch = (points: RankedPoints) => Int32Array;

export interface Box {
  low: number[];
  high: number[];
}

/** One move of a query. `radius` is how far it still has to look afterwards. */
export type Move = { radius: number } & (
  { kind: 'measure'; point: number; taken: boolean } | { kind: 'enter' | 'far' | 'sparse'; box: Box }
);

/** Points from the densest to the sparsest, with a tally of the work done on them. Distances are Euclidean. */
export class RankedPoints {
  readonly count: number;
  readonly dims: number;
  /** The given points' numbers, by rank. */
  readonly rows: Int32Array;
  private readonly data: Float64Array;
  /** How many distances were computed between two points, and how many from a point to a box. */
  distances = 0;
  boxes = 0;
  /** The moves of the query for `watched`. */
  readonly moves: Move[] = [];
  readonly watched: number;

  constructor(points: Points, rho: Float64Array, watchedRow = -1) {
    this.count = pointCount(points);
    this.dims = points.dims;
    this.rows = risingOrder(rho.map((value) => -value));
    this.data = subsetOf(points, this.rows).data;
    this.watched = this.rows.indexOf(watchedRow);
  }

  at(point: number, axis: number): number {
    return this.data[point * this.dims + axis];
  }

  /** The squared distance. */
  gap(a: number, b: number): number {
    this.distances++;
    let sum = 0;
    for (let axis = 0; axis < this.dims; axis++) {
      const apart = this.at(a, axis) - this.at(b, axis);
      sum += apart * apart;
    }
    return sum;
  }

  gapToBox(point: number, { low, high }: Box): number {
    this.boxes++;
    let sum = 0;
    for (let axis = 0; axis < this.dims; axis++) {
      const apart = Math.max(0, low[axis] - this.at(point, axis), this.at(point, axis) - high[axis]);
      sum += apart * apart;
    }
    return sum;
  }

  /** Runs a query for each point, densest first, and returns what each found. */
  queryEach(search: (query: Query) => void): Int32Array {
    return this.rows.map((_, point) => {
      const query = new Query(this, point);
      search(query);
      return query.best;
    });
  }

  /** A search's result in the order and numbers of the given points. */
  toRows(parents: Int32Array): Int32Array {
    const byRow = new Int32Array(this.count);
    parents.forEach((parent, point) => (byRow[this.rows[point]] = this.rows[parent] ?? -1));
    return byRow;
  }
}

/** The nearest of the points offered so far; of two equally near, the denser. */
export class Query {
  best = -1;
  /** Nothing at a larger squared distance is wanted. */
  gap = Infinity;
  private readonly moves?: Move[];

  constructor(
    readonly points: RankedPoints,
    readonly point: number,
  ) {
    this.moves = point === points.watched ? points.moves : undefined;
  }

  /** Returns the squared distance. */
  offer(other: number): number {
    const gap = this.points.gap(this.point, other);
    const taken = gap < this.gap || (gap === this.gap && other < this.best);
    if (taken) this.take(other, gap);
    this.moves?.push({ kind: 'measure', point: other, taken, radius: Math.sqrt(this.gap) });
    return gap;
  }

  take(other: number, gap: number): void {
    this.best = other;
    this.gap = gap;
  }

  /** Whether a box is worth opening. One that only touches the ball is: it may hold an equally near, denser point. */
  enters(box: Box, holdsDenser = true): boolean {
    const kind = !holdsDenser ? 'sparse' : this.points.gapToBox(this.point, box) > this.gap ? 'far' : 'enter';
    this.moves?.push({ kind, box, radius: Math.sqrt(this.gap) });
    return kind === 'enter';
  }
}
