/** Lists of the numbers of points, and sorting them in linear time. */

/** 0 to count − 1. */
export function everyoneOf(count: number): Int32Array {
  const everyone = new Int32Array(count);
  for (let i = 0; i < count; i++) everyone[i] = i;
  return everyone;
}

/** For each number below `count`, its place in a list without repeats, or −1. */
export function placesOf(list: Int32Array | Uint32Array, count = list.length): Int32Array {
  const places = new Int32Array(count).fill(-1);
  for (let place = 0; place < list.length; place++) places[list[place]] = place;
  return places;
}

/** Sorts `items` by rising `keys`, keeping the order of equal keys. Both are changed. */
export function radixSort(keys: Uint32Array, items: Int32Array): void {
  // With more bits, the places being written to no longer stay in the cache.
  const bits = keys.length < 1024 ? 8 : 11;
  const next = new Int32Array(1 << bits);
  let [fromKeys, toKeys]: Uint32Array[] = [keys, new Uint32Array(keys.length)];
  let [fromItems, toItems]: Int32Array[] = [items, new Int32Array(keys.length)];
  for (let shift = 0; shift < 32; shift += bits) {
    findStarts(fromKeys, shift, next);
    distribute(fromKeys, fromItems, shift, next, toKeys, toItems);
    [fromKeys, toKeys, fromItems, toItems] = [toKeys, fromKeys, toItems, fromItems];
  }
  if (fromKeys === keys) return;
  keys.set(fromKeys);
  items.set(fromItems);
}

/** Where the keys with each digit will start. */
function findStarts(keys: Uint32Array, shift: number, starts: Int32Array): void {
  const mask = starts.fill(0).length - 1;
  for (let i = 0; i < keys.length; i++) starts[(keys[i] >>> shift) & mask]++;
  for (let digit = mask, end = keys.length; digit >= 0; digit--) starts[digit] = end -= starts[digit];
}

function distribute(
  keys: Uint32Array,
  items: Int32Array,
  shift: number,
  next: Int32Array,
  toKeys: Uint32Array,
  toItems: Int32Array,
): void {
  const mask = next.length - 1;
  for (let i = 0; i < keys.length; i++) {
    const to = next[(keys[i] >>> shift) & mask]++;
    toKeys[to] = keys[i];
    toItems[to] = items[i];
  }
}

/** The indices of `values` by rising value, ties by rising index. No value may be NaN. O(n). */
export function risingOrder(values: Float64Array): Int32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const order = everyoneOf(values.length);
  const keys = new Uint32Array(values.length);
  // A float's bits order like its value once the sign is flipped, and for a negative one all the others too.
  function sortByWord(from: number, to: number, half: number): void {
    for (let i = from; i < to; i++) {
      const word = words[2 * order[i] + half];
      keys[i] = values[order[i]] < 0 ? ~word : word | (half << 31);
    }
    radixSort(keys.subarray(from, to), order.subarray(from, to));
  }
  function sortByInsertion(from: number, to: number): void {
    for (let i = from + 1; i < to; i++) {
      const index = order[i];
      let j = i;
      for (; j > from && values[order[j - 1]] > values[index]; j--) order[j] = order[j - 1];
      order[j] = index;
    }
  }
  // The high words settle nearly all, so the low ones are looked at only where those tie.
  sortByWord(0, order.length, 1);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && keys[end] === keys[start]) end++;
    if (end - start > 64) sortByWord(start, end, 0);
    else sortByInsertion(start, end);
  }
  return order;
}

/** Where a row stands in a rising list, or −1. Without a list, every row is in it. */
export function indexIn(list: Int32Array | null, row: number): number {
  if (!list) return row;
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle] < row) low = middle + 1;
    else high = middle;
  }
  return list[low] === row ? low : -1;
}
