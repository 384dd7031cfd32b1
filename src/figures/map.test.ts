import { scaleLinear } from 'd3-scale';
import { expect, test } from 'vitest';
import { coordinatesOf, ticksOf } from './axis';
import { coastPath, loadCoast } from './coast';
import { asMap, runsThrough } from './map';

test.each([
  [
    [170, -175, 179],
    [170, 185, 179],
  ],
  [
    [350, 5, 359],
    [-10, 5, -1],
  ],
  [
    [-170, -80, 0, 90, 175],
    [-170, -80, 0, 90, 175],
  ],
  [
    [5, 90, 180, 270, 355],
    [5, 90, 180, 270, 355],
  ],
])('longitudes %j are drawn at %j', (given, drawn) => {
  const column = coordinatesOf({ title: '', values: Float64Array.from(given) }, null);
  expect([...asMap([column, column])[0].values]).toEqual(drawn);
});

test('a map’s ticks name the hemisphere, and stop at the poles', () => {
  const labels = (domain, degrees) => ticksOf(scaleLinear(domain, [0, 400]), { degrees }, 90).map(({ label }) => label);
  expect(labels([-5, 365], 'east')).toEqual(['0°', '90°E', '180°', '90°W', '0°']);
  expect(labels([-185, 185], 'north')).toEqual(['90°S', '0°', '90°N']);
});

test('a link across the date line leaves at one side and enters at the other', () => {
  const runs = runsThrough(
    [
      [340, 0],
      [355, 1],
      [5, 2],
      [20, 3],
    ],
    360,
  );
  expect(runs.map((run) => run.join(' '))).toEqual(['340,0 355,1 365,2', '-5,1 5,2 20,3']);
});

test.each([false, true])(
  'the coast (detailed: %s) is the same a turn further east, and no line crosses the map',
  async (detailed) => {
    const coast = await loadCoast(detailed);
    const pathOf = (domain) => coastPath(coast, scaleLinear(domain, [0, 512]), scaleLinear([-90, 90], [256, 0]));
    expect(pathOf([200, 328])).toBe(pathOf([-160, -32]));
    const steps = [...pathOf([-180, 180]).matchAll(/([-\d.]+),[-\d.]+(?=L([-\d.]+))/g)].map(([, from, to]) =>
      Math.abs(to - from),
    );
    expect([steps.length > 2000, steps.every((step) => step < 40)]).toEqual([true, true]);
  },
);
