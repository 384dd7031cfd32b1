/** The seeded point sets that speed is measured on. Coordinates have 3 decimals, so that a CSV file holds them exactly. */
import type { Points } from '../src/engine/points';
import { type Random, seededRandom } from '../src/engine/random';

/** Returns a function that fills in the next point. */
type Shape = (random: Random, rows: number, dims: number) => (point: Float64Array, row: number) => void;

const SIDE = 100_000;
const anywhere = (random: Random, dims: number): number[] =>
  Array.from({ length: dims }, () => random.uniform() * SIDE);

function scatter(point: Float64Array, around: number[], spread: (normal: number) => number, random: Random): void {
  for (let k = 0; k < point.length; k++) point[k] = around[k] + spread(random.normal());
}

const uniform: Shape = (random, _, dims) => (point) => point.set(anywhere(random, dims));

/** Twenty Gaussian clusters of four widths. */
const blobs: Shape = (random, _, dims) => {
  const centers = Array.from({ length: 20 }, () => anywhere(random, dims));
  return (point) => {
    const blob = Math.floor(random.uniform() * centers.length);
    scatter(point, centers[blob], (normal) => normal * 1000 * (1 + (blob % 4)), random);
  };
};

/** Ten random walks of ten step sizes, with 100 points scattered around each step. */
const walks: Shape = (random, rows, dims) => {
  const perWalk = Math.ceil(rows / 10);
  let walker: number[] = [];
  return (point, row) => {
    const step = 40 * (Math.floor(row / perWalk) + 1);
    if (row % perWalk === 0) walker = anywhere(random, dims);
    if (row % 100 === 0) walker = walker.map((x) => x + random.normal() * step);
    scatter(point, walker, (normal) => normal * step, random);
  };
};

const sorted: Shape = (random, rows) => (point, row) => point.set([(row / rows) * SIDE, random.uniform() * SIDE]);

const line: Shape = (random) => (point) => point.fill(random.uniform() * SIDE);

const outlier: Shape = (random, _, dims) => (point, row) => point.set(row ? anywhere(random, dims) : [1e12, 1e12]);

/** Four rows in five repeat an earlier one, and popular points grow more popular. */
const duplicates: Shape = (random, _, dims) => {
  const earlier: number[][] = [];
  return (point, row) => {
    earlier.push(
      row > 0 && random.uniform() < 0.8 ? earlier[Math.floor(random.uniform() * row)] : anywhere(random, dims),
    );
    point.set(earlier[row]);
  };
};

/** One Gaussian cloud: nothing can be pruned. */
const cloud: Shape = (random, _, dims) => {
  const origin = Array.from({ length: dims }, () => 0);
  return (point) => scatter(point, origin, (normal) => normal * 1000, random);
};

/** A cloud whose spread falls as 1/i over directions that are not the axes, like many embeddings. */
const correlated: Shape = (random, _, dims) => {
  const directions = Array.from({ length: dims }, (_, i) =>
    Array.from({ length: dims }, () => random.normal() / (i + 1)),
  );
  return (point) => {
    for (const direction of directions) {
      const along = random.normal() * 1000;
      for (let k = 0; k < dims; k++) point[k] += along * direction[k];
    }
  };
};

export interface Workload {
  shape: Shape;
  rows: number;
  dims: number;
  cutoff?: number;
  /** Σρ at that size and cutoff, by SciPy's cKDTree. */
  rhoSum?: number;
}

export const WORKLOADS: Record<string, Workload> = {
  uniform2: { shape: uniform, rows: 1e6, dims: 2, cutoff: 500, rhoSum: 79_213_482 },
  walks2: { shape: walks, rows: 1e6, dims: 2, cutoff: 100, rhoSum: 520_151_818 },
  wide2: { shape: blobs, rows: 1e6, dims: 2, cutoff: 1800, rhoSum: 11_604_187_474 },
  walks3: { shape: walks, rows: 1e6, dims: 3, cutoff: 200, rhoSum: 448_802_410 },
  blobs5: { shape: blobs, rows: 5e5, dims: 5, cutoff: 1200, rhoSum: 59_931_268 },
  blobs8: { shape: blobs, rows: 2e5, dims: 8, cutoff: 2500, rhoSum: 38_207_090 },
  sorted2: { shape: sorted, rows: 1e6, dims: 2 },
  line2: { shape: line, rows: 1e6, dims: 2 },
  outlier2: { shape: outlier, rows: 1e6, dims: 2 },
  duplicates3: { shape: duplicates, rows: 1e6, dims: 3 },
  blobs128: { shape: blobs, rows: 2e4, dims: 128 },
  cloud128: { shape: cloud, rows: 2e4, dims: 128 },
  correlated128: { shape: correlated, rows: 2e4, dims: 128 },
};

export function generate(name: string, rows = WORKLOADS[name].rows): Points {
  const { shape, dims } = WORKLOADS[name];
  const data = new Float64Array(rows * dims);
  const fill = shape(seededRandom(1), rows, dims);
  const point = new Float64Array(dims);
  for (let row = 0; row < rows; row++) {
    fill(point.fill(0), row);
    for (let k = 0; k < dims; k++) data[row * dims + k] = Math.round(point[k] * 1000) / 1000;
  }
  return { data, dims };
}
