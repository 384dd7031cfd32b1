/** Puts the codes in an order in which each run of up to 64 is a cell of near points (kernels/cells.ts). O(nd log n). */
import { CELL_SIZE } from '../../kernels/cells';
import { everyoneOf } from '../../order';
import type { Coded } from './coded';

export interface Cells {
  /** The point at each position. */
  order: Int32Array;
  /** Each cell's first position, and then the end. */
  starts: Int32Array;
}

function split({ runner, rows, codes, scratchBytes, local }: Coded): Promise<Cells> {
  const { heap } = runner;
  const count = rows.length;
  return heap.borrow(async () => {
    const [order, keys] = [heap.allocate(count * 4), heap.allocate(count * 8)];
    const ranges = heap.allocate(12 * Math.ceil(count / CELL_SIZE));
    heap.ints(order, count).set(everyoneOf(count));
    const starts = [0, count];
    for (let level = [[0, count]]; (level = level.filter(([start, end]) => end - start > CELL_SIZE)).length > 0;) {
      level.forEach((range, i) => heap.ints(ranges + 12 * i, 2).set(range));
      await runner.run({
        kernel: 'splitRanges',
        args: [ranges, codes[0], order, keys],
        units: level.length,
        scratchBytes: scratchBytes + local().cellSpareBytes(),
      });
      level = level.flatMap(([start, end], i) => {
        const cut = heap.getInt(ranges + 12 * i + 8);
        starts.push(cut);
        return [
          [start, cut],
          [cut, end],
        ];
      });
    }
    return { order: new Int32Array(heap.ints(order, count)), starts: new Int32Array(starts).sort() };
  });
}

/** In place, by following each cycle of the permutation. */
function rearrange(records: Uint8Array, order: Int32Array): void {
  const size = records.length / order.length;
  const isPlaced = new Uint8Array(order.length);
  for (let first = 0; first < order.length; first++) {
    if (isPlaced[first]) continue;
    const held = records.slice(first * size, (first + 1) * size);
    let place = first;
    for (; order[place] !== first; place = order[place]) {
      records.copyWithin(place * size, order[place] * size, (order[place] + 1) * size);
      isPlaced[order[place]] = 1;
    }
    records.set(held, place * size);
  }
}

/** Afterwards code i is that of position i. */
export async function sortIntoCells(coded: Coded): Promise<Cells> {
  const cells = await split(coded);
  rearrange(coded.runner.heap.bytes(...coded.codes), cells.order);
  return cells;
}
