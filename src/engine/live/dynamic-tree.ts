/**
 * A k-d tree that takes insertions and removals. A subtree that grows lopsided is built anew, as in a scapegoat tree,
 * so the depth stays O(log n) in any order of edits, at an amortised O(log² n) an edit. Each node knows its densest
 * point, to prune the search for a parent, and its largest δ, to prune the search for points that an edit concerns.
 */
import { everyoneOf } from '../order';
import { NONE, type Slots } from './slots';

const LEAF_SIZE = 32;
/** The largest share of a node's points that one child may hold. */
const BALANCE = 0.75;

export class Node {
  /** Both or neither. */
  left: Node | null = null;
  right: Node | null = null;
  /** A leaf's points. */
  members: number[] = [];
  /** Points on the cut may lie on either side, so that any number of equal points can be split. */
  axis = 0;
  cut = 0;
  size = 0;
  top = NONE;
  /** The root of the largest `delta2`. */
  reach = 0;

  /** `box` is tight: the lows, then the highs. */
  constructor(
    readonly above: Node | null,
    readonly box: number[],
  ) {}
}

/** Reorders both arrays so that no key before the middle is greater than the one there, and none after it is less. */
function splitAtMiddle(keys: Float64Array, items: Int32Array, from: number, to: number): number {
  const middle = (from + to) >>> 1;
  for (let low = from, high = to - 1; low < high;) {
    // A scattered choice of pivot keeps sorted and patterned input from being slow.
    const pivot = keys[low + ((Math.imul(low + 7 * high, 0x9e3779b1) >>> 1) % (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const item = items[i];
      keys[i] = keys[j];
      items[i++] = items[j];
      keys[j] = key;
      items[j--] = item;
    }
    if (j < middle) low = i;
    if (i > middle) high = j;
  }
  return middle;
}

function membersOf(node: Node): Int32Array {
  const members = new Int32Array(node.size);
  let length = 0;
  forEachLeaf(node, (leaf) => {
    for (const slot of leaf.members) members[length++] = slot;
  });
  return members;
}

function forEachLeaf(node: Node, visit: (leaf: Node) => void): void {
  if (!node.left) return visit(node);
  forEachLeaf(node.left, visit);
  forEachLeaf(node.right!, visit);
}

const isOutOfShape = ({ left, right, size }: Node): boolean =>
  left ? size <= LEAF_SIZE / 2 || Math.max(left.size, right!.size) > BALANCE * size : size > LEAF_SIZE;

export class DynamicTree {
  readonly root: Node;
  /** By slot; null for a point that is not in the tree. */
  private readonly leafOf: (Node | null)[];

  constructor(readonly slots: Slots) {
    this.leafOf = Array<Node | null>(slots.capacity).fill(null);
    this.root = this.newNode(null);
    this.build(this.root, everyoneOf(slots.length));
  }

  has(slot: number): boolean {
    return Boolean(this.leafOf[slot]);
  }

  add(slot: number): void {
    const { data, dims } = this.slots;
    let node = this.root;
    while (node.left) {
      const x = data[slot * dims + node.axis];
      node = x < node.cut || (x === node.cut && node.left.size < node.right!.size) ? node.left : node.right!;
    }
    node.members.push(slot);
    this.leafOf[slot] = node;
    this.mendAbove(node);
  }

  delete(slot: number): void {
    const leaf = this.leafOf[slot]!;
    leaf.members.splice(leaf.members.indexOf(slot), 1);
    this.leafOf[slot] = null;
    this.mendAbove(leaf);
  }

  /** Gives up the slots of removed points. O(n). */
  compact(): void {
    if (this.root.size === this.slots.length) return;
    const moved = this.slots.compact((slot) => this.has(slot));
    const { leafOf } = this;
    for (let slot = 0; slot < moved.length; slot++) if (moved[slot] !== NONE) leafOf[moved[slot]] = leafOf[slot];
    leafOf.fill(null, this.slots.length, moved.length);
    leafOf.length = Math.min(leafOf.length, this.slots.capacity);
    const renumber = (node: Node): void => {
      if (node.top !== NONE) node.top = moved[node.top];
      node.members.forEach((slot, i) => (node.members[i] = moved[slot]));
      if (!node.left) return;
      renumber(node.left);
      renumber(node.right!);
    };
    renumber(this.root);
  }

  /** To be called, children first, on every node above a point whose ρ has changed. */
  markTop(node: Node): void {
    const { slots } = this;
    const { left, right, members } = node;
    let top = NONE;
    if (left)
      top = right!.top === NONE || (left.top !== NONE && slots.isDenser(left.top, right!.top)) ? left.top : right!.top;
    for (let i = 0; i < members.length; i++) if (top === NONE || slots.isDenser(members[i], top)) top = members[i];
    node.top = top;
  }

  markAllTops(node = this.root): void {
    if (node.left) for (const child of [node.left, node.right!]) this.markAllTops(child);
    this.markTop(node);
  }

  setParent(slot: number, parent: number, delta2: number): void {
    const { slots } = this;
    slots.parent[slot] = parent;
    if (slots.delta2[slot] === delta2) return;
    slots.delta2[slot] = delta2;
    for (let node = this.leafOf[slot]; node; node = node.above) {
      const before = node.reach;
      this.markReach(node);
      if (node.reach === before) return;
    }
  }

  private markReach(node: Node): void {
    const { delta2 } = this.slots;
    const { left, right, members } = node;
    let largest = 0;
    for (let i = 0; i < members.length; i++) if (delta2[members[i]] > largest) largest = delta2[members[i]];
    node.reach = left ? Math.max(left.reach, right!.reach) : Math.sqrt(largest);
  }

  /** Works out all that a node knows from its members or its children. */
  private summarise(node: Node): void {
    const { dims } = this.slots;
    const { left, right, members, box } = node;
    node.size = left ? left.size + right!.size : members.length;
    if (!left) this.fitBox(box, members, 0, members.length);
    for (let k = 0; left && k < dims; k++) {
      box[k] = Math.min(left.box[k], right!.box[k]);
      box[dims + k] = Math.max(left.box[dims + k], right!.box[dims + k]);
    }
    this.markTop(node);
    this.markReach(node);
  }

  private mendAbove(leaf: Node): void {
    let highest: Node | undefined;
    for (let node: Node | null = leaf; node; node = node.above) {
      this.summarise(node);
      if (isOutOfShape(node)) highest = node;
    }
    if (highest) this.build(highest, membersOf(highest));
  }

  private newNode(above: Node | null): Node {
    return new Node(above, Array<number>(2 * this.slots.dims).fill(Infinity));
  }

  private fitBox(box: number[], members: ArrayLike<number>, from: number, to: number, step = 1): void {
    const { data, dims } = this.slots;
    for (let k = 0; k < dims; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i += step) {
        const x = data[members[i] * dims + k];
        if (x < low) low = x;
        if (x > high) high = x;
      }
      box[k] = low;
      box[dims + k] = high;
    }
  }

  private build(subtree: Node, members: Int32Array): void {
    const { data, dims } = this.slots;
    const keys = new Float64Array(members.length);
    const fill = (node: Node, from: number, to: number): Node => {
      node.members = [];
      node.left = node.right = null;
      if (to - from <= LEAF_SIZE) {
        for (let i = from; i < to; i++) {
          node.members.push(members[i]);
          this.leafOf[members[i]] = node;
        }
      } else {
        // A sample is enough to find a long side.
        const { box } = node;
        this.fitBox(box, members, from, to, Math.ceil((to - from) / 128));
        let axis = 0;
        for (let k = 1; k < dims; k++) if (box[dims + k] - box[k] > box[dims + axis] - box[axis]) axis = k;
        for (let i = from; i < to; i++) keys[i] = data[members[i] * dims + axis];
        const middle = splitAtMiddle(keys, members, from, to);
        node.axis = axis;
        node.cut = keys[middle];
        node.left = fill(this.newNode(node), from, middle);
        node.right = fill(this.newNode(node), middle, to);
      }
      this.summarise(node);
      return node;
    };
    fill(subtree, 0, members.length);
  }
}
