/**
 * Ex-DPC, from "Efficient Density-peaks Clustering Algorithms on Static and Dynamic Data in Euclidean Space": points
 * join a k-d tree from the densest down, so each one's nearest neighbour on arrival is its parent. Nothing balances the
 * tree: O(n log n) if it happens to be shallow, O(n²) at worst.
 */
import { boxAround, type Cut, range, sideOf } from './box-tree';
import type { Box, ParentSearch, Query } from './search';

/** A point, and the cell that it cuts in two. */
interface Node extends Box, Cut {
  point: number;
  halves: [Node | undefined, Node | undefined];
}

function nodeFor({ points, point }: Query, { low, high }: Box, axis: number): Node {
  return { point, low, high, axis, at: points.at(point, axis), halves: [undefined, undefined] };
}

function insert(query: Query, node: Node): void {
  for (let next; (next = node.halves[sideOf(query, node)]);) node = next;
  const { low, high, axis, at } = node;
  const side = sideOf(query, node);
  const cell = side ? { low: low.with(axis, at), high } : { low, high: high.with(axis, at) };
  node.halves[side] = nodeFor(query, cell, (axis + 1) % low.length);
}

/** With a stack of its own, since the tree may be n deep. */
function findNearest(query: Query, root: Node): void {
  for (const waiting: (Node | undefined)[] = [root]; waiting.length > 0;) {
    const node = waiting.pop();
    if (!node || !query.enters(node)) continue;
    query.offer(node.point);
    const side = sideOf(query, node);
    waiting.push(node.halves[1 - side], node.halves[side]);
  }
}

export const growingTree: ParentSearch = (points) => {
  let root: Node | undefined;
  return points.queryEach((query) => {
    if (root) {
      findNearest(query, root);
      insert(query, root);
    } else {
      root = nodeFor(query, boxAround(points, range(0, points.count)), 0);
    }
  });
};
