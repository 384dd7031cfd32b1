/** What a clustering method is: one entry in the registry, from which forms, options, docs and the library all come. */
import { SKETCH_DIMS } from '../kernels/layout';
import { followsStraightLines, type Metric } from '../metric';
import type { OnProgress, Pace } from '../pace';
import type { Random } from '../random';
import type { SpatialIndex } from '../spatial/spatial-index';

export type Value = number | string;
export type Values = Record<string, Value>;

/** What a method and its defaults work with. */
export interface Context {
  /** The scaled points under the chosen metric, or given distances. */
  index: SpatialIndex;
  /** For a method that `takesText`, when a text column was chosen: one for each point. `index` is then not to be used. */
  texts?: readonly string[];
  /** Seeded by the parameter `seed`, where the method has one. */
  random: Random;
  onProgress: OnProgress;
}

export interface Parameter {
  /** A few plain words for a form, such as "radius". */
  label: string;
  /** One sentence: what it does, and what its default is. */
  about: string;
  /** A `distance` is positive and in the points' units. A list is a choice among words. */
  kind: 'distance' | 'integer' | 'number' | readonly string[];
  min?: number;
  max?: number;
  /** Folded away in forms. */
  advanced?: boolean;
  /** `values` holds those given, and the defaults of the parameters listed before this one. */
  default: Value | ((context: Context, values: Values) => Value | Promise<Value>);
}

export interface Outcome {
  /** Each point's cluster, or −1 for noise. Any numbering will do: the registry renumbers by falling size. */
  labels: Int32Array;
  /** 1 for each core point, where the method has them. */
  core?: Uint8Array;
  /** Sentences for the user, such as the weights that were learned. */
  notes?: string[];
  /** A square picture worth drawing, row by row, with values from 0 to 1. */
  matrix?: { title: string; size: number; values: Float32Array };
}

export type Run = (context: Context, values: Values) => Promise<Outcome>;

/** A parameter that takes a number, and the way to move it. */
export interface Move {
  parameter: string;
  direction: 'lower' | 'raise';
}

export const lower = (parameter: string): Move => ({ parameter, direction: 'lower' });
export const raise = (parameter: string): Move => ({ parameter, direction: 'raise' });

export interface Method {
  /** As in `--method`. */
  name: string;
  title: string;
  /** One sentence on when to use it. */
  use: string;
  citation: string;
  experimental?: boolean;
  /** `distances`: any metric, or a matrix. `straight`: points under a metric that `followsStraightLines`. */
  needs: 'distances' | 'straight' | 'euclidean';
  takesText?: boolean;
  /** Whether it heeds the weights of the points. If not, points that have any are refused. */
  takesWeights?: boolean;
  parameters: Record<string, Parameter>;
  /** What to do for more clusters, after these values gave one. */
  toSplit(values: Values): Move;
  /**
   * The most points that it finishes in about a minute. `dims` is 0 for distances or texts.
   * `metric` is that of points. It is asked before the defaults are among `given`, and again after.
   */
  limit(dims: number, given: Values, metric?: Metric): number;
  /** The code is loaded on demand. */
  load(): Promise<Run>;
}

export const paceOf = ({ index, onProgress }: Context): Pace => ({ pause: index.pause, onProgress });

export const countIn = ({ index, texts }: Pick<Context, 'index' | 'texts'>): number => texts?.length ?? index.count;

/** The parameter that seeds `Context.random`. */
export const seed: Parameter = {
  label: 'random seed',
  about: 'The same seed gives the same result.',
  kind: 'integer',
  advanced: true,
  default: 1,
};

/** For limits: how many times longer a search of the k-d tree takes under a metric that cannot use its sketches. */
export const searchSlowdown = (dims: number, metric?: Metric): number =>
  dims >= SKETCH_DIMS && !followsStraightLines(metric) ? 4 : 1;
