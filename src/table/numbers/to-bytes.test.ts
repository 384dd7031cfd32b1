import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/random';
import { NUMBER_BYTES, numberToBytes } from './to-bytes';

const bytes = new Uint8Array(3 + NUMBER_BYTES);
const view = new DataView(bytes.buffer);
const written = (x) => String.fromCharCode(...bytes.subarray(3, numberToBytes(x, view, 3)));

function stepped(x, steps) {
  const float = Float64Array.of(x);
  new BigInt64Array(float.buffer)[0] += BigInt(steps);
  return float[0];
}

test('numbers of every length and size are written as String writes them', () => {
  const { uniform } = seededRandom(1);
  const wrong = [];
  for (let k = 0; k < 40_000; k++) {
    const x = (uniform() - 0.3 + uniform() * 2 ** -30) * 10 ** Math.floor(uniform() * 28 - 9);
    const short = Number(x.toPrecision(1 + (k % 17)));
    const all = [x, short, stepped(short, 1), stepped(short, -1), Math.fround(x), Math.round(x), Math.round(x) / 1024];
    wrong.push(...all.filter((each) => written(each) !== String(each)));
  }
  expect(wrong).toEqual([]);
});

test('so are those beside a power of two or of ten, and the extremes', () => {
  const powers = Array.from({ length: 120 }, (_, k) => [2 ** (k - 60), Number(`1e${k - 60}`)]).flat();
  const near = powers.flatMap((x) => [-3, -2, -1, 0, 1, 2, 3].map((steps) => stepped(x, steps)));
  const all = [...near, 0, -0, 2 ** 31 - 1, -(2 ** 31), Number.MIN_VALUE, -Number.MAX_VALUE, 0.1 + 0.2];
  expect(all.map(written)).toEqual(all.map(String));
});
