import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/random';
import { blankDrawing, withAdded, withNewest } from './drawing';
import { STROKES } from './strokes';

const NIB = { radius: 3, pixel: 0.1 };
const placesOf = ({ keys, data }) => Array.from(keys, (key, row) => [key, data[2 * row], data[2 * row + 1]]);

function scattered() {
  const { uniform } = seededRandom(1);
  return withAdded(
    blankDrawing(),
    Array.from({ length: 2000 }, () => Math.floor(uniform() * 20)),
  );
}

test('adding to a drawing changes no other, also after an undo and under a stream', () => {
  const { uniform } = seededRandom(2);
  const made = [[blankDrawing(), []]];
  for (let step = 0; step < 300; step++) {
    const [drawing, values] = made.at(uniform() < 0.7 ? -1 : Math.floor(uniform() * made.length));
    made.push(
      uniform() < 0.1
        ? [withNewest(drawing, 5), values.slice(-10)]
        : [withAdded(drawing, [step, -step - 1]), [...values, step, -step - 1]],
    );
  }
  for (const [{ keys, data }, values] of made) {
    expect([...data]).toEqual(values);
    expect([...keys]).toEqual([...new Set(keys.toSorted())]);
  }
});

test('the eraser takes just the points along its way', () => {
  const drawing = scattered();
  const erase = STROKES.erase(NIB);
  const left = erase(erase(drawing, [4, 8], 0), [15, 8], 0);
  const gap = (x, y) => Math.hypot(Math.max(4 - x, 0, x - 15), y - 8);
  const isSure = ([, x, y]) => gap(x, y) !== 3;
  expect(placesOf(left).filter(isSure)).toEqual(placesOf(drawing).filter(([, x, y]) => gap(x, y) > 3));
});

test('points that are dragged stay in the hand while a stream takes older ones away', () => {
  const drawing = scattered();
  const push = STROKES.push(NIB);
  const moved = push(withNewest(push(push(drawing, [10, 10], 0), [11, 10], 0), 600), [40.123, 10], 0);
  expect(placesOf(moved)).toEqual(
    placesOf(drawing)
      .slice(-600)
      .map(([key, x, y]) => [key, Math.hypot(x - 10, y - 10) <= 3 ? Number((x + 30.123).toFixed(2)) : x, y]),
  );
});
