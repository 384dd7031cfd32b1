/** Groups points whose heads are near each other into cells, as kernels/sift-heads.ts lays them out. O(n log n). */
import { CELL_BOX, CELL_BYTES, CELL_LENGTHS, CELL_POSITIONS, CELL_SIZE } from '../../kernels/projected-neighbours';
import { HEAD, HEAD_LENGTH, HEAD_SIZE } from '../../kernels/projections';
import { everyoneOf } from '../../order';
import type { Heap, Region } from '../../runtime/heap';

/** How many of a part's points tell its widest axis. */
const SPREAD_SAMPLE = 64;

/** The positions in the order of a k-d tree's leaves, each but the last of which is a full cell. */
function splitIntoCells(count: number, coordinate: (position: number, axis: number) => number): Int32Array {
  const order = everyoneOf(count);
  const keys = new Float64Array(count);
  function spreadOn(axis: number, from: number, to: number): number {
    let [sum, squares] = [0, 0];
    for (let i = 0; i < SPREAD_SAMPLE; i++) {
      const x = coordinate(order[from + Math.floor((i * (to - from)) / SPREAD_SAMPLE)], axis);
      sum += x;
      squares += x * x;
    }
    return squares - (sum * sum) / SPREAD_SAMPLE;
  }
  function split(from: number, to: number): void {
    if (to - from <= CELL_SIZE) return;
    const spreads = Array.from({ length: HEAD_SIZE }, (_, axis) => spreadOn(axis, from, to));
    const axis = spreads.indexOf(Math.max(...spreads));
    // One float holds the coordinate and, below it, the position.
    for (let i = from; i < to; i++) keys[i] = (coordinate(order[i], axis) + 2 ** 15) * 2 ** 31 + order[i];
    keys.subarray(from, to).sort();
    for (let i = from; i < to; i++) order[i] = keys[i] - Math.floor(keys[i] / 2 ** 31) * 2 ** 31;
    const middle = from + CELL_SIZE * Math.ceil((to - from) / CELL_SIZE / 2);
    split(from, middle);
    split(middle, to);
  }
  split(0, count);
  return order;
}

/** Moves the `count` projections into the order of the cells. `order` is their positions in it. */
export function buildCells(heap: Heap, projections: Region, count: number): { cells: Region; order: Int32Array } {
  const size = CELL_BYTES * Math.ceil(count / CELL_SIZE);
  const cells: Region = [heap.allocate(size), size];
  const { buffer } = heap.memory;
  const [digits, words] = [
    new Int16Array(buffer, ...halved(projections)),
    heap.ints(projections[0], projections[1] / 4),
  ];
  const [cellDigits, cellWords] = [new Int16Array(buffer, ...halved(cells)), heap.ints(cells[0], size / 4).fill(0)];
  const bytes = projections[1] / count;
  const coordinate = (position: number, axis: number): number => digits[(position * bytes + HEAD) / 2 + axis];

  const order = splitIntoCells(count, coordinate);
  order.forEach((position, place) => {
    const [cell, point] = [CELL_BYTES * Math.floor(place / CELL_SIZE), place % CELL_SIZE];
    for (let pair = 0; pair < HEAD_SIZE / 2; pair++) {
      cellWords[cell / 4 + (point >> 5) * 512 + pair * 32 + (point & 31)] = words[(position * bytes + HEAD) / 4 + pair];
    }
    cellWords[(cell + CELL_LENGTHS) / 4 + point] = words[(position * bytes + HEAD_LENGTH) / 4];
    cellWords[(cell + CELL_POSITIONS) / 4 + point] = position;
    for (let axis = 0, low = (cell + CELL_BOX) / 2; axis < HEAD_SIZE; axis++, low++) {
      const x = coordinate(position, axis);
      if (point === 0 || x < cellDigits[low]) cellDigits[low] = x;
      if (point === 0 || x > cellDigits[low + HEAD_SIZE]) cellDigits[low + HEAD_SIZE] = x;
    }
  });
  const [byPosition, step] = [words.slice(), bytes / 4];
  order.forEach((position, place) =>
    words.set(byPosition.subarray(position * step, (position + 1) * step), place * step),
  );
  return { cells, order };
}

/** A region as the offset and length of an array of 16-bit integers. */
const halved = ([at, bytes]: Region): [number, number] => [at, bytes / 2];
