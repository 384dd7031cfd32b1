/** All that the plots need of a dependent tree, so that a drag is left with only labelling and painting. O(n). */
import { distanceIn } from '../engine/metric';
import { type Preorder, toPreorder } from '../engine/peaks/preorder';
import { largestDeltas, type RankedTree } from '../engine/peaks/ranking';
import type { Space } from '../engine/points';
import { type Extent, extentOf } from './axis';
import { chooseColours } from './colours';

export interface Arranged {
  tree: RankedTree;
  preorder: Preorder;
  colourOf: Uint8Array;
  /** Points that the decision graph draws large, so that they stay visible and clickable among millions. */
  candidates: Int32Array;
  /** The points of largest δ, in order, for the ranked plot. */
  byDelta: Int32Array;
  extents: { rho: Extent; delta: Extent };
}

/** Enough to fill the ranked plot when ρmin has made most of them noise. */
const LISTED_BY_DELTA = 5000;

/** `inHaste` lists by δ, and picks colours for, only as many points as are drawn large. */
export function arrange(tree: RankedTree, space: Space, inHaste = false): Arranged {
  const likely = Math.min(150, Math.ceil(Math.sqrt(tree.rho.length) / 2));
  const byDelta = largestDeltas(tree, inHaste ? likely : LISTED_BY_DELTA);
  return {
    byDelta,
    tree,
    preorder: toPreorder(tree),
    colourOf: chooseColours(tree, distanceIn(space), inHaste ? likely : undefined),
    candidates: Int32Array.from(new Set([...tree.ranked.subarray(0, likely), ...byDelta.subarray(0, likely)])),
    extents: { rho: extentOf(tree.rho), delta: extentOf(tree.delta) },
  };
}

/** The buffers that a worker moves to the page instead of copying them. */
export const buffersOf = ({ tree, preorder, colourOf }: Arranged): ArrayBufferLike[] =>
  [...Object.values(tree), ...Object.values(preorder), colourOf].filter(ArrayBuffer.isView).map(({ buffer }) => buffer);
