import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataset, makeRows } from '../../testing/rows';
import { scanOf } from '../live/dynamic-search';
import { rankTree } from '../peaks/ranking';
import { referenceRho } from '../peaks/reference';
import { assign } from '../peaks/selection';
import { checkedPoints } from '../points';
import { seededRandom } from '../random';
import { distinctOf } from '../spatial/distinct';
import { runNow } from '../steps';
import { hierarchicalTree } from './hierarchy';

/** Groups that have nothing to do with the points' places, joined at levels that tie and come in no order. */
function randomHierarchy(count, { uniform }) {
  const below = (bound) => Math.floor(uniform() * bound);
  const groups = 1 + below(Math.min(count, 8));
  const groupOf = Int32Array.from({ length: count }, (_, point) => (point < groups ? point : below(groups)));
  const joins = Array.from({ length: groups - 1 }, (_, i) => ({
    a: groupOf.lastIndexOf(i + 1),
    b: groupOf.lastIndexOf(below(i + 1)),
    level: 1 + below(4),
  }));
  return { groupOf, joins };
}

const byFirstPoint = (labels) => Array.from(labels, (label) => labels.indexOf(label));

test('each δmin of the tree is that cut of the hierarchy, under any density, with ties and duplicates', () => {
  const data = dataset(fc.integer({ min: 2, max: 60 }), fc.integer({ min: 1, max: 3 }));
  const property = fc.property(data, fc.integer({ min: 1, max: 6 }), fc.boolean(), (recipe, asked, byRadius) => {
    const rows = makeRows(recipe);
    const k = Math.min(asked, rows.length - 1);
    const settings = byRadius ? { density: 'cutoff', cutoff: 2, k } : { density: 'knn', k };
    const rho = referenceRho(rows, settings);
    const points = checkedPoints(rows);
    const { members, memberOf } = distinctOf(points);
    expect(byFirstPoint(memberOf)).toEqual(byFirstPoint(rows.map(String)));

    const { groupOf, joins } = randomHierarchy(members.length, seededRandom(recipe.seed));
    function* find() {
      yield;
      return { groupOf, joins };
    }
    const { tree } = runNow(hierarchicalTree(find, scanOf(points), settings, byRadius ? rho : undefined));
    expect(tree.rho).toEqual(rho);
    const hasDenserParent = (above, point) => rho[above] > rho[point] || (rho[above] === rho[point] && above < point);
    expect([...tree.parent].filter((above, point) => !hasDenserParent(above, point))).toEqual([-1]);

    for (const deltaMin of [1, 2, 3, 4, 5]) {
      let expected = Array.from(groupOf);
      for (const { a, b } of joins.filter(({ level }) => level < deltaMin)) {
        expected = expected.map((label, _, all) => (label === all[a] ? all[b] : label));
      }
      const { labels } = assign(rankTree(tree, 'delta'), { rhoMin: 0, rule: { deltaMin } });
      expect(byFirstPoint(labels)).toEqual(byFirstPoint(Array.from(memberOf, (member) => expected[member])));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
