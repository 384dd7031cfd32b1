/** Generated point sets in the plane. They are the same on every run. */
import { type Random, seededRandom } from '../../engine/random';
import type { SourceColumn } from '../../table/from-columns';

/** A number of points, and how to draw one, given the share of them drawn so far. */
type Part = [count: number, draw: (random: Random, share: number) => [x: number, y: number]];

const blob = (count: number, x: number, y: number, spread: number, stretch = 1, angle = 0): Part => [
  count,
  (random) => {
    const [along, across] = [random.normal() * spread * stretch, random.normal() * spread];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return [x + along * cos - across * sin, y + along * sin + across * cos];
  },
];

/** A curve in polar form around (50, 50). `along` gives the place for each share of the points. */
const curve = (count: number, spread: number, along: (share: number) => [radius: number, angle: number]): Part => [
  count,
  (random, share) => {
    const [radius, angle] = along(share);
    return [
      50 + radius * Math.cos(angle) + random.normal() * spread,
      50 + radius * Math.sin(angle) + random.normal() * spread,
    ];
  },
];

const square = (count: number): Part => [count, (random) => [random.uniform() * 100, random.uniform() * 100]];
const times = (count: number, part: (i: number) => Part): Part[] => Array.from({ length: count }, (_, i) => part(i));

/** Seeds on a sunflower head: evenly spread, but not in rows. */
function sunflower(i: number, spacing: number): [x: number, y: number, angle: number] {
  const [radius, angle] = [spacing * Math.sqrt(i + 0.5), i * 2.39996];
  return [50 + radius * Math.cos(angle), 50 + radius * Math.sin(angle), angle];
}

const SHAPES = {
  blobs: [
    blob(900, 24, 72, 5),
    blob(800, 56, 80, 4, 1.7, -0.3),
    blob(700, 82, 56, 4.6),
    blob(750, 50, 46, 4.6),
    blob(700, 20, 28, 3.8, 1.7, 2.2),
    blob(750, 70, 18, 4, 1.6, 0.4),
  ],
  unequal: [blob(1200, 20, 70, 2), blob(900, 34, 76, 2.4), blob(900, 70, 60, 7), blob(600, 34, 26, 7)],
  touching: times(7, (i) => blob(700, 50 + (i && 24 * Math.cos(i * 1.047)), 50 + (i && 24 * Math.sin(i * 1.047)), 6)),
  spirals: times(3, (arm) => curve(900, 0.5, (share) => [9 + 38 * share ** 1.6, arm * 2.094 + 5.5 * share ** 1.6])),
  noise: [
    blob(600, 25, 30, 3.5),
    blob(600, 72, 26, 3, 2, 0.6),
    blob(600, 66, 72, 4),
    blob(500, 26, 74, 3),
    square(1800),
  ],
  rings: [blob(500, 50, 50, 3.5), ...[22, 42].map((r) => curve(r * 40, 1.3, (share) => [r, share * 6.283]))],
  hundred: times(100, (i) => blob(200, sunflower(i, 5)[0], sunflower(i, 5)[1], 1.25)),
  million: times(20, (i) => {
    const [x, y, angle] = sunflower(i, 10.5);
    return blob(50_000, x, y, 2 + (i % 3) * 0.4, 1 + (i % 4) * 0.2, angle * 2);
  }),
} satisfies Record<string, Part[]>;

export type Shape = keyof typeof SHAPES;

export function generateShape(shape: Shape): SourceColumn[] {
  const parts: Part[] = SHAPES[shape];
  const random = seededRandom(7);
  const total = parts.reduce((sum, [count]) => sum + count, 0);
  const [xs, ys] = [new Float64Array(total), new Float64Array(total)];
  let row = 0;
  for (const [count, draw] of parts) {
    for (const end = row + count; row < end; row++) {
      const [x, y] = draw(random, 1 - (end - row) / count);
      xs[row] = Math.round(x * 1e4) / 1e4;
      ys[row] = Math.round(y * 1e4) / 1e4;
    }
  }
  return [
    { name: 'x', values: xs },
    { name: 'y', values: ys },
  ];
}
