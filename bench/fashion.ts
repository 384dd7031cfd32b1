/** Fashion-MNIST (Xiao, Rasul and Vollgraf, Zalando Research), from the folder of its four IDX files that FASHION_MNIST names. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Points } from '../src/engine/points';

const FOLDER = process.env.FASHION_MNIST ?? '/usr/share/datasets/fashion-mnist';
const PIXELS = 784;

/** The training part and then the test part, without the files' headers. */
const bytesOf = (kind: string, header: number): Buffer =>
  Buffer.concat(
    ['train', 't10k'].map((part) => gunzipSync(readFileSync(`${FOLDER}/${part}-${kind}-ubyte.gz`)).subarray(header)),
  );

export function fashionMnist(rows = 70_000): { points: Points; classes: Int32Array } {
  return {
    points: { data: new Float64Array(bytesOf('images-idx3', 16).subarray(0, rows * PIXELS)), dims: PIXELS },
    classes: new Int32Array(bytesOf('labels-idx1', 8).subarray(0, rows)),
  };
}
