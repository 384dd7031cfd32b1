import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/random';
import { Follower } from './follower/follower';
import { blankDrawing, withAdded, without } from './drawing';
import { pictureOf } from './picture';

const { normal } = seededRandom(2);
const blob = (count, x, y) => Array.from({ length: count }, () => [x + 3 * normal(), y + 3 * normal()]).flat();

function session() {
  const follower = new Follower();
  let picture = null;
  return async (edit) => {
    const drawing = edit(picture?.drawing ?? blankDrawing());
    return (picture = pictureOf(drawing, await follower.follow(drawing), picture));
  };
}
const sizesOf = ({ result }) => [...result.clusters.sizes].sort((a, b) => a - b);

const withOnly = (drawing, keeps) =>
  without(
    drawing,
    [...drawing.keys.keys()].filter((row) => !keeps(drawing.data[2 * row])),
  );

test('a cluster keeps its colour while its center hops and another outgrows it', async () => {
  const show = session();
  const first = await show((drawing) => withAdded(drawing, [...blob(60, 20, 20), ...blob(20, 70, 70)]));
  const coloursOf = ({ labels, result }) =>
    [0, 60].map((row) => result.analysis.colourOf[result.clusters.centers[labels[row]]]);
  const colours = coloursOf(first);
  const centers = new Set();
  for (let step = 0; step < 40; step++) {
    const picture = await show((drawing) => withAdded(drawing, blob(5, 70, 70)));
    centers.add(picture.result.clusters.centers[picture.labels[60]]);
    expect(coloursOf(picture)).toEqual(colours);
  }
  expect(colours[0]).not.toBe(colours[1]);
  expect(centers.size).toBeGreaterThan(1);
});

test.each([
  ['added', { deltaMin: 90 }, (count) => [count, 500]],
  ['removed', { deltaMin: 15 }, (count) => [count + 500]],
])('a center %s by hand stays with its peak, until the peak is gone', async (kind, rule, sizes) => {
  const show = session();
  const start = await show((drawing) => withAdded(drawing, [...blob(500, 20, 20), ...blob(40, 60, 60)]));
  const key = start.drawing.keys[start.result.clusters.centers[1]];
  let picture = await show((drawing) => ({ ...drawing, selection: { rhoMin: 0, rule, [kind]: [key] } }));
  for (let step = 1; step <= 20; step++) {
    picture = await show((drawing) => withAdded(drawing, blob(5, 62, 62)));
    expect(sizesOf(picture)).toEqual(sizes(40 + 5 * step));
  }
  const [heir] = picture.drawing.selection[kind];
  expect(heir).not.toBe(key);

  const x = picture.drawing.data[2 * picture.drawing.keys.indexOf(heir)];
  expect(sizesOf(await show((drawing) => withOnly(drawing, (other) => other !== x)))).toEqual(sizes(139));
  picture = await show((drawing) => withOnly(drawing, (other) => other < 40));
  expect([sizesOf(picture), picture.drawing.selection[kind]]).toEqual([[500], []]);
});
