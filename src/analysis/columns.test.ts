// Tables with known groups and one flaw each, clustered with no options and then with what is suggested.
import { afterAll, describe, expect, test } from 'vitest';
import { assign } from '../engine/peaks/selection';
import { adjustedRandIndex } from '../engine/scores/agreement';
import { adviceFor } from '../table/points/advice';
import { defaultPoints } from '../table/points/defaults';
import { remarksOnDefaults, remarksOnFits } from '../table/points/remarks';
import { readTable } from '../table/read';
import { toPoints } from '../table/to-points';
import { corner, groupedCsv } from '../testing/tables';
import { Engine } from '../workers/engine';
import { findPeaks } from './find-peaks';
import { AUTOMATIC } from './settings/defaults';

const engine = new Engine({ workers: 1 });
afterAll(() => engine.close());

const tableOf = (...recipe) => readTable({ name: 'made.csv', bytes: Buffer.from(groupedCsv(...recipe)) });
const below = ({ uniform }, count) => Math.floor(uniform() * count);
const columnsOf = (count, of) => Object.fromEntries(Array.from({ length: count }, (_, k) => [`q${k}`, of(k)]));
const texts = (remarks) => remarks.map(({ text, offer }) => `${text} ${offer?.label ?? ''}`).join('\n');

async function expectGroups(table, settings, groups) {
  const made = toPoints(table, settings);
  const found = await findPeaks(engine, made.points, AUTOMATIC, { suggest: true });
  const { labels, centers } = assign(found.ranked(), found.select());
  expect(centers).toHaveLength(groups);
  expect(
    adjustedRandIndex(
      labels,
      labels.map((_, i) => (made.rows?.[i] ?? i) % groups),
    ),
  ).toBeGreaterThan(0.9);
  return made;
}

describe('with no options', () => {
  test.each([
    [
      'a mistyped cell',
      400,
      (_, row) => row === 7 && { income: 800_000 },
      /"income" has 1 wild cell.* 800000 on line 9/,
    ],
    ['wild cells of many sizes', 400, (_, row) => row % 97 === 7 && { income: 1e6 * row }, /5 wild cells/],
    ['a common sentinel', 400, (_, row) => row % 7 === 0 && { age: -999 }, /"age" has -999 in 58 cells/],
    ['two sentinels', 400, (_, row) => row % 21 < 2 && { age: row % 21 ? -99 : -9999 }, /-9999 or -99 in/],
    ['an unusual sentinel', 400, (_, row) => row % 21 === 0 && { age: -8888 }, /-8888 in 20 cells/],
    [
      'flags and codes',
      400,
      (random) => ({ member: below(random, 2), plan: 1 + below(random, 4) }),
      /"member" and "plan" look like codes/,
    ],
    [
      'uneven codes',
      400,
      (random) => ({ unit: [3, 7, 12, 45][below(random, 4)], z: 1 + random.normal() }),
      /"unit" looks like codes/,
    ],
    [
      'a mostly empty column',
      400,
      ({ normal }, row) => ({ speed: row % 9 ? '' : normal() }),
      /"speed" has no value in 355 of 400/,
    ],
    [
      'a column of mostly sentinels',
      400,
      ({ normal }, row) => ({ speed: row % 9 ? -9999 : normal() }),
      /"speed" has no value in 355/,
    ],
    [
      'steps of a half',
      2000,
      ({ normal }) => ({ size: Math.round(2 * normal()) / 2 }),
      /"size" is rounded to steps of 0.5/,
    ],
  ])('%s does no harm, and is pointed out', async (_, rows, flaw, remark) => {
    const table = await tableOf(rows, 4, (group, random, row) => ({ ...corner(group, random), ...flaw(random, row) }));
    const made = await expectGroups(table, defaultPoints(table), 4);
    expect(texts([...remarksOnDefaults(table, made.settings), ...remarksOnFits(table, made)])).toMatch(remark);
    expect(texts(adviceFor(table, made))).toBe('');
  });

  test.each([
    ['flags', 15, (group, { uniform }, k) => +((k % 3 === group) !== uniform() < 0.08)],
    [
      'ratings',
      8,
      (group, { normal }, k) => Math.max(1, Math.min(5, Math.round(1 + 2 * ((group + k) % 3) + 0.7 * normal()))),
    ],
    [
      'counts',
      60,
      (group, { uniform }, k) =>
        k < 40 ? Math.round((k % 3 === group ? 20 : 5) + 10 * uniform()) : +(uniform() < 0.3),
    ],
    ['a few categories', 4, (group, random, k) => 'abc'[random.uniform() < 0.15 ? below(random, 3) : (group + k) % 3]],
    ['many categories', 12, (group, random, k) => 'abcd'[random.uniform() < 0.2 ? below(random, 4) : (group + k) % 4]],
  ])('a table of %s alone is clustered on all of them', async (_, count, cell) => {
    const table = await tableOf(450, 3, (group, random) => columnsOf(count, (k) => cell(group, random, k)));
    const { settings } = await expectGroups(table, defaultPoints(table), 3);
    expect([settings.columns.length, table.notes]).toEqual([count, []]);
  });

  test('categories that are independent of each other are one cluster', async () => {
    const table = await tableOf(600, 1, (_, random) => columnsOf(5, () => 'aabc'[below(random, 4)]));
    await expectGroups(table, defaultPoints(table), 1);
  });

  test('latitude and longitude are a map, with an offer of the other columns', async () => {
    const table = await tableOf(300, 3, (group, { normal }) => ({
      depth: 50 * normal(),
      lon: 40 * group + normal(),
      lat: normal(),
    }));
    const { settings } = await expectGroups(table, defaultPoints(table), 3);
    expect(settings).toMatchObject({ columns: [2, 1], metric: 'great-circle' });
    expect(remarksOnDefaults(table, settings)[0].offer.change).toEqual({ columns: [0, 1, 2], metric: 'euclidean' });
  });
});

describe('suggestions', () => {
  const channel = (isOn, { normal }) => (isOn ? 4000 * Math.exp(0.5 * normal()) : 0) + 90 * normal();
  function direction(group, { normal }) {
    const parts = Array.from({ length: 16 }, (_, k) => +(k === group) + 0.1 * normal());
    return columnsOf(16, (k) => parts[k] / Math.hypot(...parts));
  }

  test.each([
    [
      '"spend" is skewed. Take its log',
      3,
      (group, { normal }) => ({ spend: Math.exp(2 * group + 0.3 * normal()), age: 40 + 8 * normal() }),
    ],
    [
      '"a" and "b" are skewed, with values around 0. Take their asinh with cofactor 150',
      4,
      (group, random) => ({ a: channel(group % 2, random), b: channel(group >> 1, random) }),
    ],
    [
      '"hour" wraps at midnight. Make it circular',
      2,
      (group, { normal }) => ({ hour: Math.round(24 + 12 * group + 1.5 * normal()) % 24, x: normal() }),
    ],
    [
      '"w" wraps at 360°. Make it circular',
      3,
      (group, { normal }) => ({ w: (360 + 120 * group + 12 * normal()) % 360, x: normal() }),
    ],
    [
      '"a" wraps at ±π. Make it circular',
      3,
      (group, { normal }) => ({
        a: ((2 * Math.PI + 2.1 * group + 0.2 * normal()) % (2 * Math.PI)) - Math.PI,
        x: 0.3 * normal(),
      }),
    ],
    ['These vectors have length 1. Compare them by cosine', 3, direction],
  ])('%s', async (text, groups, cells) => {
    const table = await tableOf(600, groups, cells);
    const advice = adviceFor(table, toPoints(table, defaultPoints(table)));
    expect(texts(advice)).toBe(text);
    const made = await expectGroups(table, { ...defaultPoints(table), ...advice[0].offer.change }, groups);
    expect(adviceFor(table, made)).toEqual([]);
  });

  test('plain columns get none, and nothing is done to them', async () => {
    for (let seed = 1; seed <= 40; seed++) {
      const cells = (group, { normal, uniform }) => ({ a: normal(), b: 100 * uniform(), c: 8 * group + normal() });
      const table = await tableOf(30 * seed, 3, cells, seed);
      const made = toPoints(table, defaultPoints(table));
      expect([made.settings.scale, ...adviceFor(table, made), ...remarksOnFits(table, made)]).toEqual(['minmax']);
    }
  });
});
