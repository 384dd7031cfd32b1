/** "CRAD: Clustering with Robust Autocuts and Depth": whiten, cut each point's neighbourhood, and flood. O(n² · dims). */
import { bestOf } from '../../../best-of';
import { InputError } from '../../../input-error';
import { everyoneOf } from '../../../order';
import { during } from '../../../pace';
import type { Points } from '../../../points';
import { calinskiHarabasz } from '../../../scores/calinski-harabasz';
import type { Context, Outcome, Run, Values } from '../../method';
import { keptStage } from '../kept-stage';
import { cutsOf } from './cuts';
import { flood } from './flood';
import { whiten, whitenRobustly } from './whiten';

const MOST_DIMS = 100;

const keptWhitening = keptStage<{ whitened: Points; notes: string[] }>();

function whitening(context: Context, { scatter, seed }: Values): ReturnType<typeof keptWhitening> {
  const { count, space } = context.index;
  const points = space as Points;
  if (points.dims > MOST_DIMS) throw new InputError(`crad takes at most ${MOST_DIMS} columns, not ${points.dims}.`);
  return keptWhitening(space, `${scatter} ${seed}`, async () => {
    const plain = whiten(points, everyoneOf(count));
    if (plain.dims === 0) return { whitened: plain, notes: [] };
    if (plain.dims === count - 1) {
      throw new InputError(
        `crad needs more points than these ${count}, or fewer columns: it sees them all as equally far apart.`,
      );
    }
    const notes =
      plain.dims < points.dims
        ? [`Columns left out as constant or as sums of others: ${points.dims - plain.dims}.`]
        : [];
    const robust = scatter === 'mcd' ? await whitenRobustly(plain, context) : plain;
    if (!robust) notes.push('Half the points are equal in some direction, so the covariance was used in place of MCD.');
    return { whitened: robust ?? plain, notes };
  });
}

/** The outcome for each number of bins. */
export async function cradFor(context: Context, values: Values, binCounts: number[]): Promise<Outcome[]> {
  const { whitened, notes } = await whitening(context, values);
  if (whitened.dims === 0) return binCounts.map(() => ({ labels: new Int32Array(context.index.count) }));
  const rules = { step: Number(values.step), ownRange: values.range === 'own' };
  const allCuts = await cutsOf(whitened, binCounts, rules, during(context, 0, 0.7));
  const index = await context.index.indexOf(whitened);
  const outcomes: Outcome[] = [];
  for (const cuts of allCuts) {
    context.onProgress(0.7 + (0.3 * outcomes.length) / allCuts.length);
    outcomes.push({
      ...(await flood(index, cuts, { minPts: Number(values.minPts), directed: values.links === 'directed' })),
      notes: [...notes],
    });
  }
  return outcomes;
}

/** The paper's rule: of the numbers within 100 of n / 5, that with the best Calinski-Harabasz score. */
export async function automaticBins(context: Context, values: Values): Promise<number> {
  const middle = 10 * Math.round(context.index.count / 50);
  const binCounts = Array.from({ length: 21 }, (_, i) => middle - 100 + 10 * i).filter((bins) => bins >= 10);
  const outcomes = await cradFor(context, values, binCounts);
  return binCounts[bestOf(outcomes.keys(), (i) => calinskiHarabasz(context.index.space, outcomes[i].labels))!];
}

export const crad: Run = async (context, values) => (await cradFor(context, values, [Number(values.bins)]))[0];
