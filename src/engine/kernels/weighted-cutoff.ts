/** cutoff-density.ts for points that have weights: ρ is the weight within d_cut. */
import { farthest, loadQueries, loadSample, measure, nearest, nearestBoxes, queryAt, setRho, SLACK } from './distance';
import {
  BOX,
  copiesIn,
  END,
  floatOf,
  leafAt,
  leafHolding,
  measured,
  nodeBytes,
  pointBytes,
  RIGHT,
  ROOT,
  spare,
  START,
  storedIn,
} from './layout';
import { bit, clear, loadFloat, loadInt, storeFloat } from './machine';

/** For each position and the one after the last, the weight of all positions before it, in whole parts. */
let sums: i32 = 0;
let radius2: f64 = 0;
let home: i32 = 0;
/** The weight within the radius of every query. */
let shared: f64 = 0;

// @inline
function weightOf(node: i32): f64 {
  return loadFloat(sums + loadInt(node + END) * 8) - loadFloat(sums + loadInt(node + START) * 8);
}

function weighLeaf(query: i32, leaf: i32): f64 {
  measure(query, leaf);
  if (copiesIn(leaf) > 1) return loadFloat(measured) <= radius2 ? weightOf(leaf) : 0;
  const before = sums + loadInt(leaf + START) * 8;
  const bytes = storedIn(leaf) * 8;
  let weight: f64 = 0;
  for (let i = 0; i < bytes; i += 8) {
    weight += (bit(loadFloat(measured + i) <= radius2) as f64) * (loadFloat(before + i + 8) - loadFloat(before + i));
  }
  return weight;
}

function weighNode(query: i32, node: i32): f64 {
  if (nearest(query, query, node) > radius2 * (1 + SLACK)) return 0;
  if (farthest(query, query, node) <= radius2 * (1 - SLACK)) return weightOf(node);
  const right = loadInt(node + RIGHT);
  return right === 0 ? weighLeaf(query, node) : weighNode(query, node + nodeBytes) + weighNode(query, right);
}

function visit(node: i32): void {
  if (nearestBoxes(home, node) > radius2 * (1 + SLACK)) return;
  if (farthest(home + BOX, home + BOX + pointBytes, node) <= radius2 * (1 - SLACK)) {
    shared += weightOf(node);
  } else if (loadInt(node + RIGHT) !== 0) {
    visit(node + nodeBytes);
    visit(loadInt(node + RIGHT));
  } else {
    for (let q = 0; q < storedIn(home); q++) {
      storeFloat(floatOf + q * 8, loadFloat(floatOf + q * 8) + weighNode(queryAt(q), node));
    }
  }
}

export function weightedCutoffDensity(from: i32, to: i32, cutoff2: f64, sumsAt: i32, partsPerUnit: f64): void {
  sums = sumsAt;
  radius2 = cutoff2;
  for (let index = from; index < to; index++) {
    home = leafAt(index);
    const count = loadQueries(home, spare);
    clear(floatOf, count * 8);
    shared = 0;
    visit(loadInt(ROOT));
    for (let q = 0; q < count; q++) setRho(home, q, (shared + loadFloat(floatOf + q * 8)) / partsPerUnit);
  }
}

/** Writes the parts within the radius of samples `from` to `to`, whose positions are at `samples`, to `out`. */
export function weighAround(from: i32, to: i32, samples: i32, cutoff2: f64, sumsAt: i32, out: i32): void {
  sums = sumsAt;
  radius2 = cutoff2;
  for (let s = from; s < to; s++) {
    const position = loadInt(samples + s * 4);
    storeFloat(out + s * 8, weighNode(queryAt(loadSample(leafHolding(position), position)), loadInt(ROOT)));
  }
}
