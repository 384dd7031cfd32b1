/** DBSCAN by its definition, and the comparisons that the tests of the family share. O(n²). */

type Labels = ArrayLike<number>;

export interface Reference {
  core: number[];
  /** Of the cores only; −1 for the others. */
  parts: number[];
  /** For each point, the labels that it may have: those of its nearest cores within eps, or −1. */
  allowed: number[][];
}

/** The components of a graph on some of the points, each named by its first point; −1 for the other points. */
export function componentsOf(member: ArrayLike<number>, areLinked: (a: number, b: number) => boolean): number[] {
  const parts = Array.from(member, () => -1);
  for (let first = 0; first < parts.length; first++) {
    if (!member[first] || parts[first] >= 0) continue;
    parts[first] = first;
    const queue = [first];
    for (const a of queue) {
      for (let b = 0; b < parts.length; b++) {
        if (!member[b] || parts[b] >= 0 || !areLinked(a, b)) continue;
        parts[b] = first;
        queue.push(b);
      }
    }
  }
  return parts;
}

export function referenceDbscan(matrix: number[][], eps: number, minPts: number): Reference {
  const core = matrix.map((row) => +(row.filter((d) => d <= eps).length >= minPts));
  const parts = componentsOf(core, (a, b) => matrix[a][b] <= eps);
  const allowed = matrix.map((row, point) => {
    if (core[point]) return [parts[point]];
    const least = Math.min(...row.filter((_, other) => core[other]));
    return least <= eps ? parts.filter((_, other) => core[other] && row[other] === least) : [-1];
  });
  return { core, parts, allowed };
}

/** Names each cluster by its first point among some, so that equal partitions of those become equal lists. */
export function named(labels: Labels, among?: ArrayLike<number>): number[] {
  const firsts = new Map<number, number>();
  for (let point = labels.length - 1; point >= 0; point--) {
    if (labels[point] >= 0 && (!among || among[point])) firsts.set(labels[point], point);
  }
  return Array.from(labels, (label) => firsts.get(label) ?? -1);
}

/** The points at which an outcome is not the reference. */
export function mismatches({ labels, core }: { labels: Labels; core?: Labels }, reference: Reference): number[] {
  const names = named(labels, reference.core);
  return [...names.keys()].filter(
    (point) =>
      !reference.allowed[point].includes(names[point]) ||
      names[point] < 0 !== labels[point] < 0 ||
      (core && core[point] !== reference.core[point]),
  );
}

/** Whether, among some points, none is noise in either labelling and each fine cluster lies in one coarse one. */
export function refines(fine: Labels, coarse: Labels, among: ArrayLike<number>): boolean {
  return named(fine, among).every(
    (first, point) => !among[point] || (first >= 0 && coarse[point] >= 0 && coarse[point] === coarse[first]),
  );
}

export const isSubset = (some: ArrayLike<number>, all: ArrayLike<number>): boolean =>
  Array.from(some).every((isIn, point) => !isIn || all[point] > 0);
