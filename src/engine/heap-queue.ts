/**
 * A binary heap of integer items that yields the least key first, and of equal keys the least tie. Pushing and popping
 * take O(log n), and an entry takes 16 bytes. No key may be NaN.
 */
export class MinQueue {
  size = 0;
  private keys: Float64Array;
  private ties: Int32Array;
  private items: Int32Array;

  /** It grows beyond `capacity` as needed. */
  constructor(capacity = 64) {
    this.keys = new Float64Array(capacity);
    this.ties = new Int32Array(capacity);
    this.items = new Int32Array(capacity);
  }

  /** Of the entry that `pop` takes next. The queue must not be empty. */
  get topKey(): number {
    return this.keys[0];
  }

  get topTie(): number {
    return this.ties[0];
  }

  push(key: number, tie: number, item: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, ties } = this;
    let hole = this.size++;
    while (hole > 0) {
      const above = (hole - 1) >> 1;
      if (keys[above] < key || (keys[above] === key && ties[above] <= tie)) break;
      this.move(above, hole);
      hole = above;
    }
    keys[hole] = key;
    ties[hole] = tie;
    this.items[hole] = item;
  }

  /** Removes the first entry and returns its item. The queue must not be empty. */
  pop(): number {
    const item = this.items[0];
    const last = --this.size;
    let hole = 0;
    for (let below = 1; below < last; below = 2 * hole + 1) {
      if (below + 1 < last && this.precedes(below + 1, below)) below++;
      if (!this.precedes(below, last)) break;
      this.move(below, hole);
      hole = below;
    }
    this.move(last, hole);
    return item;
  }

  private precedes(a: number, b: number): boolean {
    const { keys, ties } = this;
    return keys[a] < keys[b] || (keys[a] === keys[b] && ties[a] < ties[b]);
  }

  private move(from: number, to: number): void {
    this.keys[to] = this.keys[from];
    this.ties[to] = this.ties[from];
    this.items[to] = this.items[from];
  }

  private grow(): void {
    const larger = new MinQueue(2 * this.size + 1);
    larger.keys.set(this.keys);
    larger.ties.set(this.ties);
    larger.items.set(this.items);
    ({ keys: this.keys, ties: this.ties, items: this.items } = larger);
  }
}
