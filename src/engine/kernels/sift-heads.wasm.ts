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

// @inline
function isBelow(dots: v128, lengths: v128, bounds: v128): v128 {
  return i32x4.lt_s(i32x4.sub(lengths, i32x4.add(dots, dots)), bounds);
}

/** A bit for each of sixteen points that is below the probe's bound. */
// @inline
function bitsOf(a: v128, b: v128, c: v128, d: v128, lengths: i32, probe: i32): u64 {
  const bounds = v128.load32_splat(probe, 4);
  const low = i16x8.narrow_i32x4_s(isBelow(a, v128.load(lengths), bounds), isBelow(b, v128.load(lengths, 16), bounds));
  const high = i16x8.narrow_i32x4_s(
    isBelow(c, v128.load(lengths, 32), bounds),
    isBelow(d, v128.load(lengths, 48), bounds),
  );
  return u64(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)));
}

// @inline
function listBits(bits: u64, out: i32): i32 {
  let found = 0;
  for (; bits !== 0; bits &= bits - 1) store<i32>(out + 4 * found++, i32(ctz(bits)));
  return found;
}

/** The two heads share each load of the cell's. */
export function siftHeads(probes: i32, cell: i32, size: i32, out: i32): i32 {
  const one = load<i32>(probes);
  const other = load<i32>(probes, 16);
  let bits: u64 = 0;
  let otherBits: u64 = 0;
  for (let first = 0; first < size; first += 16) {
    let a = i32x4.splat(0),
      b = a,
      c = a,
      d = a,
      e = a,
      f = a,
      g = a,
      h = a;
    let at = cell + (first >> 5) * 2048 + (first & 16) * 4;
    let pair = 0;
    do {
      const x = v128.load32_splat(one + pair);
      const y = v128.load32_splat(other + pair);
      let heads = v128.load(at);
      a = i32x4.add(a, i32x4.dot_i16x8_s(heads, x));
      e = i32x4.add(e, i32x4.dot_i16x8_s(heads, y));
      heads = v128.load(at, 16);
      b = i32x4.add(b, i32x4.dot_i16x8_s(heads, x));
      f = i32x4.add(f, i32x4.dot_i16x8_s(heads, y));
      heads = v128.load(at, 32);
      c = i32x4.add(c, i32x4.dot_i16x8_s(heads, x));
      g = i32x4.add(g, i32x4.dot_i16x8_s(heads, y));
      heads = v128.load(at, 48);
      d = i32x4.add(d, i32x4.dot_i16x8_s(heads, x));
      h = i32x4.add(h, i32x4.dot_i16x8_s(heads, y));
      at += 128;
      pair += 4;
    } while (pair !== 64);
    bits |= bitsOf(a, b, c, d, cell + 4096 + first * 4, probes) << first;
    otherBits |= bitsOf(e, f, g, h, cell + 4096 + first * 4, probes + 16) << first;
  }
  const present = u64.MAX_VALUE >> (64 - size);
  return listBits(bits & present, out) + 256 * listBits(otherBits & present, out + 256);
}
