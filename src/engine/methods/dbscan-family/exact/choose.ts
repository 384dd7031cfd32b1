/** Which of the exact searches runs. They give the same clusters; the benchmark `dbscanSearches` compares their speed. */
import { evenSample } from '../../../even-sample';
import { followsStraightLines, straightRadius } from '../../../metric';
import type { SpatialIndex, TreeIndex } from '../../../spatial/spatial-index';
import { cellSearch, everyOther, singleCells } from './cells';
import { gridCells } from './grid';
import type { Search } from './search';
import { treeSearch } from './tree';

const MOST_GRID_DIMS = 3;
const SAMPLED_LEAVES = 256;
/** The grid's time goes by cells and the tree's by points, so the grid wins where cells are crowded. */
const MOST_CELLS_PER_LEAF = 2;

/** The mean number of grid cells that a leaf of the tree fills, roughly: a cell's diagonal is eps. */
function cellsPerLeaf({ runner, tree, space }: TreeIndex, eps: number): number {
  const leaves = runner.heap.ints(tree.leaves, tree.leafCount);
  const [radius, size] = [straightRadius(space, eps), tree.count / tree.leafCount];
  const filled = Array.from(evenSample(tree.leafCount, SAMPLED_LEAVES), (leaf) =>
    Math.min(size, (tree.local().diagonalOf(leaves[leaf]) / radius) ** tree.dims),
  );
  return filled.reduce((sum, cells) => sum + cells) / filled.length;
}

export const suitsGrid = (index: TreeIndex, eps: number): boolean =>
  index.tree.dims <= MOST_GRID_DIMS &&
  followsStraightLines(index.tree.metric) &&
  cellsPerLeaf(index, eps) <= MOST_CELLS_PER_LEAF;

export function exactSearch(index: SpatialIndex, eps: number): Search {
  if (!('tree' in index)) return cellSearch(singleCells(index.count, everyOther(index.count)), index.distance, eps);
  const cells = suitsGrid(index, eps) && gridCells(index.space, eps);
  return cells ? cellSearch(cells, index.distance, eps) : treeSearch(index, eps);
}
