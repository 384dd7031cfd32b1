/** The exercises. Each is made from the points on the screen, so that it works on a teacher's data too. */
import { type BoxNode, buildBoxTree, leavesOf } from '../../engine/parent-searches/box-tree';
import { type Box, RankedPoints } from '../../engine/parent-searches/search';
import { labelPoints } from '../../engine/peaks/selection';
import { adjustedRandIndex } from '../../engine/scores/agreement';
import { counted } from '../../table/wording';
import { short } from './explanations';
import { best, byDensity, byDistance, chainFrom, clusterOf, isDenser, kindOf, walkFrom } from './facts';
import { landscapeOf, type Valley } from './landscape';
import type { Scene } from './scene';

export interface Verdict {
  right: boolean;
  feedback: string;
}

/** Shown as its text, or else as a letter on its point or box. */
export interface Answer extends Verdict {
  text?: string;
  point?: number;
  box?: Box;
}

export interface Question {
  /** The point that is asked about. */
  point: number;
  answers: Answer[];
}

const right = (feedback: string): Verdict => ({ right: true, feedback });
const wrong = (feedback: string): Verdict => ({ right: false, feedback });

/** The right answer's place depends on the point, so that it is not always the same. */
function posed(point: number, answers: Answer[]): Question {
  const turn = point % answers.length;
  return { point, answers: [...answers.slice(turn), ...answers.slice(0, turn)] };
}

/** About a point with few neighbours, none of them hidden behind another or close to the disc's edge. */
export function densityQuestion(scene: Scene): Question {
  const { tree, cutoff, distance, points } = scene;
  const point = best(points, (point) => {
    if (tree.rho[point] < 4 || tree.rho[point] > 8) return -Math.abs(tree.rho[point] - 6);
    const near = points.filter((other) => distance(point, other) < 2 * cutoff);
    const clearances = near.flatMap((a) => [
      2 * Math.abs(distance(point, a) - cutoff),
      ...near.filter((b) => b < a && distance(point, b) <= cutoff).map((b) => distance(a, b)),
    ]);
    return Math.min(...clearances) / cutoff;
  })!;
  const rho = tree.rho[point];
  const answers = [
    { text: short(rho - 1), ...wrong('Close. The point in the middle counts too.') },
    { text: short(rho), ...right(`The disc holds ${counted(rho - 1, 'other point')} and the point itself.`) },
    { text: short(rho + 1), ...wrong('One too many. Points outside the disc do not count, however near.') },
  ];
  return { point, answers };
}

export function parentQuestion(scene: Scene): Question | undefined {
  const { tree, distance, points, cutoff } = scene;
  const densest = tree.ranked[0];
  const nearestTo = (point: number): number =>
    best(points, (other) => (other === point ? -Infinity : -distance(point, other)))!;
  // The three must lie well apart, and the parent be clearly denser.
  const point = best(points, (point) => {
    const [above, nearest] = [tree.parent[point], nearestTo(point)];
    if (above < 0 || above === densest || tree.rho[above] === tree.rho[point] || tree.rho[nearest] >= tree.rho[point])
      return -Infinity;
    return Math.min(cutoff, distance(point, nearest), distance(nearest, above), distance(above, densest));
  });
  if (point === undefined) return undefined;
  const [above, nearest] = [tree.parent[point], nearestTo(point)];
  const against = (other: number): string => `ρ = ${short(tree.rho[other])} against ${short(tree.rho[point])}`;
  return posed(point, [
    { point: nearest, ...wrong(`That is the nearest point, but it is less dense: ${against(nearest)}.`) },
    { point: above, ...right(`It is denser, with ${against(above)}, and no denser point is nearer.`) },
    { point: densest, ...wrong('That one is denser, but a nearer point is denser too.') },
  ]);
}

export function graphQuestion(scene: Scene): Question | undefined {
  const { tree, points, reference } = scene;
  const point = best(points, (each) => (kindOf(scene, each) === 'stray' ? tree.delta[each] : -Infinity));
  const slope = byDensity(scene).find((each) => kindOf(scene, each) === 'slope');
  if (point === undefined || slope === undefined) return undefined;
  return posed(point, [
    { point: slope, ...wrong('That point has many neighbours and a denser one close by. The ringed one has few.') },
    {
      point: reference.centers.at(-1)!,
      ...wrong('That is a peak: far from anything denser, but with many neighbours of its own.'),
    },
    { point, ...right('Few neighbours put it on the left, and the long way to a denser point lifts it up.') },
  ]);
}

export function judgeCenters({ result, reference, tree }: Scene): Verdict {
  const { centers } = result.clusters;
  const missing = reference.centers.filter((point) => !centers.includes(point));
  const extra = centers.find((point) => !reference.centers.includes(point));
  const numbers = (point: number): string => `ρ = ${short(tree.rho[point])} and δ = ${short(tree.delta[point])}`;
  if (missing.length > 0) {
    return wrong(`A hill has no center yet. Its peak has ${numbers(missing[0])}. A peak need not be very dense.`);
  }
  if (extra !== undefined) {
    return wrong(
      `You have ${counted(centers.length - reference.centers.length, 'center')} too many. The one with ${numbers(extra)} is on a slope, or a stray.`,
    );
  }
  return right(
    `${counted(centers.length, 'center')}, one for each hill. Sparse hills have a low ρ, but their δ gives them away.`,
  );
}

/** If there is one, about a point whose nearest center is not its own. */
export function labelQuestion(scene: Scene): Question | undefined {
  const { centers } = scene.result.clusters;
  const { distance, points } = scene;
  const rivals = (point: number): number[] =>
    [...centers]
      .filter((_, label) => label !== clusterOf(scene, point))
      .sort((a, b) => distance(point, a) - distance(point, b));
  if (centers.length < 2) return undefined;
  const point = best(points, (each) => {
    const chain = chainFrom(scene, each);
    return chain.length < 3 ? -Infinity : distance(each, chain.at(-1)!) / distance(each, rivals(each)[0]);
  });
  if (point === undefined) return undefined;
  const chain = chainFrom(scene, point);
  const own = chain.at(-1)!;
  const astray = (center: number): string =>
    distance(point, center) < distance(point, own)
      ? 'That center is nearer, but only the arrows count.'
      : 'Its arrows do not lead there. Follow them one at a time.';
  return posed(point, [
    { point: own, ...right(`${counted(chain.length - 1, 'arrow')} lead there, and the label comes back along them.`) },
    ...rivals(point)
      .slice(0, 2)
      .map((center) => ({ point: center, ...wrong(astray(center)) })),
  ]);
}

/** A point of the background, and one on the foot of a hill. */
export function noisePair(scene: Scene): [stray: number, member: number] | undefined {
  const { tree, points, reference } = scene;
  const top = Math.min(...Array.from(reference.centers, (center) => tree.rho[center]));
  const nearest = (share: number): number => best(points, (point) => -Math.abs(tree.rho[point] - share * top))!;
  const [stray, member] = [nearest(0.12), nearest(0.4)];
  return tree.rho[stray] < tree.rho[member] ? [stray, member] : undefined;
}

export function judgeNoise(scene: Scene): Verdict {
  const [stray, member] = noisePair(scene)!;
  const [low, high] = [stray, member].map((point) => short(scene.tree.rho[point]));
  if (clusterOf(scene, stray) >= 0)
    return wrong(`A is still in a cluster. Its ρ is ${low}, so ρmin must be above that.`);
  if (clusterOf(scene, member) < 0)
    return wrong(`B has become noise too. Its ρ is ${high}, so ρmin may be no more than that.`);
  return right(
    `Any ρmin above ${low} and up to ${high} does it. Yours makes noise of ${counted(scene.result.clusters.noise, 'point')}.`,
  );
}

/** The adjusted Rand index from which two clusterings look the same but for their borders. */
const ALIKE = 0.8;

export function judgeCutoff({ result, reference, tree, cutoff }: Scene): Verdict {
  const { centers, selection } = result.clusters;
  if (adjustedRandIndex(labelPoints(tree, centers, selection.rhoMin), reference.labels) >= ALIKE) {
    return right('The hills are back. A whole range of d_cut does this, so it need not be exact.');
  }
  const wanted = reference.centers.length;
  if (centers.length !== wanted) return wrong(`Keep ${counted(wanted, 'center')}; there are now ${centers.length}.`);
  if (cutoff > reference.cutoff)
    return wrong('The disc still spans several hills and blurs them into one. Make it smaller.');
  return wrong('The disc holds too few points, so the peaks are set by chance. Make it larger.');
}

export function judgeGroups({ result, reference, tree, data }: Scene): Verdict {
  const { centers, selection } = result.clusters;
  const groups = data.classes ?? reference.labels;
  const wanted = new Set(groups).size;
  const agrees = adjustedRandIndex(labelPoints(tree, centers, selection.rhoMin), groups) >= ALIKE;
  if (centers.length === wanted && agrees)
    return right(`There are ${counted(wanted, 'group')}, and each has its center.`);
  if (tree.by === 'gamma') return wrong('Distances hardly set the centers apart here. Try δ by links.');
  if (centers.length === wanted) return wrong('The number is right, but the clusters are not the groups.');
  return wrong(
    centers.length < wanted
      ? 'Some groups still share a center. Lower δmin.'
      : 'A group has several centers. Raise δmin.',
  );
}

/** Of three peaks, the most prominent is the answer. The densest of the others tempts, and the third lies well aside. */
export function valleyQuestion(scene: Scene): Question | undefined {
  const { rho } = scene.tree;
  const [first, ...rest] = landscapeOf(scene).valleys.toSorted((a, b) => b.ratio - a.ratio);
  const others = rest.filter(({ ratio }) => 1.1 * ratio < first.ratio).sort((a, b) => rho[b.peak] - rho[a.peak]);
  if (others.length < 2) return undefined;
  const across = ({ peak }: Valley): number => scene.data.points.data[2 * peak];
  const aside = (valley: Valley): number => Math.abs(across(valley) - across(first));
  const [farthest] = others.slice(1).sort((a, b) => aside(b) - aside(a));
  const times = ({ ratio }: Valley): string => `${short(ratio)} times as dense as its saddle`;
  return posed(first.peak, [
    { point: first.peak, ...right(`It is ${times(first)}, which is more than the others are.`) },
    ...[others[0], farthest].map((other) => ({
      point: other.peak,
      ...wrong(`That peak is only ${times(other)}. Its height alone does not count.`),
    })),
  ]);
}

export function pathQuestion(scene: Scene): Question | undefined {
  const { tree, distance } = scene;
  for (const point of tree.ranked.subarray(1, 20)) {
    const walk = walkFrom(scene, point);
    const lengths = [
      tree.delta[point],
      distance(point, walk.at(-1)!.to),
      walk.reduce((sum, { weight }) => sum + weight, 0),
    ];
    const [longest, straight, whole] = lengths.map(short);
    if (new Set([longest, straight, whole]).size < 3) continue;
    return posed(point, [
      {
        text: `The straight line, ${straight}`,
        ...wrong('That is how the direct δ measures. Path δ goes from point to point.'),
      },
      { text: `All hops together, ${whole}`, ...wrong('A long walk costs nothing as long as its hops are short.') },
      { text: `The longest hop, ${longest}`, ...right('Only the widest gap on the way counts.') },
    ]);
  }
  return undefined;
}

/** A search halfway: it has found the denser point `found`, and three boxes are left. */
export function pruningQuestion(scene: Scene): (Question & { found: number }) | undefined {
  const { tree, data } = scene;
  const ranked = new RankedPoints(data.points, tree.rho);
  const leaves = [...new Set(leavesOf(buildBoxTree(ranked)))];
  const rowsIn = (leaf: BoxNode): number[] => leaf.members.map((member) => ranked.rows[member]);
  for (const point of tree.ranked.subarray(1, 20)) {
    const gapTo = (leaf: BoxNode): number => Math.sqrt(ranked.gapToBox(ranked.rows.indexOf(point), leaf));
    const holdsDenser = (leaf: BoxNode): boolean => rowsIn(leaf).some((other) => isDenser(scene, other, point));
    const needed = leaves.find((leaf) => rowsIn(leaf).includes(tree.parent[point]))!;
    const found = byDistance(scene, point).find(
      (other) =>
        isDenser(scene, other, point) &&
        scene.distance(point, other) > 1.2 * tree.delta[point] &&
        !rowsIn(needed).includes(other),
    );
    if (found === undefined) continue;
    const radius = scene.distance(point, found);
    const sparse = leaves.find((leaf) => !holdsDenser(leaf) && gapTo(leaf) > radius / 4 && gapTo(leaf) < radius / 2);
    const far = leaves.find((leaf) => holdsDenser(leaf) && gapTo(leaf) > 1.2 * radius);
    if (!sparse || !far) continue;
    const answers = [
      {
        box: sparse,
        ...wrong('It is within reach, but even its densest point is not denser. One comparison rules it out.'),
      },
      {
        box: needed,
        ...right('It reaches into the circle and holds a denser point. The other two are skipped unopened.'),
      },
      { box: far, ...wrong('It holds denser points, but all of it lies outside the circle.') },
    ];
    return { ...posed(point, answers), found };
  }
  return undefined;
}
