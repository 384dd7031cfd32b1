/** The dependent tree of points that come and go, known by ids. Memory follows the living points, not the edits. */
import type { Cut } from '../deltas/hierarchy';
import { InputError } from '../input-error';
import { treeByScan } from '../peaks/by-scan';
import { copyOf, type DependentTree } from '../peaks/dependent-tree';
import type { ResolvedSettings } from '../peaks/settings';
import { LARGEST_DISTANCE, type Points } from '../points';
import { runNow } from '../steps';
import { CutoffUpdates } from './cutoff-updates';
import { DynamicTree } from './dynamic-tree';
import { dynamicScan } from './dynamic-search';
import { NONE, Slots } from './slots';

/** Whether an edit costs only what it changes. Otherwise the next snapshot costs a whole computation. */
export const isIncremental = ({ density, delta }: ResolvedSettings): boolean =>
  density === 'cutoff' && delta === 'direct';

export interface Snapshot {
  tree: DependentTree;
  cut?: Cut;
}

export class LiveTree {
  private readonly slots: Slots;
  private readonly tree: DynamicTree;
  private readonly updates?: CutoffUpdates;
  /** Without `updates`: the result, until the next edit. */
  private computed?: Snapshot;

  /** The snapshot is the result for these points under these settings. They get the ids 0 to n − 1. */
  constructor(
    points: Points,
    readonly settings: ResolvedSettings,
    { tree: start, cut }: Snapshot,
  ) {
    const slots = (this.slots = new Slots(points));
    slots.rho.set(start.rho);
    slots.parent.set(start.parent);
    start.parent.forEach(
      (parent, slot) => (slots.delta2[slot] = parent === NONE ? Infinity : slots.gap2(slot, parent)),
    );
    this.tree = new DynamicTree(slots);
    if (settings.density === 'cutoff' && isIncremental(settings)) {
      this.updates = new CutoffUpdates(this.tree, settings.cutoff);
    } else this.computed = { tree: start, cut };
  }

  /** The coordinates must be finite and prepared for the metric, like the first points. Returns the id. */
  insert(coordinates: ArrayLike<number>): number {
    this.checkSpan(coordinates);
    const slot = this.slots.append();
    this.place(slot, coordinates);
    return this.slots.ids[slot];
  }

  remove(id: number): void {
    this.lift(this.slotOf(id));
    if (this.slots.length > 2 * this.tree.root.size) this.tree.compact();
  }

  /** The point keeps its id, and so its place among points of equal ρ. */
  move(id: number, coordinates: ArrayLike<number>): void {
    const slot = this.slotOf(id);
    this.checkSpan(coordinates);
    this.lift(slot);
    this.place(slot, coordinates);
  }

  /** Over the living points in id order. The arrays are the caller's. */
  snapshot(): Snapshot {
    const { slots, tree } = this;
    tree.compact();
    if (this.updates || slots.length === 0) return { tree: slots.read() };
    this.computed ??= runNow(treeByScan(dynamicScan(tree), this.settings));
    return { ...this.computed, tree: copyOf(this.computed.tree) };
  }

  /** A copy of the living points, in id order. */
  points(): Points {
    this.tree.compact();
    const { data, dims, metric, length } = this.slots;
    return { data: data.slice(0, length * dims), dims, metric };
  }

  private place(slot: number, coordinates: ArrayLike<number>): void {
    this.slots.data.set(coordinates, slot * this.slots.dims);
    (this.updates ?? this.tree).add(slot);
    this.computed = undefined;
  }

  private lift(slot: number): void {
    (this.updates ?? this.tree).delete(slot);
    this.computed = undefined;
  }

  private slotOf(id: number): number {
    if (!this.slots.wasIssued(id)) throw unknownId(id);
    const slot = this.slots.slotOf(id);
    if (slot === NONE || !this.tree.has(slot)) throw new InputError(`Point ${id} has already been removed.`);
    return slot;
  }

  private checkSpan(coordinates: ArrayLike<number>): void {
    const { box } = this.tree.root;
    const { dims } = this.slots;
    for (let k = 0; k < dims; k++) {
      const span = Math.max(coordinates[k] - box[k], box[dims + k] - coordinates[k]);
      if (span <= LARGEST_DISTANCE) continue;
      throw new InputError(
        `With this point the values would span ${span}, but distances can be computed only up to ${LARGEST_DISTANCE}.`,
      );
    }
  }
}

const unknownId = (id: unknown): InputError =>
  new InputError(`No point has the id ${typeof id === 'string' ? JSON.stringify(id) : String(id)}.`);
