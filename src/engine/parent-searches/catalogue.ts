/** The ways to find parents. All give the same ones. */
import { bruteForce } from './brute-force';
import { densitySlices } from './density-slices';
import { fenwickForest } from './fenwick-forest';
import { growingTree } from './growing-tree';
import { incompleteTree } from './incomplete-tree';
import { SHORTCUT_NEIGHBOURS } from './neighbour-shortcut';
import { priorityTree } from './priority-tree';
import type { ParentSearch } from './search';
import { sparseSearch } from './sparse-search';
import { upwardSearch } from './upward-search';

export const PARENT_SEARCHES = {
  brute: { title: 'Brute force', idea: 'Measure the way to every denser point.', run: bruteForce },
  sparse: {
    title: 'Sparse search (SKTDPC)',
    idea: `Try the ${SHORTCUT_NEIGHBOURS} nearest neighbours. If none is denser, use brute force.`,
    run: sparseSearch,
  },
  slices: {
    title: 'Density slices (Ex-DPC++)',
    idea: `Try the ${SHORTCUT_NEIGHBOURS} nearest neighbours. If none is denser, scan the point’s own slice of the ranking and ask a cover tree for each denser slice.`,
    run: densitySlices,
  },
  growing: {
    title: 'Growing k-d tree (Ex-DPC)',
    idea: 'Add the points to a tree from the densest down, so that it only ever holds denser ones.',
    run: growingTree,
  },
  fenwick: {
    title: 'Fenwick forest',
    idea: 'Build trees for runs of 1, 2, 4, … points of the ranking. A few of them hold exactly the denser points.',
    run: fenwickForest,
  },
  incomplete: {
    title: 'Incomplete k-d tree',
    idea: 'Build one balanced tree, and switch its points on from the densest down.',
    run: incompleteTree,
  },
  priority: {
    title: 'Priority search k-d tree',
    idea: 'Keep each box’s densest point at its top. If that one is not denser, nothing below it is.',
    run: priorityTree,
  },
  upward: {
    title: 'Upward search (rhodelta)',
    idea: 'Let each box know its densest point. Start in the point’s own box, and climb only until the circle fits inside.',
    run: upwardSearch,
  },
} satisfies Record<string, { title: string; idea: string; run: ParentSearch }>;

export type SearchId = keyof typeof PARENT_SEARCHES;
export const SEARCH_IDS = Object.keys(PARENT_SEARCHES) as SearchId[];
