/**
 * A cover tree, built from the top: a node's points are shared out among children that are more than half its radius
 * apart. It needs only distances. O(log n) a query where the data has a low intrinsic dimension.
 */
import type { Query, RankedPoints } from './search';

export interface CoverNode {
  point: number;
  /** No point below is farther from `point`. */
  radius: number;
  /** The first has the node's own point again. */
  children: CoverNode[];
}

/** The triangle inequality holds for rounded distances only with this much to spare. */
const SLACK = 1 + 1e-12;

type Member = { point: number; distance: number };

function cover(points: RankedPoints, point: number, members: Member[]): CoverNode {
  const radius = members.reduce((most, { distance }) => Math.max(most, distance), 0);
  const children: CoverNode[] = [];
  // A node's point is denser than all below it, so its equals can never be a parent and are left out.
  for (let center = point; radius > 0;) {
    const near = members.filter(({ distance }) => distance <= radius / 2);
    const [next, ...rest] = members.filter(({ distance }) => distance > radius / 2);
    children.push(cover(points, center, near));
    if (!next) break;
    center = next.point;
    members = rest.map((member) => measured(points, center, member.point));
  }
  return { point, radius, children };
}

function measured(points: RankedPoints, center: number, point: number): Member {
  return { point, distance: Math.sqrt(points.gap(center, point)) };
}

/** `members` must be in order of rank. */
export function buildCoverTree(points: RankedPoints, [first, ...rest]: number[]): CoverNode {
  const members = rest.map((point) => measured(points, first, point));
  return cover(points, first, members);
}

export function searchCoverTree(query: Query, node: CoverNode, gap = query.offer(node.point)): void {
  if (Math.sqrt(gap) > (node.radius + Math.sqrt(query.gap)) * SLACK) return;
  const children = node.children.map((child, i) => ({ child, gap: i === 0 ? gap : query.offer(child.point) }));
  for (const each of children.sort((a, b) => a.gap - b.gap)) searchCoverTree(query, each.child, each.gap);
}
