import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/random';
import { sampleGroups } from '../../engine/scores/group-sample';
import { tellingTerms } from '../../engine/scores/terms';
import { readTable } from '../read';
import { profileTable } from './profile';
import { descriptionsOf, formatShare } from './trait';

/** Row i is in cluster i mod `clusters`. */
async function profiled(count, clusters, columns, labelOf = (i) => i % clusters) {
  const { uniform, normal } = seededRandom(2);
  const oneOf = (text) => text.split(' ')[Math.floor(uniform() * text.split(' ').length)];
  const labels = Int32Array.from({ length: count }, (_, i) => labelOf(i));
  const lines = Array.from(labels, (label, row) =>
    Object.values(columns).map((cell) => cell({ label, row, uniform, normal, oneOf })),
  );
  const text = [Object.keys(columns), ...lines].map((cells) => cells.join('\t')).join('\n');
  const table = await readTable({ name: 'a.tsv', bytes: new TextEncoder().encode(text) }, { header: true });
  const profiles = await profileTable(table, { labels, clusters, rows: null, columns: [] });
  return { profiles, descriptions: descriptionsOf(profiles) };
}

const noise = ({ normal }) => normal().toFixed(3);

test('numbers are described by their side, and columns that say nothing are left out', async () => {
  const { descriptions } = await profiled(900, 3, {
    height: noise,
    spend: ({ label, normal }) => ([20, 0, 10][label] + normal()).toFixed(3),
    'age (years)': ({ label, normal }) => ([20, 50, 50][label] + 8 * normal()).toFixed(3),
  });
  expect(descriptions).toEqual(['high spend, low age', 'low spend', 'medium spend']);
});

test('categories are described by their shares, with the column where a value says nothing alone', async () => {
  const { profiles, descriptions } = await profiled(800, 4, {
    x: noise,
    town: ({ label, row, oneOf }) =>
      label === 0 && row % 20 > 0 ? 'Tübingen' : label === 1 ? oneOf('Graz Linz') : 'Ulm',
    smoker: ({ label }) => (label === 3 ? 'yes' : 'no'),
  });
  expect(profiles[0][0]).toMatchObject({ name: 'town', terms: [{ term: 'Tübingen', own: 0.8, others: 0 }] });
  expect(descriptions[0]).toBe('mostly Tübingen');
  expect(descriptions[1]).toMatch(/^mostly (Graz or Linz|Linz or Graz)$/);
  expect(descriptions[3]).toMatch(/^mostly smoker yes/);
});

test('free text gives its telling words, and not the common ones that longer texts have more of', async () => {
  const topics = ['refund invoice', 'Parcel courier', '天気 映画'];
  const filler = 'the a of and to my it is was for on with this that we you not but so at';
  const { profiles } = await profiled(600, 3, {
    x: noise,
    note: ({ label, oneOf }) =>
      `${Array.from({ length: label === 0 ? 30 : 4 }, () => oneOf(filler)).join(' ')} ${oneOf(topics[label])}です!`.replace(
        /(\w)です/,
        '$1',
      ),
  });
  const words = profiles.map(([{ terms }]) => terms.map(({ term }) => term).sort());
  expect(words).toEqual([
    ['invoice', 'refund'],
    ['courier', 'parcel'],
    ['です', '天気', '映画'],
  ]);
});

test('chance makes no category or word telling, even for small clusters and many values', async () => {
  const { profiles } = await profiled(600, 30, {
    x: noise,
    few: ({ oneOf }) => oneOf('red green blue'),
    many: ({ uniform }) => `shop ${Math.floor(80 * uniform())}`,
    name: ({ row }) => `customer ${row}`,
    note: ({ uniform }) =>
      Array.from(
        { length: 8 },
        () =>
          Math.floor(900 * uniform() ** 3)
            .toString(26)
            .replace(/\d/g, 'z') + 'w',
      ).join(' '),
  });
  expect(profiles.flat().filter(({ kind }) => kind !== 'numbers')).toEqual([]);
});

test('a telling category keeps a place among many columns that part the cluster fully', async () => {
  const parted = ({ label, normal }) => (100 * label + normal()).toFixed(3);
  const { profiles, descriptions } = await profiled(400, 2, {
    ...Object.fromEntries([...'abcde'].map((name) => [name, parted])),
    plan: ({ label, row }) => (label === 0 && row % 10 < 7 ? 'student' : 'standard'),
  });
  expect(profiles[0].map(({ name }) => name)).toEqual(['a', 'b', 'c', 'plan']);
  expect(descriptions[0]).toBe('mostly student, low a');
});

test('a sample gives the shares of all points, although it takes as many of a small cluster as of a large one', async () => {
  const town = ({ label, uniform }) => (uniform() < [0.9, 0.8, 0.1][label] ? 'Ulm' : 'Graz');
  const { profiles } = await profiled(60_000, 3, { x: noise, town }, (i) => (i < 300 ? 0 : i < 6000 ? 1 : 2));
  expect(profiles[0][0].terms).toEqual([
    { term: 'Ulm', own: expect.closeTo(0.9, 1), others: expect.closeTo(0.167, 1) },
  ]);
});

test('every telling term has the shares that counting gives', () => {
  const point = fc.tuple(fc.integer({ min: -1, max: 2 }), fc.subarray([...'abc']), fc.boolean());
  let checked = 0;
  fc.assert(
    fc.property(fc.array(point, { maxLength: 120, size: 'max' }), (points) => {
      const labels = Int32Array.from(points, ([label]) => label);
      const termsAt = points.map(([label, terms, marked]) => (marked ? [...terms, `of ${label}`] : terms));
      tellingTerms(termsAt, sampleGroups(labels, 3, 1000), 'words').forEach(({ terms, separation }, cluster) => {
        const share = (inside, wanted) => {
          const side = termsAt.filter((_, i) => (labels[i] === cluster) === inside);
          return side.filter((own) => wanted.some(({ term }) => own.includes(term))).length / side.length || 0;
        };
        for (const each of terms) expect([each.own, each.others]).toEqual([share(true, [each]), share(false, [each])]);
        expect(separation).toBeCloseTo(share(true, terms) - share(false, terms));
        checked += terms.length;
      });
    }),
    { seed: 1 },
  );
  expect(checked).toBeGreaterThan(50);
});

test('one cluster of all points has no description', async () => {
  expect((await profiled(50, 1, { x: noise, town: ({ oneOf }) => oneOf('Ulm Graz') })).descriptions).toEqual(['']);
});

test('a share is never rounded to all or none', () => {
  expect([0, 0.001, 0.5, 0.999, 1].map(formatShare)).toEqual(['0%', '<1%', '50%', '>99%', '100%']);
});
