/** What a kind of density must supply. Each kind is a file beside this one, with a line in registry.ts. */
import type { OnProgress } from '../pace';
import type { Runner, Task } from '../runtime/runner';
import { type KdTree, partOf, positionsOf } from '../spatial/kd-tree';
import type { Weights } from '../weights';

/** One point's distances to the others. */
export interface Neighbourhood {
  /** Of all points, this one included. */
  count: number;
  /** The k least distances, rising; all of them if there are fewer. */
  nearest(k: number): ArrayLike<number>;
  /** Hands over every distance up to `radius`, and perhaps larger ones. */
  scan(radius: number, take: (distance: number) => void): void;
}

/** The weights of the points within a radius of a place, and their distances from it, in any order. */
export type WeightsWithin = (radius: number) => { distances: Float64Array; weights: Float64Array };

export interface DensityJob {
  runner: Runner;
  tree: KdTree;
  onProgress: OnProgress;
  /** Where a density of k neighbours leaves each point's squared distance to the k-th, for a kind of δ that wants it. */
  reaches?: number;
}

/** `size` is the value of the kind's parameter: d_cut or k. */
interface Density {
  /** In menus. */
  title: string;
  /** Leaves ρ in the k-d tree, by position. A density of a radius heeds the tree's weights. */
  onPool(job: DensityJob, size: number): Promise<void>;
  /** Whether a new point's ρ would be below ρmin. `within` gives its distances up to a radius, in any order. */
  isBelow(rhoMin: number, within: (radius: number) => Float64Array, size: number): boolean;
  /** The definition, from the distances to all other points. Tests hold the other members to it. */
  define(distances: number[], size: number): number;
}

/** A density of the points around a radius, d_cut. */
export interface RadiusDensity extends Density {
  parameter: 'cutoff';
  ofPoint(around: Neighbourhood, cutoff: number): number;
  /** `ofPoint` under weights, from the distances to all points, the point itself included. */
  weighted(weights: Weights, cutoff: number): (distances: Float64Array) => number;
  /** The ρ of a new point among points that have weights. It is one copy, of weight `unit`. */
  ofNewPoint(within: WeightsWithin, unit: number, cutoff: number): number;
}

/** A density of the k nearest points. It may be infinite; see `capInfinite`. */
export interface NeighbourDensity extends Density {
  parameter: 'k';
  ofPoint(around: Pick<Neighbourhood, 'nearest'>, k: number): number;
  /** The same where `shares[i]` of the neighbours lie at `distances[i]`; see weighted-neighbours.ts. */
  ofShares(distances: Float64Array, shares: Float64Array, length: number): number;
}

export type DensityKind = RadiusDensity | NeighbourDensity;

/** Makes the ρ of points with k equals finite: twice the largest other ρ, so that they stay the densest. */
export function capInfinite(rho: Float64Array): void {
  let largest = 0;
  for (let i = 0; i < rho.length; i++) if (rho[i] > largest && rho[i] < Infinity) largest = rho[i];
  for (let i = 0; i < rho.length; i++) if (rho[i] === Infinity) rho[i] = 2 * largest || 1;
}

/** The part of a task that runs a density's kernel over a list of adjoining nodes: by default, the leaves. */
export function overNodes(
  { runner, tree, onProgress, reaches }: DensityJob,
  spareBytes = 0,
  nodes = tree.leaves,
  units = tree.leafCount,
): Omit<Task, 'kernel' | 'args'> {
  const outputs = reaches ? [tree.rho, reaches] : [tree.rho];
  return {
    units,
    scratchBytes: tree.scratchBytes + spareBytes,
    copies: {
      reads: [...tree.regions, [nodes, units * 4]],
      writes: (from, to) => outputs.map((array) => partOf(array, 8, positionsOf(runner.heap, nodes, from, to))),
    },
    onProgress,
  };
}
