import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchClusters } from './matching';

const match = (labels, reference) => {
  const found = matchClusters(Int32Array.from(labels), Math.max(-1, ...labels) + 1, Int32Array.from(reference));
  return Object.fromEntries(Object.entries(found).map(([key, values]) => [key, [...values]]));
};

test('of a split cluster, the larger part is the partner and the smaller one differs', () => {
  expect(match([0, 0, 0, 2, 1, 1, -1, -1, 3], [1, 1, 1, 1, 0, 0, 0, -1, -1])).toEqual({
    partner: [1, 0, -1, -1],
    host: [1, 0, 1, -1],
    differing: [3, 6, 8],
  });
});

test('of merged clusters, the smaller one differs', () => {
  expect(match([0, 0, 0, 0, 0], [0, 0, 1, 1, 1])).toEqual({ partner: [1], host: [1], differing: [0, 1] });
});

test('renumbering clusters makes no point differ, and no two clusters share a partner', () => {
  const labelling = fc.array(fc.integer({ min: -1, max: 5 }), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(labelling, labelling, (labels, other) => {
      const renumbered = labels.map((label) => (label < 0 ? -1 : (label + 2) % 6));
      expect(match(labels, renumbered).differing).toEqual([]);
      const partners = match(labels, other).partner.filter((partner) => partner >= 0);
      expect(new Set(partners).size).toBe(partners.length);
    }),
    { seed: 1 },
  );
});
