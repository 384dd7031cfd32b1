/** Generated sets with known clusters, on which the automatic choice is tried beside the public ones. */
import { type Random, seededRandom } from '../engine/random';

/** Gives the i-th point, with its cluster (from 1; 0 is noise) in front. */
type Shape = (random: Random, i: number) => number[];

const times = (count: number, value: (k: number) => number): number[] =>
  Array.from({ length: count }, (_, k) => value(k));
const polar = (radius: number, angle: number): number[] => [radius * Math.cos(angle), radius * Math.sin(angle)];
const blurred = ({ normal }: Random, spread: number, point: number[]): number[] =>
  point.map((x) => x + spread * normal());
const TURN = 2 * Math.PI;

const gaussian =
  (dims: number): Shape =>
  (r) => [1, ...times(dims, r.normal)];
const cube =
  (dims: number): Shape =>
  (r) => [1, ...times(dims, r.uniform)];
/** Unit gaussians on the axes, `apart` from each other. */
const corners =
  (count: number, dims: number, apart: number): Shape =>
  (r, i) => [1 + (i % count), ...times(dims, (k) => r.normal() + (k === i % count ? apart / Math.SQRT2 : 0))];
const grid =
  (side: number, apart: number): Shape =>
  (r, i) => [1 + (i % side ** 2), ...blurred(r, 1, [apart * (i % side), apart * (Math.floor(i / side) % side)])];
const rings: Shape = (r, i) => [1 + (i % 3), ...blurred(r, 0.07, polar(1 + (i % 3), TURN * r.uniform()))];
const moons: Shape = (r, i) => {
  const [x, y] = polar(1, Math.PI * r.uniform());
  return [1 + (i % 2), ...blurred(r, 0.07, i % 2 ? [x, y] : [1 - x, 0.5 - y])];
};

const disc = ({ uniform }: Random, [x, y]: number[]): number[] =>
  polar(Math.sqrt(uniform()), TURN * uniform()).map((offset, k) => offset + (k ? y : x));
function sphere({ normal }: Random, radius: number): number[] {
  const direction = times(3, normal);
  return direction.map((x) => (x * radius) / Math.hypot(...direction));
}
/** Unit gaussians, evenly around a circle. */
const around =
  (count: number, radius: number): Shape =>
  (r, i) => [1 + (i % count), ...blurred(r, 1, polar(radius, (TURN * (i % count)) / count))];
/** Curves given by their place at t from 0 to 1. */
const curves =
  (count: number, spread: number, at: (t: number, curve: number) => number[]): Shape =>
  (r, i) => [1 + (i % count), ...blurred(r, spread, at(r.uniform(), i % count))];
const zigzags = curves(3, 0.04, (t, curve) => [6 * t, Math.abs(((6 * t) % 2) - 1) + 0.9 * curve]);

export const SHAPES: Record<string, [shape: Shape, sizes: number[]]> = {
  gaussian1: [gaussian(1), [200, 5000]],
  gaussian2: [gaussian(2), [30, 300, 3000, 30_000]],
  gaussian5: [gaussian(5), [300, 3000]],
  gaussian30: [gaussian(30), [1000]],
  interval: [cube(1), [200, 5000]],
  square: [cube(2), [30, 300, 3000, 30_000]],
  cube3: [cube(3), [3000]],
  ring: [(r) => [1, ...blurred(r, 0.03, polar(1, TURN * r.uniform()))], [300, 3000]],
  heavyTails: [(r) => [1, ...times(2, r.normal).map((x) => x / Math.sqrt(r.uniform()))], [2000]],
  rounded: [(r) => [1, ...times(2, () => Math.round(3 * r.normal()))], [300, 5000]],
  farApart: [corners(2, 2, 20), [12, 30, 300]],
  touching2: [corners(2, 2, 4), [300, 3000]],
  blobs5: [corners(5, 5, 6), [250, 2500]],
  blobs30: [corners(6, 30, 8), [300, 3000]],
  grid25: [grid(5, 4.5), [1500, 6000]],
  grid100: [grid(10, 6), [4000, 50_000]],
  moons: [moons, [200, 2000]],
  rings: [rings, [900, 6000]],
  links: [
    (r, i) => {
      const [x, y] = polar(1, TURN * r.uniform());
      return [1 + (i % 2), ...blurred(r, 0.06, i % 2 ? [x, y, 0] : [x + 1, 0, y])];
    },
    [1000],
  ],
  spirals: [
    (r, i) => {
      const along = 1 + 8 * Math.sqrt(r.uniform());
      return [1 + (i % 2), ...blurred(r, 0.2, polar(along, along + Math.PI * (i % 2)))];
    },
    [800, 5000],
  ],
  bars: [(r, i) => [1 + (i % 4), 12 * r.uniform(), 3 * (i % 4) + 0.4 * r.normal()], [600, 4000]],
  spreads: [
    (r, i) => [
      1 + (i % 3),
      ...blurred(
        r,
        [0.3, 1, 2.5][i % 3],
        [
          [0, 0],
          [5, 0],
          [3, 10],
        ][i % 3],
      ),
    ],
    [450, 4500],
  ],
  sizes: [
    (r, i) => (i % 25 < 2 ? [2 + (i % 25), ...blurred(r, 0.5, [6, 6 * (i % 25) - 3])] : [1, ...times(2, r.normal)]),
    [1000],
  ],
  inNoise: [
    (r, i) => (i % 10 < 3 ? [0, ...times(2, () => 24 * r.uniform() - 8)] : grid(2, 8)(r, Math.floor(i / 10))),
    [600, 6000],
  ],
  ellipse: [(r) => [1, 5 * r.normal(), r.normal()], [200, 2000]],
  smallPair: [around(2, 2.5), [40, 120]],
  smallTrio: [around(3, 3.3), [45, 150]],
  twoLevels: [
    (r, i) => {
      const [[x, y], [dx, dy]] = [polar(20, (TURN * Math.floor(i / 3)) / 3), polar(3, (TURN * i) / 3)];
      return [1 + (i % 9), ...blurred(r, 1, [x + dx, y + dy])];
    },
    [450, 2700],
  ],
  slanted: [
    (r, i) => {
      const [label, x, y] = around(3, 3.5)(r, i);
      return [label, 0.6 * x - 0.4 * y, 0.8 * y - 0.6 * x];
    },
    [300, 1500],
  ],
  bridged: [
    (r, i) => (i % 40 ? [1 + (i % 2), ...disc(r, [3 * (i % 2), 0])] : [0, 1 + r.uniform(), 0.03 * r.normal()]),
    [400, 2000],
  ],
  sparseMoon: [(r, i) => moons(r, Number(i % 4 === 0)), [400]],
  zigzags: [zigzags, [250, 1000]],
  zigzagsInNoise: [(r, i) => (i % 8 ? zigzags(r, i) : [0, 6 * r.uniform(), 3.8 * r.uniform() - 0.5]), [2000]],
  waves: [curves(4, 0.03, (t, curve) => [10 * t, Math.sin(10 * t) + 1.3 * curve]), [600, 6000]],
  unevenRings: [curves(3, 0.04, (t, curve) => polar(1 + curve, TURN * t + Math.sin(3 * TURN * t) / 4)), [600, 4000]],
  helices: [curves(2, 0.08, (t, curve) => [...polar(1, 12 * t + Math.PI * curve), 6 * t]), [400, 1500]],
  stripes: [(r, i) => [1 + (i % 2), 10 * r.uniform(), 1.3 * (i % 2) + r.uniform()], [600, 4000]],
  coreInShell: [(r, i) => [1 + (i % 2), ...blurred(r, 0.05, sphere(r, i % 2))], [300, 5000]],
};

export function drawShape(name: string, count: number, seed = 1): { rows: number[][]; labels: Float64Array } {
  const random = seededRandom(seed);
  const drawn = Array.from({ length: count }, (_, i) => SHAPES[name][0](random, i));
  return { rows: drawn.map((point) => point.slice(1)), labels: Float64Array.from(drawn, ([label]) => label) };
}
