/** The one way from a tree and a person's work on it to labels and names, for every export and the command line. */
import { indexIn } from '../engine/order';
import type { RankedTree } from '../engine/peaks/ranking';
import { assign, type Selection } from '../engine/peaks/selection';

/** Something about each of some clusters, by the table row of its center. */
export type ByCenterRow<T> = Record<string, T>;

/** What a person has given to clusters. It stays while its row is no center, and holds again once it is. */
export interface Looks {
  names: ByCenterRow<string>;
  /** Places in the palette, where they are not those that the tree gives. */
  colours?: ByCenterRow<number>;
}

export interface NamedClustering {
  /** By point. */
  labels: Int32Array;
  centers: Int32Array;
  /** By cluster; absent if nothing has been named. */
  names?: string[];
}

/** `rows` is each point's table row, or null if every row is a point. */
export function namesByCluster(
  names: Looks['names'],
  centers: Int32Array,
  rows: Int32Array | null,
): string[] | undefined {
  if (Object.keys(names).length === 0) return undefined;
  return Array.from(centers, (center) => names[rows ? rows[center] : center] ?? '');
}

export function clusteringOf(
  tree: RankedTree,
  { selection, names }: { selection: Selection } & Looks,
  rows: Int32Array | null,
): NamedClustering {
  const { labels, centers } = assign(tree, selection);
  return { labels, centers, names: namesByCluster(names, centers, rows) };
}

/** The colours by point, without those of rows that are no points. */
export const coloursByPoint = (
  colours: Looks['colours'] = {},
  rows: Int32Array | null,
): [point: number, colour: number][] =>
  Object.entries(colours)
    .map(([row, colour]): [number, number] => [indexIn(rows, Number(row)), colour])
    .filter(([point]) => point >= 0);
