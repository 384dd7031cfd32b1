// dot-of-codes.ts as WebAssembly instructions.

// @inline
export function dotOfCodes(a: i32, b: i32, bytes: i32): i32 {
  const end = a + bytes;
  let even = i32x4.splat(0);
  let odd = even;
  do {
    even = i32x4.add(even, i32x4.dot_i16x8_s(v128.load(a), v128.load(b)));
    odd = i32x4.add(odd, i32x4.dot_i16x8_s(v128.load(a, 16), v128.load(b, 16)));
    even = i32x4.add(even, i32x4.dot_i16x8_s(v128.load(a, 32), v128.load(b, 32)));
    odd = i32x4.add(odd, i32x4.dot_i16x8_s(v128.load(a, 48), v128.load(b, 48)));
    a += 64;
    b += 64;
  } while (a !== end);
  even = i32x4.add(even, odd);
  even = i32x4.add(even, i32x4.shuffle(even, even, 2, 3, 0, 1));
  return i32x4.extract_lane(even, 0) + i32x4.extract_lane(even, 1);
}

// @inline
function twoSteps(sum: v128, x: v128, y: v128, at: i32): v128 {
  return i32x4.add(sum, i32x4.add(i32x4.dot_i16x8_s(v128.load(at), x), i32x4.dot_i16x8_s(v128.load(at, 16), y)));
}

/** Four at a time, which share the loads of `a` and the adding up of their lanes. */
export function dotsOfCodes(a: i32, list: i32, count: i32, bytes: i32, out: i32): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const b0 = load<i32>(list + i * 4);
    const b1 = load<i32>(list + i * 4, 4);
    const b2 = load<i32>(list + i * 4, 8);
    const b3 = load<i32>(list + i * 4, 12);
    let s0 = i32x4.splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0;
    let at = 0;
    do {
      const x = v128.load(a + at);
      const y = v128.load(a + at, 16);
      s0 = twoSteps(s0, x, y, b0 + at);
      s1 = twoSteps(s1, x, y, b1 + at);
      s2 = twoSteps(s2, x, y, b2 + at);
      s3 = twoSteps(s3, x, y, b3 + at);
      at += 32;
    } while (at !== bytes);
    s0 = i32x4.add(i32x4.shuffle(s0, s1, 0, 4, 1, 5), i32x4.shuffle(s0, s1, 2, 6, 3, 7));
    s2 = i32x4.add(i32x4.shuffle(s2, s3, 0, 4, 1, 5), i32x4.shuffle(s2, s3, 2, 6, 3, 7));
    v128.store(out + i * 4, i32x4.add(i32x4.shuffle(s0, s2, 0, 1, 4, 5), i32x4.shuffle(s0, s2, 2, 3, 6, 7)));
  }
  for (; i < count; i++) store<i32>(out + i * 4, dotOfCodes(a, load<i32>(list + i * 4), bytes));
}
