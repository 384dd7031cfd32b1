/** Awkward data for property tests: ties, duplicates, outliers and wide ranges. */
import fc from 'fast-check';
import { type Random, seededRandom } from '../engine/random';

const SHAPES: Record<string, (random: Random) => (row: number) => number> = {
  uniform: (random) => () => random.uniform() * 10,
  lattice: (random) => () => Math.floor(random.uniform() * 6),
  tenths: (random) => () => Math.floor(random.uniform() * 40) / 10,
  mostlyZero: (random) => () => (random.uniform() < 0.9 ? 0 : Math.ceil(random.uniform() * 3)),
  blobs: (random) => (row) => (row % 3) * 20 + random.normal() * (1 + (row % 3)),
  heavyTails: (random) => () => random.normal() / random.uniform() ** 2,
  sortedLine: () => (row) => row / 8,
  oneFarOutlier: (random) => (row) => (row === 5 ? 1e14 : random.normal()),
  // Far enough apart that their 16-bit sketches wrap around.
  islands: (random) => (row) => (row % 40) * 4096 + Math.floor(random.uniform() * 8) / 4,
  farFromOrigin: (random) => () => 1e9 + random.normal(),
};

interface Recipe {
  shape: string;
  count: number;
  dims: number;
  copies: number;
  seed: number;
}

/** Rows of a shape, of which a share are copies of the first few. */
export function makeRows({ shape, count, dims, copies, seed }: Recipe): number[][] {
  const random = seededRandom(seed);
  const coordinate = SHAPES[shape](random);
  const rows: number[][] = [];
  for (let row = 0; row < count; row++) {
    const copy = row > 3 && random.uniform() < copies;
    rows.push(copy ? rows[Math.floor(random.uniform() * 3)] : Array.from({ length: dims }, () => coordinate(row)));
  }
  return rows;
}

export const dataset = (counts: fc.Arbitrary<number>, dims: fc.Arbitrary<number>): fc.Arbitrary<Recipe> =>
  fc.record({
    shape: fc.constantFrom(...Object.keys(SHAPES)),
    count: counts,
    dims,
    copies: fc.constantFrom(0, 0, 0.1, 0.8),
    seed: fc.nat(),
  });
