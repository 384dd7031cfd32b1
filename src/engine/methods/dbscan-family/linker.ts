import type { UnionFind } from '../../union-find';

/**
 * Returns a function that unites a point with those added before that are near it. They are kept in groups by their
 * sets: a point's own group costs nothing, and another is left at its first near member.
 */
export function linker(sets: UnionFind, areNear: (a: number, b: number) => boolean): (point: number) => void {
  const groups: number[][] = [];
  return (point) => {
    let own: number[] | undefined;
    let kept = 0;
    for (const group of groups) {
      if (sets.find(group[0]) !== sets.find(point) && !group.some((member) => areNear(point, member))) {
        groups[kept++] = group;
        continue;
      }
      sets.union(point, group[0]);
      const [larger, smaller] = own && own.length > group.length ? [own, group] : [group, own ?? []];
      for (const member of smaller) larger.push(member);
      own = larger;
    }
    (own ??= []).push(point);
    groups[kept] = own;
    groups.length = kept + 1;
  };
}
