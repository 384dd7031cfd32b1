/** The dependent tree on the calling thread, a point at a time: for a matrix of distances, and for points that come and go. */
import { type Cut, hierarchicalTree } from '../deltas/hierarchy';
import { DELTAS } from '../deltas/registry';
import { capInfinite, type Neighbourhood } from '../densities/density';
import { DENSITIES, sizeOf } from '../densities/registry';
import type { OnProgress } from '../pace';
import type { Search } from '../spatial/search';
import type { Steps } from '../steps';
import { type DependentTree, denserBy } from './dependent-tree';
import { kOf, type ResolvedSettings } from './settings';

export interface Scan extends Search {
  around(point: number): Neighbourhood;
  /** Gives each point as parent the nearest denser one that is allowed; of two equally near, the denser. */
  link(rho: Float64Array, mayBeParent?: (other: number, point: number) => boolean): DependentTree;
}

export function* treeByScan(
  scan: Scan,
  settings: ResolvedSettings,
  onProgress?: OnProgress,
): Steps<{ tree: DependentTree; cut?: Cut }> {
  const rho = new Float64Array(scan.count);
  for (let point = 0; point < rho.length; point++) {
    onProgress?.(point / rho.length);
    yield;
    rho[point] = DENSITIES[settings.density].ofPoint(scan.around(point), sizeOf(settings));
  }
  capInfinite(rho);

  const [kind, k] = [DELTAS[settings.delta], kOf(settings)];
  if ('hierarchy' in kind) return yield* hierarchicalTree(kind, scan, { ...settings, k }, rho);
  if (!kind.confine) return { tree: scan.link(rho) };
  const { delta, mayBeParent } = yield* kind.confine(scan, k, denserBy(rho));
  return { tree: { ...scan.link(rho, mayBeParent), delta } };
}
