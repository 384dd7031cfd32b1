import { expect, test } from 'vitest';
import { matchedColours } from './matched-colours';

const coloursOf = (partner, host, peaks) => [
  ...matchedColours({ partner: Int32Array.from(partner), host: Int32Array.from(host) }, Uint8Array.from(peaks)),
];

test("a cluster has its partner's colour, and one without a partner a colour that is not in use", () => {
  expect(coloursOf([1, -1, 0, -1], [1, 1, 0, -1], [0, 2])).toEqual([2, 1, 0, 3]);
});

test('when all colours are in use, a part never looks like the cluster that it was split from', () => {
  const colours = coloursOf(Array(40).fill(-1), Array(40).fill(0), [...Array(12).keys()]);
  expect(new Set(colours).size).toBe(11);
  expect(colours).not.toContain(0);
});
