/** Searches around a single point, given by the address of its coordinates, padded like a box's corner. */
import { measure, nearest, SLACK } from './distance';
import { copiesIn, measured, nodeBytes, RIGHT, rows, START, storedIn } from './layout';
import { loadFloat, loadInt, storeInt } from './machine';

/** Appends the rows below a node that are within a squared radius to the `count` at `out`. Returns the new count. */
export function listWithin(query: i32, radius2: f64, node: i32, out: i32, count: i32): i32 {
  if (nearest(query, query, node) > radius2 * (1 + SLACK)) return count;
  const right = loadInt(node + RIGHT);
  if (right !== 0) {
    return listWithin(query, radius2, right, out, listWithin(query, radius2, node + nodeBytes, out, count));
  }
  measure(query, node);
  const order = rows + loadInt(node + START) * 4;
  for (let i = 0; i < storedIn(node); i++) {
    if (loadFloat(measured + i * 8) > radius2) continue;
    for (let copy = 0; copy < copiesIn(node); copy++) storeInt(out + count++ * 4, loadInt(order + (i + copy) * 4));
  }
  return count;
}

let least: f64 = 0;
let nearestRow: i32 = 0;

function approach(query: i32, node: i32): void {
  const right = loadInt(node + RIGHT);
  if (right === 0) {
    measure(query, node);
    for (let i = 0; i < storedIn(node); i++) {
      const d2 = loadFloat(measured + i * 8);
      const row = loadInt(rows + (loadInt(node + START) + i) * 4);
      if (d2 > least || (d2 === least && row > nearestRow)) continue;
      least = d2;
      nearestRow = row;
    }
    return;
  }
  const toLeft = nearest(query, query, node + nodeBytes) * (1 - SLACK);
  const toRight = nearest(query, query, right) * (1 - SLACK);
  if (toLeft <= toRight && toLeft <= least) approach(query, node + nodeBytes);
  if (toRight <= least) approach(query, right);
  if (toLeft > toRight && toLeft <= least) approach(query, node + nodeBytes);
}

/** The row of the nearest point below a node; of several, the lowest. */
export function findNearest(query: i32, node: i32): i32 {
  least = Infinity;
  nearestRow = 0x7fffffff;
  approach(query, node);
  return nearestRow;
}
