import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coordinatesOf, planeAxes, scaleOf } from '../../figures/axis';
import { groupsAt } from '../../testing/groups';
import { pointsWithin, viewOf } from './regions';

const ROWS = [...groupsAt([0, 5, 40], 300), [NaN, 0]];
const [width, height] = [200, 100];
const columns = [0, 1].map((k) => coordinatesOf({ title: '', values: Float64Array.from(ROWS, (row) => row[k]) }, null));
const axes = planeAxes(columns, false, width, height);

function frameAt({ k, x, y }) {
  const across = scaleOf(axes[0], [x * width, (x + k) * width]);
  return { axes, width, height, x: across, y: scaleOf(axes[1], [(y + k) * height, y * height]) };
}
const whole = frameAt({ k: 1, x: 0, y: 0 });

test('a lasso catches the points whose pixels it encloses, also where it crosses itself or leaves the plot', () => {
  const corners = fc.tuple(fc.integer({ min: -50, max: 250 }), fc.integer({ min: -50, max: 150 }));
  const property = fc.property(fc.array(corners, { minLength: 3, maxLength: 9 }), (drawn) => {
    const outline = drawn.map(([x, y]) => [x + Math.PI / 10, y]);
    const isInside = (row) => {
      const [x, y] = [Math.floor(whole.x(row[0])) + 0.5, Math.floor(whole.y(row[1])) + 0.5];
      const crossed = outline.filter(([x0, y0], i) => {
        const [x1, y1] = outline.at(i - 1);
        return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
      });
      return crossed.length % 2 === 1;
    };
    expect([...pointsWithin(outline, whole)]).toEqual([...ROWS.keys()].filter((point) => isInside(ROWS[point])));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('zooming to some points fills the plot with them, from whatever view', () => {
  const points = Int32Array.from(ROWS.keys()).filter((point) => point % 3 === 1 && Math.abs(ROWS[point][1]) < 0.5);
  const view = viewOf(points, whole, { k: 1, x: 0, y: 0 });
  const ys = Array.from(points, (point) => frameAt(view).y(ROWS[point][1]));
  expect([Math.min(...ys), Math.max(...ys)]).toEqual([expect.closeTo(7.5), expect.closeTo(92.5)]);
  const elsewhere = { k: 8, x: -6, y: -1 };
  const again = viewOf(points, frameAt(elsewhere), elsewhere);
  expect(again).toEqual({ k: expect.closeTo(view.k), x: expect.closeTo(view.x), y: expect.closeTo(view.y) });
  expect(viewOf(Int32Array.of(900), whole, view)).toBeUndefined();
});
