/** Seeded sets of unit vectors like those of a text model, from easy to hard for an approximate search. */
import { underMetric } from '../src/engine/metric';
import type { Points } from '../src/engine/points';
import { seededRandom } from '../src/engine/random';

export const EMBEDDING_DIMS = 384;
export const TOPICS = 30;
const FACETS = 24;

/** The lengths of a vector's parts. Besides these, all vectors share a part of length 0.6. */
interface Recipe {
  /** Its topic's center. */
  topic: number;
  /** Its place along its topic's own FACETS directions, whose spreads fall as 1/√i. */
  facets: number;
  /** Noise in all dimensions. */
  noise: number;
}

export const EMBEDDINGS: Record<string, Recipe> = {
  topics: { topic: 1, facets: 0.8, noise: 0.4 },
  overlapping: { topic: 0.45, facets: 1, noise: 0.4 },
  // Within a topic all points are about equally far apart, so a neighbour's neighbour says little.
  isotropic: { topic: 1, facets: 0, noise: 0.9 },
};

/** The largest topic is about ten times the smallest. */
export function embeddingsOf(
  name: string,
  rows: number,
  dims = EMBEDDING_DIMS,
): { points: Points; topics: Int32Array } {
  const { topic, facets, noise } = EMBEDDINGS[name];
  const { normal, uniform } = seededRandom(1);
  const vector = (length: number): Float64Array =>
    Float64Array.from({ length: dims }, () => (normal() * length) / Math.sqrt(dims));
  const shared = vector(0.6);
  const shares = Array.from({ length: FACETS }, (_, i) => 1 / (i + 1));
  const total = shares.reduce((sum, share) => sum + share);
  const models = Array.from({ length: TOPICS }, () => ({
    center: vector(topic),
    directions: shares.map((share) => vector(facets * Math.sqrt(share / total))),
  }));

  const topics = Int32Array.from({ length: rows }, () => Math.floor(TOPICS * uniform() ** 2));
  const data = new Float64Array(rows * dims);
  for (let row = 0; row < rows; row++) {
    const { center, directions } = models[topics[row]];
    const point = data.subarray(row * dims, (row + 1) * dims);
    for (let k = 0; k < dims; k++) point[k] = shared[k] + center[k] + (normal() * noise) / Math.sqrt(dims);
    for (const direction of directions) {
      const along = normal();
      for (let k = 0; k < dims; k++) point[k] += along * direction[k];
    }
  }
  return { points: underMetric({ data, dims }, 'cosine'), topics };
}
