// spatial/umap/forces.ts as WebAssembly instructions, with an edge in each lane. It is a module of its own.

const A: f32 = 1.6;
const B: f32 = 0.875;
const PUSHES = 5;

// @inline
function power(squared: v128): v128 {
  return i32x4.add(i32x4.sub(squared, i32x4.shr_u(squared, 3)), i32x4.splat(0x07f00000));
}

// @inline
function squaredLength(x: v128, y: v128, floor: f32): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.splat(floor));
}

// @inline
function clipped(push: v128): v128 {
  return f32x4.pmin(f32x4.pmax(push, f32x4.splat(-4)), f32x4.splat(4));
}

// @inline
function twoPlaces(a: i32, b: i32): v128 {
  return v128.load64_lane(b, v128.load64_zero(a), 1);
}

/** Adds the two halves of `moves` to two places, which may be the same. */
// @inline
function moveTwo(a: i32, b: i32, moves: v128): void {
  v128.store64_lane(a, f32x4.add(v128.load64_zero(a), moves), 0);
  v128.store64_lane(b, f32x4.add(v128.load64_splat(b), moves), 1);
}

/** The places lie at address 0. The other arguments but `rate` are the addresses at which two arrays begin and end. */
export function applyForces(edges: i32, edgesEnd: i32, pushers: i32, pushersEnd: i32, rate: f32): void {
  const one = f32x4.splat(1);
  const pullRate = f32x4.splat(2 * A * B * rate);
  let pusher = pushers;
  for (let at = edges; at < edgesEnd; at += 32) {
    const h0 = load<i32>(at) << 3,
      t0 = load<i32>(at, 4) << 3,
      h1 = load<i32>(at, 8) << 3,
      t1 = load<i32>(at, 12) << 3,
      h2 = load<i32>(at, 16) << 3,
      t2 = load<i32>(at, 20) << 3,
      h3 = load<i32>(at, 24) << 3,
      t3 = load<i32>(at, 28) << 3;
    const early = twoPlaces(h0, h1);
    const late = twoPlaces(h2, h3);
    const toEarly = f32x4.sub(twoPlaces(t0, t1), early);
    const toLate = f32x4.sub(twoPlaces(t2, t3), late);
    const dx = f32x4.shuffle(toEarly, toLate, 0, 2, 4, 6);
    const dy = f32x4.shuffle(toEarly, toLate, 1, 3, 5, 7);
    const length = squaredLength(dx, dy, 1e-12);
    const raised = power(length);
    const share = f32x4.div(
      f32x4.mul(pullRate, raised),
      f32x4.mul(length, f32x4.add(one, f32x4.mul(f32x4.splat(A), raised))),
    );
    const pullX = f32x4.mul(share, dx);
    const pullY = f32x4.mul(share, dy);

    const x = f32x4.shuffle(early, late, 0, 2, 4, 6);
    const y = f32x4.shuffle(early, late, 1, 3, 5, 7);
    let pushX = f32x4.splat(0);
    let pushY = pushX;
    for (let push = 0; push < PUSHES; push++) {
      const awayX = f32x4.sub(x, v128.load(pusher));
      const awayY = f32x4.sub(y, v128.load(pusher, 16));
      const squared = squaredLength(awayX, awayY, 0.001);
      const unlike = f32x4.add(one, f32x4.mul(f32x4.splat(A), power(squared)));
      const force = f32x4.div(f32x4.splat(2 * B), f32x4.mul(squared, unlike));
      pushX = f32x4.add(pushX, f32x4.mul(force, awayX));
      pushY = f32x4.add(pushY, f32x4.mul(force, awayY));
      pusher += 32;
      if (pusher === pushersEnd) pusher = pushers;
    }

    const moveX = f32x4.add(pullX, f32x4.mul(f32x4.splat(rate), clipped(pushX)));
    const moveY = f32x4.add(pullY, f32x4.mul(f32x4.splat(rate), clipped(pushY)));
    moveTwo(h0, h1, f32x4.shuffle(moveX, moveY, 0, 4, 1, 5));
    moveTwo(h2, h3, f32x4.shuffle(moveX, moveY, 2, 6, 3, 7));
    moveTwo(t0, t1, f32x4.neg(f32x4.shuffle(pullX, pullY, 0, 4, 1, 5)));
    moveTwo(t2, t3, f32x4.neg(f32x4.shuffle(pullX, pullY, 2, 6, 3, 7)));
  }
}
