import { expect, test } from 'vitest';
import { expectToSurviveMangling, featureRows, readText } from '../../testing/text-tables';

const file = (kind, lines) => `%%MatrixMarket matrix ${kind}\n% a comment\n${lines.replaceAll('/', '\n')}\n`;
// prettier-ignore
const MATRICES = [
  ['coordinate integer general', '2 3 3/1 1 5/2 3 7/1 1 1', [[6, 0, 0], [0, 0, 7]]],
  ['coordinate real symmetric', '2 2 2/1 1 1.5e0/2 1 -2', [[1.5, -2], [-2, 0]]],
  ['coordinate pattern general', '2 2 2/1 2/2 2', [[0, 1], [0, 1]]],
  ['array real general', '2 3/1/2/3/4/5/6', [[1, 3, 5], [2, 4, 6]]],
  ['array real symmetric', '2 2/1/2/3', [[1, 2], [2, 3]]],
  ['array real skew-symmetric', '3 3/1/2/3', [[0, -1, -2], [1, 0, -3], [2, 3, 0]]],
];

test.each(MATRICES)('%s is a table, either way round', async (kind, lines, rows) => {
  expect(featureRows(await readText(file(kind, lines)))).toEqual(rows);
  const columns = rows[0].map((_, c) => rows.map((row) => row[c]));
  expect(featureRows(await readText(file(kind, lines), { transpose: true }))).toEqual(columns);
});

test('a full matrix may hold distances, but the zeros of a sparse graph are none', async () => {
  const full = await readText(file('coordinate real symmetric', '3 3 3/2 1 1/3 1 3/3 2 2'));
  expect([...full.distances.matrix]).toEqual([0, 1, 3, 1, 0, 2, 3, 2, 0]);
  const graph = file('coordinate real symmetric', '4 4 2/2 1 1/4 3 2');
  expect((await readText(graph)).distances).toBeUndefined();
  await expect(readText(graph, { layout: 'matrix' })).rejects.toThrow(/sparse/);
});

test.each([
  ['coordinate complex general', '1 1 1/1 1 1 1', /complex/],
  ['coordinate real general', '2 2 2/1 1 1', /ends before all its entries/],
  ['coordinate real general', '2 2 1/1 1 1/2 2 1', /Line 5 has more entries/],
  ['coordinate real general', '2 2 1/0 1 1', /Line 4.*outside/],
  ['coordinate real general', '40000000 40000 0', /limit|memory/],
])('a faulty %s is refused with the cause (%#)', async (kind, lines, message) => {
  await expect(readText(file(kind, lines))).rejects.toThrow(message);
});

test('mangled matrices end in a table or a plain message', () =>
  expectToSurviveMangling(MATRICES.map(([kind, lines]) => file(kind, lines))));
