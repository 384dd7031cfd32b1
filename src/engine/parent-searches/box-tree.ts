/** A plain, balanced k-d tree for the searches beside it: O(n log² n) to build, as it sorts at each level. */
import type { Box, Query, RankedPoints } from './search';

const LEAF_SIZE = 8;

export interface Cut {
  axis: number;
  at: number;
}

export interface BoxNode extends Box {
  /** A leaf's points. An inner node has none, but a cut and two halves. */
  members: number[];
  cut?: Cut;
  halves?: [BoxNode, BoxNode];
  above?: BoxNode;
}

export const range = (start: number, end: number): number[] => Array.from({ length: end - start }, (_, i) => start + i);

export function boxAround(points: RankedPoints, members: number[]): Box {
  const [low, high]: number[][] = [[], []];
  for (let axis = 0; axis < points.dims; axis++) {
    low.push(members.reduce((least, point) => Math.min(least, points.at(point, axis)), Infinity));
    high.push(members.reduce((most, point) => Math.max(most, points.at(point, axis)), -Infinity));
  }
  return { low, high };
}

/** Halves points across the longest side of their box. The first half is never the smaller. */
export function halve(points: RankedPoints, members: number[], { low, high }: Box): [Cut, number[], number[]] {
  const sides = low.map((from, axis) => high[axis] - from);
  const axis = sides.indexOf(Math.max(...sides));
  const sorted = members.toSorted((a, b) => points.at(a, axis) - points.at(b, axis));
  const middle = Math.ceil(sorted.length / 2);
  return [{ axis, at: points.at(sorted[middle - 1], axis) }, sorted.slice(0, middle), sorted.slice(middle)];
}

export function buildBoxTree(points: RankedPoints, members = range(0, points.count), above?: BoxNode): BoxNode {
  const { low, high } = boxAround(points, members);
  const node: BoxNode = { low, high, members, cut: undefined, halves: undefined, above };
  if (members.length <= LEAF_SIZE) return node;
  const [cut, lower, upper] = halve(points, members, node);
  node.members = [];
  node.cut = cut;
  node.halves = [buildBoxTree(points, lower, node), buildBoxTree(points, upper, node)];
  return node;
}

/** Each point's leaf. */
export function leavesOf(node: BoxNode, leafOf: BoxNode[] = []): BoxNode[] {
  for (const point of node.members) leafOf[point] = node;
  for (const half of node.halves ?? []) leavesOf(half, leafOf);
  return leafOf;
}

/** 0 or 1: the half on the query's own side of a cut. Trying it first shrinks the ball early. */
export const sideOf = ({ points, point }: Query, { axis, at }: Cut): number => +(points.at(point, axis) > at);

/** Offers the points below a node. `holdsWanted` and `isWanted` let a search pass over nodes and points. */
export function descend(
  query: Query,
  node: BoxNode,
  holdsWanted: (node: BoxNode) => boolean = () => true,
  isWanted: (point: number) => boolean = () => true,
): void {
  if (!query.enters(node, holdsWanted(node))) return;
  for (const point of node.members) if (isWanted(point)) query.offer(point);
  if (!node.halves) return;
  const side = sideOf(query, node.cut!);
  descend(query, node.halves[side], holdsWanted, isWanted);
  descend(query, node.halves[1 - side], holdsWanted, isWanted);
}
