/** What a kind of δ must supply. Each kind is a file beside this one, with a line in registry.ts. */
import type { DensityJob } from '../densities/density';
import type { DependentTree } from '../peaks/dependent-tree';
import type { Search } from '../spatial/search';
import type { Eventually, Steps } from '../steps';
import type { FindHierarchy } from './hierarchy';

interface Delta {
  /** In menus. */
  title: string;
  /** What δ measures, in plain words: in a name of a word or two, and as the title of its axis. */
  noun: string;
  axis: string;
  /** Completes "δ is …" for a point whose δ is finite and above 0. */
  meaning: string;
  /** Follows their number, to say why the suggested clusters are clusters: "density peaks stand clear of …". */
  reason: string;
  /** The default number of neighbours, for a kind that takes k. */
  defaultK?(count: number): number;
}

/** Which denser points may be a point's parent, and its δ, where that is not the distance to the parent. */
export interface Confinement {
  delta: Float64Array;
  mayBeParent(other: number, point: number): boolean;
}

export interface FindParents {
  /** Fills in `result`, from the ρ in the k-d tree. */
  onPool(job: DensityJob, k: number, result: DependentTree): Promise<void>;
  /** The same on the calling thread, where the parent is the nearest denser point that this allows. */
  confine?(search: Search, k: number, isDenser: (a: number, b: number) => boolean): Steps<Confinement>;
}

/** δ is a distance, every point has one, and points are ranked by γ = ρ·δ. */
export interface DistanceDelta extends Delta {
  hierarchical: false;
  load(): Eventually<FindParents>;
}

/** δ is the level at which a group of points joins a denser one. It has no unit, is 0 for most points, and ranks them. */
export interface HierarchicalDelta extends Delta {
  hierarchical: true;
  defaultK(count: number): number;
  load(): Eventually<FindHierarchy>;
}

export type DeltaKind = DistanceDelta | HierarchicalDelta;

/** For a kind's `load`, since the page needs only its words: gives a promise of its code, and once loaded the code itself. */
export function onDemand<T>(load: () => Promise<T>): () => Eventually<T> {
  let loaded: T | undefined;
  return () => loaded ?? load().then((code) => (loaded = code));
}
