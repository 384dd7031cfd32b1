/**
 * The automatic choice of the kinds of ρ and δ. A hierarchical kind finds the clusters, and the classic graph is kept
 * wherever one line on it selects the same ones. See docs/choice.md.
 */
import { evenSample } from '../engine/even-sample';
import { dimsOf } from '../engine/points';
import { adjustedRandIndex } from '../engine/scores/agreement';
import { dimensionAt } from '../engine/spatial/dimension';
import { distinctOf } from '../engine/spatial/distinct';
import { chooseByStacks } from './choice-categories';
import { classicFor, labelsOf, type PeaksWithCut } from './choice-classic';
import { rankPeaks, type TreeComputer } from './compute-tree';
import { leavesDensityOpen } from './settings/defaults';
import type { PeakSettings } from './settings/schema';

type Asked = Omit<PeakSettings, 'delta'>;

/** Valleys do better than links only if this many points lie along each of the data's dimensions. */
const POINTS_ACROSS = 20;
/** Beyond this many points links cost far more, so valleys are taken wherever they can be measured at all. */
const LARGE = 100_000;
const LEAST_POINTS_ACROSS = 8;
/** Points of no higher a dimension lie on a surface, whatever their columns. */
const FLAT = 2.25;
/** The dimension is judged on a sample of up to this many points, from this many neighbours. */
const DIMENSION_SAMPLE = 2000;
const DIMENSION_NEIGHBOURS = 16;
/** Up to this many points a density is rough enough that links may see what valleys cannot. */
const SMALL = 1000;
/** Two clusterings with this adjusted Rand index show the same groups. */
const ALIKE = 0.75;

/** Whether the points are many enough, for the dimensions that they fill, to measure a density. */
async function showsValleys(computer: TreeComputer): Promise<boolean> {
  const { space, count } = computer.index;
  const dims = dimsOf(space) || Infinity;
  if (dims <= 3) return true;
  const sample = await computer.search().among(evenSample(count, DIMENSION_SAMPLE));
  const distinct = await sample.among(distinctOf(sample.space).members);
  // A few places that hold many rows each are stacks, which only valleys weigh.
  if (distinct.count <= DIMENSION_NEIGHBOURS) return count > 2 * distinct.count;
  const isSquared = 'metric' in space && space.metric === 'cosine';
  const dimension = (isSquared ? 2 : 1) * dimensionAt(await distinct.neighbours(DIMENSION_NEIGHBOURS), 0, dims);
  return dimension <= FLAT || count ** (1 / dimension) > (count > LARGE ? LEAST_POINTS_ACROSS : POINTS_ACROSS);
}

async function chooseHierarchy(computer: TreeComputer, asked: Asked, clusters?: number): Promise<PeaksWithCut> {
  const under = async (delta: 'valley' | 'links') => (await computer.compute({ ...asked, delta })) as PeaksWithCut;
  computer.begin('choose');
  if (!(await showsValleys(computer))) {
    const links = await under('links');
    if (!computer.index.space.weights || links.cut.clusters > 1) return links;
    // Links see no weights, so groups that lie in the weights alone show only as valleys.
    const byWeights = await under('valley');
    return byWeights.cut.clusters > 1 && !byWeights.cut.weak ? byWeights : links;
  }
  const valleys = await under('valley');
  const { clusters: found, weak } = valleys.cut;
  const { count, space } = computer.index;
  // Beyond 3 columns, valleys are taken only where they are clear.
  if (weak && dimsOf(space) > 3 && count <= LARGE) return under('links');
  if (count > SMALL || (clusters ? found >= clusters : !weak)) return valleys;
  // Links cut up long shapes. So they are taken only where they hit the count that was told, or where they are sure of
  // groups which the valleys show too, though within chance.
  const links = await under('links');
  if (clusters) return links.cut.clusters === clusters ? links : valleys;
  if (links.cut.clusters <= found || links.cut.weak) return valleys;
  const [byLinks, byValleys] = [links, valleys].map((peaks) => labelsOf(rankPeaks(peaks), links.cut.clusters));
  return adjustedRandIndex(byLinks, byValleys) >= ALIKE ? links : valleys;
}

/**
 * Chooses among all kinds of δ, and whatever else `asked` leaves open. `clusters` is a count to aim for. The result's
 * `cut` counts the points of largest δ, so one horizontal δmin selects them.
 */
export async function chooseAmongAll(computer: TreeComputer, asked: Asked, clusters?: number): Promise<PeaksWithCut> {
  const byStacks = leavesDensityOpen(asked) && (await chooseByStacks(computer, clusters));
  if (byStacks) return byStacks;
  const answer = await chooseHierarchy(computer, asked, clusters);
  return (await classicFor(answer, computer, asked, clusters)) ?? answer;
}
