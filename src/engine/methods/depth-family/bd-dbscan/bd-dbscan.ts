/** "Block-Diagonal Guided DBSCAN Clustering": build a similarity graph, order it, and cut the order into blocks. */
import { InputError } from '../../../input-error';
import { underMetric } from '../../../metric';
import { during } from '../../../pace';
import type { Context, Run, Values } from '../../method';
import { suggestedClusters } from '../mse/peaks';
import { keptStage } from '../kept-stage';
import { wantedClusters } from '../../wanted-clusters';
import { elbowOf, splitAndRefine } from './blocks';
import { type Graph, graphOfMatrix, neighbourGraph, pictureOf, reordered } from './graph';
import { orderOf } from './order';
import { selfRepresentation } from './represent';

const MOST_STEPS = 500;
/** The elbow is looked for below this many blocks. */
const MOST_TRIED = 20;
const PICTURE_SIZE = 400;

interface Ordered {
  /** Over the places in `order`. */
  graph: Graph;
  order: Int32Array;
  notes: string[];
}

async function subspaceGraph({ index, onProgress }: Context, lambda: number, notes: string[]): Promise<Graph> {
  if ('matrix' in index.space)
    throw new InputError('The subspace similarity needs coordinates, not a matrix of distances.');
  const { weights, step } = await selfRepresentation(underMetric(index.space, 'cosine'), lambda, index.pause);
  let steps = 0;
  while (steps < MOST_STEPS && !(await step())) onProgress(++steps / MOST_STEPS);
  if (steps === MOST_STEPS) notes.push(`The similarities had not quite settled after ${MOST_STEPS} steps.`);
  return graphOfMatrix(index.count, weights);
}

const keptOrder = keptStage<Ordered>();

function ordered(context: Context, { similarity, k, lambda }: Values): Promise<Ordered> {
  const { count, space, pause } = context.index;
  return keptOrder(space, `${similarity} ${k} ${lambda}`, async () => {
    const notes: string[] = [];
    const graph = await (similarity === 'subspace'
      ? subspaceGraph(during(context, 0, 0.95), Number(lambda), notes)
      : neighbourGraph(during(context, 0, 0.7), Math.min(Number(k), count - 1)));
    const order = await orderOf(graph, Number(k), pause);
    return { graph: reordered(graph, order), order, notes };
  });
}

export async function suggestedBlocks(context: Context, values: Values): Promise<number> {
  const { count, pause } = context.index;
  // Among neighbours even a round blob is cheap to cut, so that chance hides the elbow.
  if (values.similarity === 'neighbours' || count < 3) return suggestedClusters(context.index);
  const { graph } = await ordered(context, values);
  return elbowOf(await splitAndRefine(graph, Math.min(MOST_TRIED, count), pause));
}

export const bdDbscan: Run = async (context, values) => {
  const { count, pause } = context.index;
  const wanted = wantedClusters(context, values);
  const labels = new Int32Array(count);
  if (count === 1) return { labels };
  const { graph, order, notes } = await ordered(context, values);
  const { borders } = (await splitAndRefine(graph, wanted, pause))[wanted - 1];
  for (let block = 0; block < wanted; block++) {
    for (const point of order.subarray(borders[block], borders[block + 1])) labels[point] = block;
  }
  const size = Math.min(count, PICTURE_SIZE);
  const matrix = { title: 'Similarities, ordered so that clusters form blocks', size, values: pictureOf(graph, size) };
  return { labels, notes: [...notes], matrix };
};
