import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { seededRandom } from '../engine/random';
import { messyText } from '../testing/messy-text';
import { Engine } from '../workers/engine';
import { collect } from './chunks';
import { scanPiece } from './delimited/scan-piece';
import { lineBreaksIn } from './lines';
import { doPackedPiece } from './piece-work';
import { readTable } from './read';
import { writeLabelled } from './write';

vi.mock('./delimited/scan-piece', { spy: true });

const engine = new Engine({ workers: 2 });
afterAll(() => engine.close());

const here = (pieceBytes) => ({ threads: 2, pieceBytes, runPiece: doPackedPiece });
const encoded = (text, seed) => Buffer.from(seed % 7 ? text : `\uFEFF${text}`, seed % 7 ? 'utf8' : 'utf16le');
const read = (bytes, pool) => readTable({ name: '', bytes }, {}, undefined, pool);

/** All that reading gives, or its message. */
async function reading(bytes, pool) {
  try {
    const { rowCount, columns, notes, reading, lineOf, cells } = await read(bytes, pool);
    const rows = Array.from({ length: rowCount }, (_, row) => [lineOf(row), ...cells(row)].join('¦'));
    return { rows, columns, notes, reading };
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

async function recordByRecord(bytes) {
  scanPiece.mockImplementation(() => ({ starts: [], values: [], runs: [] }));
  return reading(bytes).finally(() => scanPiece.mockReset());
}

/** Results of every kind, for the rows that are points. */
function resultFor({ rowCount }, seed) {
  const { uniform } = seededRandom(seed);
  const all = Int32Array.from({ length: rowCount }, (_, row) => row);
  const rows = seed % 2 ? all.filter((row) => row === 0 || uniform() < 0.8) : null;
  const labels = (rows ?? all).map(() => Math.floor(uniform() * 4) - 1);
  const [rho, delta] = [0, 1].map(() => Float64Array.from(labels, () => 10 ** (30 * uniform() - 10)));
  delta[0] = Infinity;
  const tree = { rho, delta, parent: labels.map((_, point) => point - 1) };
  return { labels, rows, tree, centers: [0, 1, 2], names: seed % 3 ? undefined : ['=a', 'b,"é"'] };
}

async function written(table, seed, pool) {
  const options = { format: seed % 4 ? 'csv' : 'tsv', raw: seed % 5 === 0, clusters: seed % 11 ? undefined : [-1, 2] };
  return Buffer.from(await collect(writeLabelled(table, resultFor(table, seed), options, undefined, pool))).toString();
}

const cellByCell = (table, seed) => written({ ...(table.whole ?? table), delimited: undefined }, seed);

test('reading in pieces gives the rows, lines, numbers, notes and errors of reading record by record', async () => {
  let [plainRows, errors] = [0, 0];
  for (let seed = 1; seed <= 250; seed++) {
    const bytes = encoded(messyText(seed), seed);
    const expected = await recordByRecord(bytes);
    expect(await reading(bytes, here([1, 40, 300, 1e6][seed % 4])), `seed ${seed}`).toEqual(expected);
    for (const { value } of scanPiece.mock.results) plainRows += value.starts.length;
    if (/^InputError: Line \d+/.test(expected)) errors++;
  }
  expect(plainRows).toBeGreaterThan(10_000);
  expect(errors).toBeGreaterThan(5);
});

test('writing in pieces gives the bytes of writing cell by cell', async () => {
  let compared = 0;
  for (let seed = 1; seed <= 250; seed++) {
    const table = await read(encoded(messyText(seed), seed)).catch(() => undefined);
    if (!table) continue;
    expect(await written(table, seed, here([1, 200, 1e6][seed % 3])), `seed ${seed}`).toBe(
      await cellByCell(table, seed),
    );
    compared++;
  }
  expect(compared).toBeGreaterThan(100);
});

const LONG = Buffer.from(
  `x,y,note\n${Array.from({ length: 900 }, (_, k) => `${k / 7},${-k},"a\n1,2,${k}"\n${k},1,b\n`).join('')}`,
);

test('workers read and write the same', async () => {
  const runPiece = vi.fn(engine.runPiece);
  const pool = { threads: 2, pieceBytes: 200, runPiece };
  expect(await reading(LONG, pool)).toEqual(await recordByRecord(LONG));
  const table = await read(LONG);
  expect(await written(table, 3, pool)).toBe(await cellByCell(table, 3));
  expect(new Set(runPiece.mock.calls.map(([work]) => work))).toEqual(new Set(['scan', 'print']));
  expect(runPiece.mock.settledResults.filter(({ type }) => type !== 'fulfilled')).toEqual([]);
});

test('workers need no shared memory', async () => {
  vi.stubGlobal('crossOriginIsolated', false);
  onTestFinished(vi.unstubAllGlobals);
  const runPiece = vi.fn(engine.runPiece);
  expect(await reading(LONG, { threads: 2, pieceBytes: 200, runPiece })).toEqual(await recordByRecord(LONG));
  expect(new Set(runPiece.mock.calls.map(([, , parcel]) => parcel))).toEqual(new Set([undefined]));
  expect(runPiece.mock.settledResults.filter(({ type }) => type !== 'fulfilled')).toEqual([]);
});

test('the calling thread takes over from workers that fail', async () => {
  let calls = 0;
  const runPiece = (...args) => (++calls > 9 ? Promise.reject(new Error('gone')) : doPackedPiece(...args));
  expect(await reading(LONG, { ...here(200), runPiece })).toEqual(await recordByRecord(LONG));
  expect(calls).toBeGreaterThan(9);
});

test('line breaks are counted wherever the bytes start and end', () => {
  const { uniform } = seededRandom(1);
  const all = Uint8Array.from({ length: 5000 }, (_, at) =>
    at > 2500 ? 10 : [10, 13, 11, 138, 141, 0][Math.floor(uniform() * 6)],
  );
  for (let start = 0; start < 12; start++) {
    for (const length of [0, 1, 2, 3, 4, 5, 7, 8, 9, 13, 1024, 1027, 4900]) {
      const bytes = all.subarray(start, start + length);
      expect(lineBreaksIn(bytes)).toBe(String.fromCharCode(...bytes).split(/\r\n|\r|\n/).length - 1);
    }
  }
});
