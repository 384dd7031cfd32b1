/** What a step of a lesson shows, computed by the real engine. */
import type { ComponentType } from 'react';
import { findPeaks } from '../../analysis/find-peaks';
import type { PeakSettings } from '../../analysis/settings/schema';
import { distanceIn } from '../../engine/metric';
import { computeHalo } from '../../engine/peaks/halo';
import { defaultNeighbours } from '../../engine/peaks/neighbourhood';
import type { RankedTree } from '../../engine/peaks/ranking';
import { assign, labelPoints, type Selection, largestDrop } from '../../engine/peaks/selection';
import { pointCount, type Points, SMALLEST_DISTANCE } from '../../engine/points';
import type { NeighbourGraph } from '../../engine/spatial/spatial-index';
import type { SpanningTree } from '../../engine/spatial/spanning-tree';
import { Engine } from '../../workers/engine';
import { ownResult } from '../state/own-result';
import type { Result } from '../state/store';
import type { Data, OwnData } from './data';

/** The data clustered well, by counting within d_cut. Steps start from it and exercises are judged by it. */
export interface Reference {
  cutoff: number;
  tree: RankedTree;
  centers: Int32Array;
  labels: Int32Array;
}

export interface Scene {
  step: Step;
  data: Data;
  reference: Reference;
  result: Result;
  /** The result's tree and d_cut, and all the points' numbers. */
  tree: RankedTree;
  cutoff: number;
  points: number[];
  distance(a: number, b: number): number;
  /** With path δ. */
  spanning?: SpanningTree;
  /** Whether ρ and δ are measured in more columns than the picture shows. */
  isProjected: boolean;
  /** If the step asks for them. */
  halo?: Uint8Array;
  graph?: NeighbourGraph;
}

export interface Step {
  title: string;
  /** Unless the teacher has swapped it. */
  data: OwnData;
  /** Where the step starts, if not at the reference. */
  settings?(reference: Reference): PeakSettings;
  selection?(reference: Reference): Selection;
  point?(scene: Scene): number;
  needsHalo?: boolean;
  /** The k nearest neighbours of every point. */
  needsGraph?: boolean;
  /** Whether it measures in all the columns that the data has. Other steps take the picture for the data. */
  inAllColumns?: boolean;
  Slide: ComponentType<{ scene: Scene }>;
}

export interface Lesson {
  title: string;
  steps: Step[];
}

/** Fewer neighbours than this give so many equal counts that no hill shows. */
const FEWEST_NEIGHBOURS = 8;

const engine = new Engine({});

/** A round d_cut that holds the default share of the points, or a few if that share is next to none. */
async function cutoffFor(points: Points): Promise<number> {
  const count = pointCount(points);
  const k = Math.min(count >> 1, Math.max(FEWEST_NEIGHBOURS, Math.round(defaultNeighbours(count))));
  if (k === 0) return 1;
  const { distances } = await engine.withIndex(points, (index) => index.neighbours(k));
  const reaches = distances.filter((distance, i) => i % k === k - 1 && distance > 0).sort();
  return Math.max(SMALLEST_DISTANCE, Number((reaches[reaches.length >> 1] ?? 1).toPrecision(2)));
}

export async function referenceFor(data: Data): Promise<Reference> {
  const cutoff = data.cutoff ?? (await cutoffFor(data.points));
  const tree = (await findPeaks(engine, data.points, { density: 'cutoff', cutoff })).ranked();
  const clusters = Math.min(tree.rho.length, data.clusters ?? largestDrop(tree));
  return { cutoff, tree, ...assign(tree, { rhoMin: 0, rule: { clusters } }) };
}

/** The density of k nearest neighbours with some kind of δ. Steps that compare kinds of δ thus share their ρ. */
export const byNeighbours =
  (k: number, delta: PeakSettings['delta']) =>
  ({ tree }: Reference): PeakSettings => ({ density: 'knn', k: Math.min(k, tree.rho.length - 1), delta });

export const oneCluster = (): Selection => ({ rhoMin: 0, rule: { clusters: 1 } });

/** Await one call before making the next. */
export async function computeScene(
  { step, data, reference }: Pick<Scene, 'step' | 'data' | 'reference'>,
  asked: PeakSettings = step.settings?.(reference) ?? { density: 'cutoff', cutoff: reference.cutoff },
  selection: Selection = step.selection?.(reference) ?? { rhoMin: 0, rule: { clusters: reference.centers.length } },
): Promise<Scene> {
  const { points } = data;
  const space = (step.inAllColumns && data.space) || points;
  const result = ownResult(points, await findPeaks(engine, space, asked), selection);
  if (data.space) result.plane.coordinates.forEach((axis, i) => (axis.title = `principal component ${i + 1}`));
  const { tree, settings } = result.analysis;
  const scene: Scene = {
    step,
    data,
    reference,
    result,
    tree,
    cutoff: 'cutoff' in settings ? settings.cutoff : reference.cutoff,
    points: [...tree.rho.keys()],
    distance: distanceIn(space),
    isProjected: space !== points,
  };
  if (settings.delta === 'path' && tree.rho.length > 1) {
    scene.spanning = await engine.withIndex(space, (index) => index.spanningTree(settings.k));
  }
  if (step.needsGraph && tree.rho.length > 1) {
    const k = Math.min(tree.rho.length - 1, ('k' in settings && settings.k) || FEWEST_NEIGHBOURS);
    scene.graph = await engine.withIndex(space, (index) => index.neighbours(k));
  }
  if (step.needsHalo) {
    const labels = labelPoints(tree, result.clusters.centers, selection.rhoMin);
    scene.halo = await engine.withIndex(space, (index) => computeHalo(index, settings, tree.rho, labels));
  }
  return scene;
}
