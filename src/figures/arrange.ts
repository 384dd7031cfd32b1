/** All that the plots need of a dependent tree, so that a drag is left with only labelling and painting. O(n). */
import { distanceIn } from '../engine/metric';
import { type Preorder, toPreorder } from '../engine/peaks/preorder';
import { candidatesOf, type RankedTree } from '../engine/peaks/ranking';
import type { Space } from '../engine/points';
import { type Extent, extentOf } from './axis';
import { chooseColours } from './colours';

export interface Arranged {
  tree: RankedTree;
  preorder: Preorder;
  colourOf: Uint8Array;
  /** Points that the decision graph draws large, so that they stay visible and clickable among millions. */
  candidates: Int32Array;
  extents: { rho: Extent; delta: Extent };
}

export function arrange(tree: RankedTree, space: Space): Arranged {
  return {
    tree,
    preorder: toPreorder(tree),
    colourOf: chooseColours(tree, distanceIn(space)),
    candidates: candidatesOf(tree, Math.min(150, Math.ceil(Math.sqrt(tree.rho.length) / 2))),
    extents: { rho: extentOf(tree.rho), delta: extentOf(tree.delta) },
  };
}
