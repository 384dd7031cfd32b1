/**
 * The distance within which sampled points have a given number of pairs, for the default d_cut. Positive squared
 * distances go into a histogram over their leading bits, and the search radius shrinks to the last bin still needed.
 */
import { copiesAt } from './copies';
import { distanceOf, loadSample, nearest, queryAt, SLACK } from './distance';
import { RECORD_BYTES, floatOf, intOf, leafHolding, measured, nodeBytes, RIGHT, ROOT } from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { measureWithin, prepareMeasures } from './shortcuts';

/** For each bin, two floats: its number of pairs and its largest squared distance. */
let bins: i32 = 0;
let wanted: f64 = 0;
let found: f64 = 0;
let zeros: f64 = 0;
let lastBin: i32 = 0;
let radius2: f64 = 0;
/** How many copies the current sample stands for. */
let share: f64 = 0;

function record(q: i32, leaf: i32): void {
  storeInt(intOf, q);
  prepareMeasures(leaf, intOf, 1);
  const bytes = measureWithin(0, q, leaf, radius2);
  for (let at = measured; at !== measured + bytes; at += 8) {
    const d2 = loadFloat(at);
    if (d2 >= radius2) continue;
    const copies = share * copiesAt(leaf, (at - measured) >> 3);
    if (d2 === 0) {
      zeros += copies;
      continue;
    }
    const bin = loadInt(at + 4) >> 12;
    storeFloat(bins + bin * 16, loadFloat(bins + bin * 16) + copies);
    if (d2 > loadFloat(bins + bin * 16 + 8)) storeFloat(bins + bin * 16 + 8, d2);
    if (bin > lastBin) lastBin = bin;
    found += copies;
  }
  if (found >= wanted) shrinkTo(wanted);
}

function shrinkTo(pairs: f64): void {
  while (found - loadFloat(bins + lastBin * 16) >= pairs) {
    found -= loadFloat(bins + lastBin * 16);
    lastBin--;
  }
  // The radius becomes the first float of the next bin.
  storeInt(floatOf, 0);
  storeInt(floatOf + 4, (lastBin + 1) << 12);
  radius2 = loadFloat(floatOf);
}

function visit(q: i32, node: i32): void {
  const right = loadInt(node + RIGHT);
  if (right === 0) {
    record(q, node);
    return;
  }
  const query = queryAt(q);
  const left = node + nodeBytes;
  const toLeft = nearest(query, query, left) * (1 - SLACK);
  const toRight = nearest(query, query, right) * (1 - SLACK);
  if (toLeft <= toRight && toLeft < radius2) visit(q, left);
  if (toRight < radius2) visit(q, right);
  if (toLeft > toRight && toLeft < radius2) visit(q, left);
}

function resume(search: i32, pairs: f64): void {
  bins = search + RECORD_BYTES;
  wanted = pairs;
  found = loadFloat(search);
  zeros = loadFloat(search + 8);
  lastBin = loadInt(search + 16);
  radius2 = Infinity;
  if (found >= wanted) shrinkTo(wanted);
}

/**
 * Records the pairs of samples `from` to `to`, in a search for `pairs` pairs. `shares` says how many copies each sample
 * stands for. One batch at a time.
 */
export function recordShortDistances(from: i32, to: i32, samples: i32, shares: i32, search: i32, pairs: f64): void {
  resume(search, pairs);
  for (let s = from; s < to; s++) {
    const position = loadInt(samples + s * 4);
    const before = zeros;
    share = loadFloat(shares + s * 8);
    visit(loadSample(leafHolding(position), position), loadInt(ROOT));
    // One copy is the sample itself.
    zeros = zeros - share > before ? zeros - share : before;
  }
  storeFloat(search, found);
  storeFloat(search + 8, zeros);
  storeInt(search + 16, lastBin);
}

/** The distance, or 0 if all points are equal. Pairs of equal points count for up to half of those wanted. */
export function shortDistance(search: i32, pairs: f64): f64 {
  resume(search, pairs);
  if (found === 0) return 0;
  shrinkTo(zeros < wanted / 2 ? wanted - zeros : wanted / 2);
  return distanceOf(loadFloat(bins + lastBin * 16 + 8));
}
