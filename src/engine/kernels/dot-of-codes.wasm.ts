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
