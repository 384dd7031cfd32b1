// sift-heads.ts as WebAssembly instructions.

// @inline
function squaredGaps(low: i32, high: i32, box: i32): v128 {
  const below = i16x8.sub(v128.load(box), v128.load(high));
  const gaps = i16x8.max_s(i16x8.max_s(below, i16x8.sub(v128.load(low), v128.load(box, 64))), i16x8.splat(0));
  return i32x4.dot_i16x8_s(gaps, gaps);
}

// @inline
export function distanceToBox(low: i32, high: i32, box: i32): i32 {
  let sums = i32x4.add(
    i32x4.add(squaredGaps(low, high, box), squaredGaps(low + 16, high + 16, box + 16)),
    i32x4.add(squaredGaps(low + 32, high + 32, box + 32), squaredGaps(low + 48, high + 48, box + 48)),
  );
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

/** A bit for each of eight points that is below the bound. */
// @inline
function bitsOf(first: v128, second: v128, lengths: i32, bounds: v128): i32 {
  const a = i32x4.lt_s(i32x4.sub(v128.load(lengths), i32x4.add(first, first)), bounds);
  const b = i32x4.lt_s(i32x4.sub(v128.load(lengths, 16), i32x4.add(second, second)), bounds);
  return i16x8.bitmask(i16x8.narrow_i32x4_s(a, b));
}

export function siftHeads(head: i32, cell: i32, size: i32, bound: i32, out: i32): i32 {
  const bounds = i32x4.splat(bound);
  const zero = i32x4.splat(0);
  let found = 0;
  for (let first = 0, at = cell; first < size; first += 32) {
    let a = zero,
      b = zero,
      c = zero,
      d = zero,
      e = zero,
      f = zero,
      g = zero,
      h = zero;
    let pair = head;
    do {
      const x = v128.load32_splat(pair);
      a = i32x4.add(a, i32x4.dot_i16x8_s(v128.load(at), x));
      b = i32x4.add(b, i32x4.dot_i16x8_s(v128.load(at, 16), x));
      c = i32x4.add(c, i32x4.dot_i16x8_s(v128.load(at, 32), x));
      d = i32x4.add(d, i32x4.dot_i16x8_s(v128.load(at, 48), x));
      e = i32x4.add(e, i32x4.dot_i16x8_s(v128.load(at, 64), x));
      f = i32x4.add(f, i32x4.dot_i16x8_s(v128.load(at, 80), x));
      g = i32x4.add(g, i32x4.dot_i16x8_s(v128.load(at, 96), x));
      h = i32x4.add(h, i32x4.dot_i16x8_s(v128.load(at, 112), x));
      at += 128;
      pair += 4;
    } while (pair !== head + 64);
    const lengths = cell + 4096 + first * 4;
    let bits =
      bitsOf(a, b, lengths, bounds) |
      (bitsOf(c, d, lengths + 32, bounds) << 8) |
      (bitsOf(e, f, lengths + 64, bounds) << 16) |
      (bitsOf(g, h, lengths + 96, bounds) << 24);
    if (size - first < 32) bits &= (1 << (size - first)) - 1;
    for (; bits !== 0; bits &= bits - 1) store<i32>(out + 4 * found++, first + ctz(bits));
  }
  return found;
}
