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
  /** If the step asks for it. */
  halo?: Uint8Array;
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

/** Await one call before making the next. */
export async function computeScene(
  { step, data, reference }: Pick<Scene, 'step' | 'data' | 'reference'>,
  asked: PeakSettings = step.settings?.(reference) ?? { density: 'cutoff', cutoff: reference.cutoff },
  selection: Selection = step.selection?.(reference) ?? { rhoMin: 0, rule: { clusters: reference.centers.length } },
): Promise<Scene> {
  const { points } = data;
  const result = ownResult(points, await findPeaks(engine, points, asked), selection);
  const { tree, settings } = result.analysis;
  const scene: Scene = {
    step,
    data,
    reference,
    result,
    tree,
    cutoff: 'cutoff' in settings ? settings.cutoff : reference.cutoff,
    points: [...tree.rho.keys()],
    distance: distanceIn(points),
  };
  if (settings.delta === 'path' && tree.rho.length > 1) {
    scene.spanning = await engine.withIndex(points, (index) => index.spanningTree(settings.k));
  }
  if (step.needsHalo) {
    const labels = labelPoints(tree, result.clusters.centers, selection.rhoMin);
    scene.halo = await engine.withIndex(points, (index) => computeHalo(index, settings, tree.rho, labels));
  }
  return scene;
}
