/** The stages from indexed points and named kinds of ρ and δ to the dependent tree. */
import type { Cut } from '../engine/deltas/hierarchy';
import { isHierarchical } from '../engine/deltas/registry';
import { isByNeighbours } from '../engine/densities/registry';
import { InputError } from '../engine/input-error';
import type { OnProgress } from '../engine/pace';
import { treeByScan } from '../engine/peaks/by-scan';
import type { DependentTree } from '../engine/peaks/dependent-tree';
import { defaultCutoff, meanNeighbours } from '../engine/peaks/neighbourhood';
import { treeByHierarchy, treeOnPool } from '../engine/peaks/on-pool';
import { type RankedTree, rankTree } from '../engine/peaks/ranking';
import type { ResolvedSettings } from '../engine/peaks/settings';
import { dimsOf, type Space } from '../engine/points';
import { isWideFor } from '../engine/spatial/kd-tree';
import { matrixScan, rowOf } from '../engine/spatial/matrix-scan';
import { type Search, searchOf } from '../engine/spatial/search';
import { builtIndex, type SpatialIndex, type WideIndex } from '../engine/spatial/spatial-index';
import { runPaced } from '../engine/steps';
import { type NamedSettings, resolveSettings } from './settings/defaults';

export type Stage = 'index' | 'choose' | 'density' | 'dependent';

export interface Progress {
  stage: Stage;
  /** How much of that stage is done, from 0 to 1. */
  fraction: number;
}

export interface Peaks {
  tree: DependentTree;
  settings: ResolvedSettings;
  /** Where a hierarchical kind of δ would cut the tree. */
  cut?: Cut;
  /** Where approximate neighbours were taken only because exact ones were slow: the share of a sample's true ones that they hold. */
  recall?: number;
  /** The mean number of other points within d_cut, from a sample; k for a density of k neighbours. */
  neighbours: number;
  /** How far the points spread: the longest side of their box, or the first point's largest distance. */
  width: number;
}

/** The points in the order in which a count of clusters takes them as centers. */
export const rankPeaks = ({ tree, settings }: Pick<Peaks, 'tree' | 'settings'>): RankedTree =>
  rankTree(tree, isHierarchical(settings.delta) ? 'delta' : 'gamma');

const defaultCutoffs = new WeakMap<Space, number>();

/** One job's computations on one set of points. They share the neighbours that any of them has found. */
export class TreeComputer {
  private searches: { exact?: Search; approximate?: Search } = {};
  private stage: Stage = 'density';
  private recall?: number;

  constructor(
    readonly index: SpatialIndex | WideIndex,
    private readonly onProgress: (progress: Progress) => void = () => {},
    /** Whether a hierarchical kind may take approximate neighbours without being asked to. */
    private readonly mayApproximate = false,
  ) {}

  /** Only a wide table's neighbours are ever approximate, so any other has one search. */
  search(mayApproximate = false): Search {
    const { index } = this;
    const approximate = mayApproximate && 'dims' in index.space && isWideFor(index.space, index.count);
    return (this.searches[approximate ? 'approximate' : 'exact'] ??= searchOf(index, {
      onApproximate: approximate ? (recall) => (this.recall = recall) : undefined,
      onProgress: (fraction) => this.onProgress({ stage: this.stage, fraction }),
    }));
  }

  /** Says that a stage begins, and returns what to tell of its progress. */
  readonly begin = (stage: Stage): OnProgress => {
    this.stage = stage;
    this.onProgress({ stage, fraction: 0 });
    return (fraction) => this.onProgress({ stage, fraction });
  };

  /** The settings must have passed `checkSettings`. */
  async compute(asked: NamedSettings): Promise<Peaks> {
    const { begin } = this;
    const { space, count } = this.index;
    if (asked.approximate && 'matrix' in space) {
      throw new InputError('The file holds all distances, so there is nothing to approximate.');
    }
    const report = begin('density');
    const settings = await resolveSettings(asked, count, dimsOf(space), async () => {
      if (!defaultCutoffs.has(space)) defaultCutoffs.set(space, await defaultCutoff(await builtIndex(this.index)));
      return defaultCutoffs.get(space)!;
    });
    const neighbours = isByNeighbours(settings)
      ? settings.k
      : await meanNeighbours(await builtIndex(this.index), settings.cutoff);
    const allowed = isHierarchical(settings.delta) && (settings.approximate ?? this.mayApproximate);
    const peaksOf = (found: Pick<Peaks, 'tree' | 'cut'>, width: number): Peaks => {
      const recall = allowed ? this.recall : undefined;
      return { ...found, settings: recall ? { ...settings, approximate: true } : settings, recall, neighbours, width };
    };
    if ('built' in this.index && isHierarchical(settings.delta) && isByNeighbours(settings)) {
      begin('dependent');
      return peaksOf(await treeByHierarchy(this.search(allowed), settings, this.index.pause), this.index.width!);
    }
    const index = await builtIndex(this.index);
    if ('tree' in index)
      return peaksOf(await treeOnPool(index, this.search(allowed), settings, begin), index.tree.width);
    // A matrix is small by its nature, so it needs no workers.
    const scan = { ...matrixScan(index.space), ...this.search() };
    const found = await runPaced(treeByScan(scan, settings, report), index.pause);
    return { ...found, settings, neighbours, width: rowOf(index.space, 0).reduce((a, b) => Math.max(a, b)) };
  }
}
