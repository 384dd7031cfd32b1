/** The dependent tree on the calling thread, a point at a time: for a matrix of distances, and for points that come and go. */
import { type Cut, hierarchicalTree } from '../deltas/hierarchy';
import { DELTAS } from '../deltas/registry';
import { capInfinite, type Neighbourhood } from '../densities/density';
import { DENSITIES, sizeOf } from '../densities/registry';
import { weightedNeighbours } from '../densities/weighted-neighbours';
import type { OnProgress } from '../pace';
import type { Search } from '../spatial/search';
import { type Steps, wait } from '../steps';
import { weightsOf } from '../weights';
import { type DependentTree, denserBy } from './dependent-tree';
import { kOf, type ResolvedSettings } from './settings';

export interface Scan extends Search {
  around(point: number): Neighbourhood;
  /** Gives each point as parent the nearest denser one that is allowed; of two equally near, the denser. */
  link(rho: Float64Array, mayBeParent?: (other: number, point: number) => boolean): DependentTree;
}

function* rhoByScan(scan: Scan, settings: ResolvedSettings, onProgress?: OnProgress): Steps<Float64Array> {
  const [density, size, weights] = [DENSITIES[settings.density], sizeOf(settings), weightsOf(scan.space)];
  let rhoOf = (point: number): number => density.ofPoint(scan.around(point), size);
  if (weights) {
    if (density.parameter === 'k') return (yield* weightedNeighbours(density, scan, size)).rho;
    const weigh = density.weighted(weights, size);
    rhoOf = (point) => weigh(weights.values.map((_, other) => scan.distance(point, other)));
  }
  const rho = new Float64Array(scan.count);
  for (let point = 0; point < rho.length; point++) {
    onProgress?.(point / rho.length);
    yield;
    rho[point] = rhoOf(point);
  }
  capInfinite(rho);
  return rho;
}

export function* treeByScan(
  scan: Scan,
  settings: ResolvedSettings,
  onProgress?: OnProgress,
): Steps<{ tree: DependentTree; cut?: Cut }> {
  const rho = yield* rhoByScan(scan, settings, onProgress);
  const [kind, k] = [DELTAS[settings.delta], kOf(settings)];
  if (kind.hierarchical) return yield* hierarchicalTree(yield* wait(kind.load()), scan, { ...settings, k }, rho);
  const { confine } = yield* wait(kind.load());
  if (!confine) return { tree: scan.link(rho) };
  const { delta, mayBeParent } = yield* confine(scan, k, denserBy(rho));
  return { tree: { ...scan.link(rho, mayBeParent), delta } };
}
