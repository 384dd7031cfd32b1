/**
 * Which edges pull in which epoch: each as often as its value says. Edges of about the same value form a class, and
 * each epoch takes the next stretch of every class, round and round. So it costs nothing for the edges that it skips.
 */
import type { Edges } from '../../graph/edges';
import type { Random } from '../../random';

/** Classes are even steps of a value's root, and so are finer among the many weak edges. */
const CLASSES = 32;

const classOf = (value: number): number => Math.round(Math.sqrt(value) * CLASSES);

export class Schedule {
  /** By class, the two ends of each edge. */
  private readonly classes: Int32Array[];
  /** By class, the edge that it begins with, so that the classes do not all pull at the same points at once. */
  private readonly firsts: Int32Array;
  /** The most edges that an epoch can have. */
  readonly longest: number;

  constructor({ starts, items, values }: Edges, { uniform }: Random) {
    const sizes = new Int32Array(CLASSES + 1);
    for (let i = 0; i < values.length; i++) sizes[classOf(values[i])]++;
    this.classes = Array.from(sizes, (size) => new Int32Array(2 * size));
    this.longest = sizes.reduce((sum, size, c) => sum + Math.ceil(size * (c / CLASSES) ** 2), 0);
    this.firsts = sizes.map((size) => size * uniform());
    sizes.fill(0);
    for (let point = 0; point + 1 < starts.length; point++) {
      for (let i = starts[point]; i < starts[point + 1]; i++) {
        const c = classOf(values[i]);
        this.classes[c][sizes[c]++] = point;
        this.classes[c][sizes[c]++] = items[i];
      }
    }
  }

  /** Writes the ends of an epoch's edges, and returns how many edges they are. */
  list(epoch: number, into: Int32Array): number {
    let filled = 0;
    this.classes.forEach((ends, c) => {
      const taken = (epochs: number): number =>
        2 * (this.firsts[c] + Math.floor((epochs * (ends.length / 2) * c * c) / CLASSES ** 2));
      for (let from = taken(epoch), to = taken(epoch + 1); from < to;) {
        const stretch = ends.subarray(from % ends.length, (from % ends.length) + to - from);
        into.set(stretch, filled);
        filled += stretch.length;
        from += stretch.length;
      }
    });
    return filled / 2;
  }
}
