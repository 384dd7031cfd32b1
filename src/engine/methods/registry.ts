/** Every method besides density peaks, and the one way to run them. */
import { InputError } from '../input-error';
import { followsStraightLines, type Metric } from '../metric';
import type { OnProgress } from '../pace';
import { countOf, type Space, subsetOf } from '../points';
import { seededRandom } from '../random';
import type { SpatialIndex } from '../spatial/spatial-index';
import { type Advice, adviceToSplit } from './advice';
import { DBSCAN_FAMILY } from './dbscan-family/entries';
import { DEPTH_FAMILY } from './depth-family/entries';
import { GRAPH_FAMILY } from './graph-family/entries';
import { HDBSCAN } from './hdbscan/entry';
import { K_MEANS } from './k-means/entry';
import type { Method, Outcome, Parameter, Value, Values } from './method';
import { checkLengths, TooManyPoints } from './too-many';

export const METHODS: Method[] = [...DBSCAN_FAMILY, HDBSCAN, K_MEANS, ...GRAPH_FAMILY, ...DEPTH_FAMILY];

export function methodNamed(name: string): Method {
  const method = METHODS.find((each) => each.name === name);
  if (method) return method;
  throw new InputError(`There is no method ${name}. The methods are ${METHODS.map((each) => each.name).join(', ')}.`);
}

function checkedValue(name: string, { kind, min = -Infinity, max = Infinity }: Parameter, given: Value): Value {
  const refuse = (expected: string): never => {
    throw new InputError(`${name} must be ${expected}, not ${String(given)}.`);
  };
  if (typeof kind !== 'string') return kind.includes(given as string) ? given : refuse(`one of ${kind.join(', ')}`);
  const value = typeof given === 'string' && given.trim() ? Number(given) : given;
  if (typeof value !== 'number' || !Number.isFinite(value)) return refuse('a number');
  if (kind === 'integer' && !Number.isInteger(value)) return refuse('a whole number');
  if (kind === 'distance' && value <= 0) return refuse('above 0');
  return value < min ? refuse(`at least ${min}`) : value > max ? refuse(`at most ${max}`) : value;
}

/** Numbers may be given as text. */
export function checkedValues({ name, parameters }: Method, given: Partial<Values>): Values {
  const entries = Object.entries(given).flatMap(([key, value]) => {
    if (Object.hasOwn(parameters, key))
      return value === undefined ? [] : [[key, checkedValue(key, parameters[key], value)]];
    throw new InputError(`${name} has no parameter ${key}. It has ${Object.keys(parameters).join(', ')}.`);
  });
  return Object.fromEntries(entries);
}

/** Why a method cannot take points under this metric (undefined: a matrix of distances) or with weights, if it cannot. */
export function whyUnfit(
  { name, needs, takesWeights }: Method,
  metric: Metric | undefined,
  weighted = false,
): string | undefined {
  if (weighted && !takesWeights) return `${name} cannot take weights. Without them, it counts every row once.`;
  if (needs === 'distances') return undefined;
  if (!metric) return `${name} needs coordinates, not a matrix of distances.`;
  const fits = needs === 'straight' ? followsStraightLines(metric) : metric === 'euclidean';
  return fits ? undefined : `${name} does not work under the ${metric} metric.`;
}

/** What a method clusters: points, a matrix of distances, or texts. */
export type Items = Space | { texts: readonly string[] };

export const someOf = (items: Items, members: Int32Array): Items =>
  'texts' in items ? { texts: Array.from(members, (member) => items.texts[member]) } : subsetOf(items, members);

export const itemCount = (items: Items): number => ('texts' in items ? items.texts.length : countOf(items));

/** Refuses items of a kind that the method does not take, and a count of them that it cannot finish. */
export function checkFit(method: Method, items: Items, given: Values, count = itemCount(items)): void {
  if (count === 0) throw new InputError('There are no points to cluster.');
  const points = 'data' in items ? items : undefined;
  if ('texts' in items && !method.takesText) throw new InputError(`${method.name} cannot cluster text.`);
  const metric = points && (points.metric ?? 'euclidean');
  const unfit = whyUnfit(method, metric, 'weights' in items && items.weights !== undefined);
  if (unfit) throw new InputError(unfit);
  const limit = Math.floor(method.limit(points?.dims ?? 0, given, metric));
  if ('texts' in items) checkLengths(items.texts, count, limit);
  if (count > limit) throw new TooManyPoints(method.name, count, limit);
}

/** Numbers the clusters from 0 by falling size, ties by their first point. Returns how many there are. */
function renumber(labels: Int32Array): number {
  const sizes = new Map<number, number>();
  for (const label of labels) if (label >= 0) sizes.set(label, (sizes.get(label) ?? 0) + 1);
  const numberOf = new Map([...sizes].sort(([, a], [, b]) => b - a).map(([label], rank) => [label, rank]));
  for (let i = 0; i < labels.length; i++) labels[i] = numberOf.get(labels[i]) ?? -1;
  return sizes.size;
}

export interface MethodResult extends Outcome {
  clusters: number;
  /** Every parameter, with the defaults filled in. */
  values: Values;
  /** If there is one cluster, and that was not asked for. Its sentence is the last of the notes. */
  advice?: Advice;
}

export async function runMethod(
  name: string,
  index: SpatialIndex,
  given: Partial<Values> = {},
  { texts, onProgress = () => {} }: { texts?: readonly string[]; onProgress?: OnProgress } = {},
): Promise<MethodResult> {
  const method = methodNamed(name);
  const values = checkedValues(method, given);
  const items = texts ? { texts } : index.space;
  checkFit(method, items, values);

  const context = { index, texts, onProgress, random: seededRandom(Number(values.seed ?? 1)) };
  for (const [key, { default: fallback }] of Object.entries(method.parameters)) {
    values[key] ??= typeof fallback === 'function' ? await fallback(context, values) : fallback;
  }
  // The defaults may cost more than the limit assumed, and what runs now must not be refused when they are given back.
  checkFit(method, items, values);
  // Seeded anew, so that giving the defaults by name repeats the result.
  const outcome = await (await method.load())({ ...context, random: seededRandom(Number(values.seed ?? 1)) }, values);
  const inOrder = Object.fromEntries(Object.keys(method.parameters).map((key) => [key, values[key]]));
  const result = { ...outcome, clusters: renumber(outcome.labels), values: inOrder };
  const advice = result.clusters === 1 && Number(given.clusters) !== 1 && adviceToSplit(method, values);
  return advice ? { ...result, advice, notes: [...(outcome.notes ?? []), advice.sentence] } : result;
}
