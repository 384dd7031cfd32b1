/** A point's numbers, and in words how each came about. */
import { DELTAS, isHierarchical } from '../../engine/deltas/registry';
import { scoreOf } from '../../engine/peaks/ranking';
import { formatNumber } from '../../figures/axis';
import { counted } from '../../table/wording';
import { byDistance, chainFrom, clusterOf, isDenser, walkFrom } from './facts';
import type { Scene } from './scene';

export type Quantity = 'rho' | 'parent' | 'delta' | 'direct' | 'gamma' | 'cluster';

export const short = (value: number): string => formatNumber(value, 3);

const DENSEST = 'This is the densest point of all';

function whyRho(scene: Scene, point: number): string {
  const { settings } = scene.result.analysis;
  const rho = scene.tree.rho[point];
  if (settings.density === 'cutoff') {
    const others = counted(rho - 1, 'other point');
    return `The disc of radius d_cut = ${short(settings.cutoff)} holds ${others} and the point itself: ρ = ${short(rho)}.`;
  }
  const distances = byDistance(scene, point).map((other) => scene.distance(point, other));
  if (settings.density !== 'knn') {
    const weights = distances.slice(0, 3).map((distance) => short(Math.exp(-((distance / settings.cutoff) ** 2))));
    const sum = [...weights, ...(distances.length > 3 ? ['…'] : [])].join(' + ') || '0';
    return `Each other point adds exp(−(distance / d_cut)²), with d_cut = ${short(settings.cutoff)}. From the nearest on: ${sum} = ${short(rho)}.`;
  }
  const sum = distances.slice(0, settings.k).reduce((a, b) => a + b, 0);
  const nearest = `The distances to its ${counted(settings.k, 'nearest neighbour')} add up to ${short(sum)}`;
  return sum > 0 ? `${nearest}: ρ = 1 / ${short(sum)} = ${short(rho)}.` : `${nearest}, so ρ is set above all others.`;
}

function whyParent(scene: Scene, point: number): string {
  const { rho, parent } = scene.tree;
  const above = parent[point];
  if (above < 0) return `${DENSEST}, so it has no parent.`;
  const denser = scene.points.filter((other) => isDenser(scene, other, point)).length;
  if (isHierarchical(scene.result.analysis.settings.delta)) {
    const place = scene.tree.delta[point] > 0 ? 'in the group that its own joins' : 'in its own group';
    return `Point ${above} is a denser point ${place}, with ρ = ${short(rho[above])} against ${short(rho[point])}.`;
  }
  const nearest = scene.spanning ? 'the nearest that hops of at most δ can reach' : 'the nearest';
  const tie = rho[above] === rho[point] ? ' Their ρ is equal, and then the earlier point counts as denser.' : '';
  return `Of the ${counted(denser, 'denser point')}, ${nearest} is point ${above}, with ρ = ${short(rho[above])} against ${short(rho[point])}.${tie}`;
}

function whyDelta(scene: Scene, point: number): string {
  const { delta, parent } = scene.tree;
  const { settings } = scene.result.analysis;
  if (settings.delta === 'direct' || parent[point] < 0) return whyDirect(scene, point);
  if (settings.delta !== 'path') {
    return delta[point] > 0
      ? `It is the densest of its group. δ = ${short(delta[point])} is ${DELTAS[settings.delta].meaning}.`
      : 'Only the densest point of a group has a δ of this kind. For the others it is 0.';
  }
  const stretched =
    settings.k > 1 ? ` A hop counts as no shorter than the reach of ${settings.k} neighbours at its ends.` : '';
  const walk = walkFrom(scene, point);
  return `A best walk meets a denser point, point ${walk.at(-1)!.to}, after ${counted(walk.length, 'hop')}, and the longest is δ = ${short(delta[point])}.${stretched}`;
}

function whyDirect(scene: Scene, point: number): string {
  const { delta, parent } = scene.tree;
  if (parent[point] < 0) return `${DENSEST}. No distance leads to a denser one: δ = ∞.`;
  const nearer = scene.points.filter((other) => other !== point && scene.distance(point, other) < delta[point]).length;
  const passed =
    nearer > 0 ? `It passes ${counted(nearer, 'point')} on the way, none of them denser.` : 'No point is nearer.';
  return `A circle around the point first meets a denser one, point ${parent[point]}, at δ = ${short(delta[point])}. ${passed}`;
}

function whyGamma({ tree }: Scene, point: number): string {
  if (tree.parent[point] < 0) return `${DENSEST}. Its δ is ∞, so its γ is too, and it ranks first.`;
  const product = `${short(tree.rho[point])} × ${short(tree.delta[point])} = ${short(scoreOf(tree, point))}`;
  return `γ = ρ × δ = ${product}. That is rank ${tree.ranked.indexOf(point) + 1} of ${formatNumber(tree.rho.length)}.`;
}

function whyCenter({ tree, result }: Scene, point: number): string {
  const { rule, added } = result.clusters.selection;
  if (tree.parent[point] < 0) return 'it is the densest point of all';
  if (added?.includes(point)) return 'it was picked by hand';
  return 'deltaMin' in rule
    ? `its δ = ${short(tree.delta[point])} is at least δmin = ${short(rule.deltaMin)}`
    : `its ${tree.by === 'gamma' ? 'γ' : 'δ'} is among the ${rule.clusters} largest`;
}

function whyCluster(scene: Scene, point: number): string {
  const { tree, halo, result } = scene;
  const label = clusterOf(scene, point);
  if (label < 0) {
    return `Its ρ = ${short(tree.rho[point])} is below ρmin = ${short(result.clusters.selection.rhoMin)}, so it is noise.`;
  }
  const chain = chainFrom(scene, point);
  const way = chain.length > 6 ? [...chain.slice(0, 3), '…', ...chain.slice(-2)] : chain;
  const reason =
    chain.length === 1
      ? `It is the center of cluster ${label}, because ${whyCenter(scene, point)}.`
      : `Its parents lead to the center of cluster ${label}: ${way.join(' → ')}.`;
  if (!halo?.[point]) return reason;
  const edge = Math.max(...tree.rho.filter((_, other) => halo[other] && clusterOf(scene, other) === label));
  return `Its parents lead to cluster ${label}. With ρ = ${short(tree.rho[point])} it lies below that cluster’s highest pass to another, like all its points up to ρ = ${short(edge)}: so it is halo.`;
}

function clusterName(scene: Scene, point: number): string {
  const label = clusterOf(scene, point);
  return label < 0 ? 'noise' : `${label}${scene.halo?.[point] ? ', halo' : ''}`;
}

function briefRho({ result }: Scene): string {
  const { settings } = result.analysis;
  if (settings.density === 'knn') return `1 ÷ the summed distances to its ${counted(settings.k, 'nearest neighbour')}`;
  return settings.density === 'cutoff'
    ? `points within ${short(settings.cutoff)} of it, itself included`
    : 'the other points, each counted the less the farther it is';
}

function briefDelta({ tree, result }: Scene, point: number): string {
  const kind = result.analysis.settings.delta;
  if (tree.parent[point] < 0) return 'no point is denser';
  return tree.delta[point] === 0 && isHierarchical(kind) ? 'it is not the densest of its group' : DELTAS[kind].meaning;
}

function briefCluster(scene: Scene, point: number): string {
  if (clusterOf(scene, point) < 0) return 'its ρ is below ρmin';
  const chain = chainFrom(scene, point);
  return chain.length === 1
    ? 'it is the center'
    : `its center, point ${chain.at(-1)}, is ${counted(chain.length - 1, 'parent')} up`;
}

type Wording = (scene: Scene, point: number) => string;

interface Wordings {
  title: string;
  value: Wording;
  /** A few words that go with the value. */
  brief: Wording;
  /** The working, in sentences. */
  why: Wording;
}

export const QUANTITIES: Record<Quantity, Wordings> = {
  rho: { title: 'density ρ', value: ({ tree }, point) => short(tree.rho[point]), brief: briefRho, why: whyRho },
  parent: {
    title: 'parent',
    value: ({ tree }, point) => (tree.parent[point] < 0 ? 'none' : `point ${tree.parent[point]}`),
    brief: ({ tree }, point) =>
      tree.parent[point] < 0 ? 'it is the densest point' : 'the denser point that it follows',
    why: whyParent,
  },
  delta: { title: 'δ', value: ({ tree }, point) => short(tree.delta[point]), brief: briefDelta, why: whyDelta },
  direct: {
    title: 'direct δ',
    value: ({ reference }, point) => short(reference.tree.delta[point]),
    brief: () => DELTAS.direct.meaning,
    why: (scene, point) => whyDirect({ ...scene, tree: scene.reference.tree }, point),
  },
  gamma: {
    title: 'score γ',
    value: ({ tree }, point) => short(scoreOf(tree, point)),
    brief: ({ tree }, point) => `ρ × δ; rank ${tree.ranked.indexOf(point) + 1} of ${formatNumber(tree.rho.length)}`,
    why: whyGamma,
  },
  cluster: { title: 'cluster', value: clusterName, brief: briefCluster, why: whyCluster },
};

export const titleOf = ({ result }: Scene, quantity: Quantity): string =>
  quantity === 'delta' ? `${DELTAS[result.analysis.settings.delta].noun} δ` : QUANTITIES[quantity].title;
