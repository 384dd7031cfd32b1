/** The definition of δ by links in docs/definitions.md, on full matrices and plain lists of points. For tests only. */
import type { Hierarchy } from '../hierarchy';

type Matrix = number[][];
type Members = number[];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const between = (weights: Matrix, one: Members, other: Members): number =>
  sum(one.map((a) => sum(other.map((b) => weights[a][b]))));

const nearestOf = (distances: Matrix, point: number, among: Members, k: number): Members =>
  among
    .filter((other) => other !== point)
    .sort((a, b) => distances[point][a] - distances[point][b] || a - b)
    .slice(0, k);

export function linkMatrix(distances: Matrix, k: number): Matrix {
  const listed = distances.map((row, point) => {
    const nearest = nearestOf(distances, point, [...row.keys()], k);
    return row.map((distance, other) => {
      const tiedRanks = nearest.flatMap((each, j) => (row[each] === distance ? [j + 1] : []));
      return nearest.includes(other) ? tiedRanks.length / sum(tiedRanks) : 0;
    });
  });
  return listed.map((row, a) =>
    row.map((own, b) => (own && listed[b][a] ? 1 - (1 - own) * (1 - listed[b][a]) : 0.3 * (own + listed[b][a]))),
  );
}

/** What rounding or chance decides, and so is taken from the fast path: the leaves, and the order of equal merges. */
export interface Given extends Pick<Hierarchy, 'groupOf' | 'joins'> {
  communityOf: Int32Array;
  degrees: Float64Array;
}

interface Step {
  one: Members;
  other: Members;
  cost: number;
}

/** The level of each merge in turn, and the suggested count. Throws if a given join is not among the cheapest. */
export function referenceLevels(distances: Matrix, k: number, given: Given): { levels: number[]; clusters: number } {
  const everyone = [...distances.keys()];
  const links = linkMatrix(distances, k);
  const pointVolumes = links.map(sum);
  const volumeOf = (members: Members): number => sum(members.map((point) => pointVolumes[point]));
  const cloud = 1.5 + 9 / k;
  const inverseDimensions = distances.map((row, point) => {
    const radii = nearestOf(distances, point, everyone, k).map((other) => row[other]);
    return sum(radii.map((radius) => Math.log(Math.min(k, radii[k - 1] / radius)))) / Math.max(1, k - 1);
  });
  function alone({ one, other, cost }: Step): number {
    const both = [...one, ...other];
    const exponent = Math.min(1, sum(both.map((point) => inverseDimensions[point])) / both.length);
    const m = Math.max(1, both.length / k);
    return cost / volumeOf(both) / (m * Math.min(m, 300)) ** exponent;
  }
  const shareOf = ({ one, other }: Step): number => volumeOf([...one, ...other]) / volumeOf(everyone);
  const levelOf = (step: Step): number => alone(step) * Math.max(1 / 12, shareOf(step)) ** 0.7;

  let groups = [...new Set(given.groupOf)].map((leaf) => everyone.filter((point) => given.groupOf[point] === leaf));
  let leaders = groups.map((leaf) => leaf.reduce((a, b) => (given.degrees[b] > given.degrees[a] ? b : a)));
  const steps: Step[] = [];
  function mergeAll(weights: Matrix, accepts: (step: Step) => boolean = () => true): Step[] {
    for (const before = steps.length; ;) {
      const pairs = groups
        .flatMap((one, i) => groups.slice(0, i).map((other) => ({ one, other })))
        .map(({ one, other }) => ({
          one,
          other,
          cost: (volumeOf(one) * volumeOf(other)) / between(weights, one, other),
        }))
        .filter((pair) => pair.cost < Infinity && accepts(pair));
      if (pairs.length === 0) return steps.slice(before);
      const least = Math.min(...pairs.map(({ cost }) => cost));
      const { a, b } = given.joins[steps.length];
      const step = pairs.find(({ one, other }) => [one, other].every((side) => side.includes(a) !== side.includes(b)));
      if (!step || step.cost > least * (1 + 1e-9)) throw new Error(`Join ${steps.length} is not the cheapest.`);
      steps.push(step);
      groups = [...groups.filter((group) => group !== step.one && group !== step.other), [...step.one, ...step.other]];
    }
  }
  /** Of the values of a merge and of all that contain it, the least, with each stepped down to its volume. */
  const nested = (values: number[]): number[] =>
    values.map((_, i) =>
      Math.min(
        ...values.map((value, j) =>
          j >= i && [...steps[j].one, ...steps[j].other].includes(steps[i].one[0])
            ? value * (shareOf(steps[i]) / shareOf(steps[j])) ** 0.05
            : Infinity,
        ),
      ),
    );

  mergeAll(
    links,
    (step) => given.communityOf[step.one[0]] === given.communityOf[step.other[0]] && levelOf(step) < cloud,
  );
  mergeAll(links);
  const levels = nested(steps.map(levelOf));

  while (groups.length > 1) {
    const faint = distances.map((row) => row.map(() => 0));
    for (const a of leaders) {
      for (const b of nearestOf(distances, a, leaders, 8)) faint[a][b] = faint[b][a] += distances[a][b] ** -2;
    }
    const base = 2 * Math.max(2 * cloud, ...levels);
    const round = mergeAll(faint);
    levels.push(...round.map(({ cost }) => base * (1 + Math.log(cost / round[0].cost))));
    leaders = groups.map((group) => Math.max(...leaders.filter((point) => group.includes(point))));
  }

  const falling = [...levels.toSorted((a, b) => b - a), 0];
  const logistic = (level: number): number => 1 / (1 + Math.exp(-Math.log(level / cloud) / 0.18));
  const chances = levels.map((_, i) => (falling[i] > cloud ? logistic(falling[i]) - logistic(falling[i + 1]) : -1));
  const clusters = falling[0] > 1.1 * cloud ? chances.indexOf(Math.max(...chances)) + 2 : 1;
  const line = falling[clusters - 1];
  const below = nested(steps.map((step, i) => (levels[i] > line ? Infinity : alone(step))));
  const highest = Math.max(...below.filter(Number.isFinite));
  return { levels: levels.map((level, i) => (level > line ? level : (line * below[i]) / highest)), clusters };
}
