// What the compiled module exports. A kernel that takes `from` and `to` first can be shared out among workers.
export { countAround, cutoffDensity } from './cutoff-density';
export { findMissingParents, findParents, markLeafTops, markNodeTops } from './dependent-points';
export { gaussianDensity, listTiles } from './gaussian-density';
export { latticeBytes } from './gaussian-lattice';
export { findBorders, findBridges } from './between-groups';
export { markLeafGroups, markNodeGroups } from './groups';
export { findReaches, findSampleReaches, knnDensity } from './knn-density';
export { listNeighbours } from './neighbour-graph';
export { findNearest, listWithin } from './one-query';
export { enter, widthOf } from './layout';
export { boxNodes, linkNodes, packLeaves, placeSketches, surveyTree } from './pack';
export { recordShortDistances, shortDistance } from './short-distances';
export { prepareRows, splitNodes } from './split';
export { sketchLeaves } from './shortcuts';
export { diagonalOf } from './distance';
export { askBalls } from './dbscan-balls';
export { codeBytes, encodeVectors } from './codes';
export { improveLists, listDirections } from './candidate-lists';
