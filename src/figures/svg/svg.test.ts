import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { coordinatesOf, planeAxes, scaleOf } from '../axis';
import { LIGHT, toPixel } from '../colours';
import { shadesOfClasses } from '../shades';
import { AREA } from './area';
import { dataFigure } from './data';

/** Points on a diagonal, in `clusters` runs. */
function diagonal(count, clusters = 1, title = 'x') {
  const values = new Float64Array(count).map((_, i) => i);
  const labels = Int32Array.from(values, (i) => Math.floor((clusters * i) / count));
  const centers = Int32Array.from({ length: clusters }, (_, label) => labels.indexOf(label));
  const columns = [title, 'y'].map((title) => coordinatesOf({ title, values }, null));
  const figure = { labels, centers, colourOf: Uint8Array.from(labels, (label) => label % 12) };
  return { figure, axes: planeAxes(columns, false, AREA.width, AREA.height) };
}

function zoomed(axes, domain) {
  const [x, y] = [
    [0, 400],
    [200, 0],
  ].map((range, i) => scaleOf({ ...axes[i], domain }, range));
  return { axes, x, y, width: 400, height: 200 };
}

const textsIn = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text).join('|');
const fillsIn = (svg) =>
  [...svg.matchAll(/<circle[^>]* fill="([^"]*)"( fill-opacity)?/g)].map(([, fill, dim]) => fill + (dim ? ' dim' : ''));

test.each([
  [10, /<circle/g, 11],
  [30_000, /<image/g, 1],
])('a figure of %i points keeps names as text', async (count, mark, marks) => {
  const { figure, axes } = diagonal(count, 1, '<script>&\0');
  const svg = await dataFigure({ ...figure, names: ['</text><a>'] }, axes);
  expect(svg).toContain('>&#60;script&#62;&#38; <');
  expect(svg).not.toContain('<a>');
  expect(svg.match(mark)).toHaveLength(marks);
});

test('a zoomed figure has the points in view, as vectors, and the whole sizes', async () => {
  const { figure, axes } = diagonal(30_000, 2);
  const halo = Uint8Array.from(figure.labels, (_, i) => +(i === 14_999));
  const named = { ...figure, names: ['', 'east'], descriptions: ['low x', 'high x'] };
  const svg = await dataFigure(named, zoomed(axes, [14_997.5, 15_001.5]), { halo });
  const [first, second] = LIGHT.clusters;
  expect(fillsIn(svg)).toEqual([first, `${first} dim`, second, second, second]);
  expect(textsIn(svg)).toMatch(/\|east\|0 low x\|15,000\|1 east\|15,000\|center\|halo\|1$/);
});

test('an embedded image has the colouring and the halo', async () => {
  const { figure, axes } = diagonal(30_000);
  const classes = figure.labels.map((_, i) => +(i >= 15_000));
  const shades = { ...shadesOfClasses({ labels: classes, names: ['ash', 'elm'] }), title: 'kind' };
  const svg = await dataFigure(figure, axes, { shades, halo: Uint8Array.from(classes) });
  const { data } = decode(Buffer.from(/base64,([^"]*)/.exec(svg)[1], 'base64'));
  const strongest = new Map();
  for (const pixel of new Uint32Array(Uint8Array.from(data).buffer))
    if (pixel) strongest.set(pixel & 0xffffff, Math.max(pixel >>> 24, strongest.get(pixel & 0xffffff) ?? 0));
  const [ash, elm] = LIGHT.clusters.slice(6).map((colour) => strongest.get(toPixel(colour)));
  expect([strongest.size, ash > 200, elm < 70]).toEqual([2, true, true]);
  expect(textsIn(svg)).toContain('kind|ash|15,000|elm|15,000|Clusters|0|30,000');
});

test('many clusters are numbered on the plot, and the legend sums up those that it leaves out', async () => {
  const { figure, axes } = diagonal(400, 40);
  figure.labels[399] = -1;
  const svg = await dataFigure(figure, axes);
  expect(textsIn(svg)).toMatch(/\|30\|31\|0\|10\|1\|10\|.*\|31\|10\|8 more clusters\|79\|noise\|1\|center$/);
});

test('with weights, the legend has the weight of each cluster', async () => {
  const { figure, axes } = diagonal(4, 2);
  const svg = await dataFigure({ ...figure, weights: Float64Array.of(0.1, 0.2, 1000, 500) }, axes);
  expect(textsIn(svg)).toContain('By weight|0|0.3|1|1,500');
});
