/**
 * UMAP's forces, where two points at distance d are alike by 1 / (1 + A · d^2B). Each edge pulls its ends together, and a
 * few random points push its first end. kernels/umap-forces.wasm.ts does the same, to the bit, and stands in for this
 * wherever WebAssembly runs.
 */
import { bytesOfHex } from '../../runtime/embedded';
import { hex } from '../../runtime/umap-forces.generated';

const round = Math.fround;

/** Close to UMAP's usual 1.58 and 0.895, but with a power that takes only a shift. */
const A = round(1.6);
const B = 0.875;
const PUSHES = 5;
const LONGEST_PUSH = 4;
/** These are added to a squared distance, which may be 0. */
const [PULL_FLOOR, PUSH_FLOOR] = [round(1e-12), round(0.001)];

/** Edges and pushers are taken in groups of this many. */
export const LANES = 4;

export interface Forces {
  /** x and y for each point. */
  places: Float32Array;
  /** The two ends of each edge. */
  edges: Int32Array;
  /** For each group of pushers, their x and then their y. They are taken in turn, round and round. */
  pushers: Float32Array;
  /** Moves the places by the first `count` edges, a whole number of groups. `rate` scales every move. */
  apply(count: number, rate: number): void;
}

type Lengths = Record<'places' | 'edges' | 'pushers', number>;

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** To the power B, within 6%: a float's bits, read as a whole number, are nearly its logarithm. */
function power(squared: number): number {
  float[0] = squared;
  bits[0] += 0x07f00000 - (bits[0] >>> 3);
  return float[0];
}

const squaredLength = (x: number, y: number, floor: number): number =>
  round(round(round(x * x) + round(y * y)) + floor);
const unlikeness = (raised: number): number => round(1 + round(A * raised));
const clipped = (push: number): number => Math.min(Math.max(push, -LONGEST_PUSH), LONGEST_PUSH);

export function forcesInScript(lengths: Lengths): Forces {
  const [places, pushers] = [new Float32Array(lengths.places), new Float32Array(lengths.pushers)];
  const edges = new Int32Array(lengths.edges);
  // By end, lane and axis. A group's moves are all worked out before any is made.
  const moves = new Float32Array(2 * LANES * 2);

  function workOut(edge: number, lane: number, rate: number): void {
    const [head, tail] = [2 * edges[2 * (edge + lane)], 2 * edges[2 * (edge + lane) + 1]];
    const [x, y] = [places[head], places[head + 1]];
    const [dx, dy] = [round(places[tail] - x), round(places[tail + 1] - y)];
    const length = squaredLength(dx, dy, PULL_FLOOR);
    const raised = power(length);
    const pullRate = round(round(2 * A * B) * rate);
    const share = round(round(pullRate * raised) / round(length * unlikeness(raised)));
    let [pushX, pushY] = [0, 0];
    for (let push = 0; push < PUSHES; push++) {
      const at = ((2 * (edge * PUSHES + push * LANES)) % pushers.length) + lane;
      const [awayX, awayY] = [round(x - pushers[at]), round(y - pushers[at + LANES])];
      const squared = squaredLength(awayX, awayY, PUSH_FLOOR);
      const force = round((2 * B) / round(squared * unlikeness(power(squared))));
      pushX = round(pushX + round(force * awayX));
      pushY = round(pushY + round(force * awayY));
    }
    moves[2 * lane] = round(share * dx) + round(rate * clipped(pushX));
    moves[2 * lane + 1] = round(share * dy) + round(rate * clipped(pushY));
    moves[2 * (LANES + lane)] = -share * dx;
    moves[2 * (LANES + lane) + 1] = -share * dy;
  }

  function apply(count: number, rate: number): void {
    for (let edge = 0; edge < count; edge += LANES) {
      for (let lane = 0; lane < LANES; lane++) workOut(edge, lane, round(rate));
      for (let end = 0, move = 0; end < 2; end++) {
        for (let lane = 0; lane < LANES; lane++) {
          const at = 2 * edges[2 * (edge + lane) + end];
          places[at] += moves[move++];
          places[at + 1] += moves[move++];
        }
      }
    }
  }
  return { places, edges, pushers, apply };
}

/** Rejects where WebAssembly is absent, forbidden, without SIMD or refused its memory. */
export async function forcesInWebAssembly(lengths: Lengths): Promise<Forces> {
  const [edgesAt, pushersAt] = [4 * lengths.places, 4 * (lengths.places + lengths.edges)];
  const end = pushersAt + 4 * lengths.pushers;
  const pages = Math.ceil(end / 2 ** 16);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { instance } = await WebAssembly.instantiate(bytesOfHex(hex), { env: { memory } });
  const applyForces = instance.exports.applyForces as (...addressesAndRate: number[]) => void;
  return {
    places: new Float32Array(memory.buffer, 0, lengths.places),
    edges: new Int32Array(memory.buffer, edgesAt, lengths.edges),
    pushers: new Float32Array(memory.buffer, pushersAt, lengths.pushers),
    apply: (count, rate) => applyForces(edgesAt, edgesAt + 8 * count, pushersAt, end, rate),
  };
}

export const forcesFor = (lengths: Lengths): Promise<Forces> =>
  forcesInWebAssembly(lengths).catch(() => forcesInScript(lengths));
