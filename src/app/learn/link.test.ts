import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPeaks } from '../../analysis/find-peaks';
import { assign } from '../../engine/peaks/selection';
import expected from '../../project/version-1/expected.json';
import { withEngine } from '../../workers/engine';
import { lessonHash, MAX_LINK_POINTS, parseLessonLink } from './link';

const plane = (...values) => ({ data: Float64Array.from(values), dims: 2 });
const drawing = { points: plane(0, 0, 1.5, -2, 1e21, 0.1), settings: { density: 'cutoff', cutoff: 2.5 } };

test('a link gives back its points to the bit', () => {
  const coordinate = fc.double({ min: -1e150, max: 1e150, noNaN: true }).map((x) => x + 0);
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 40 }), (rows) => {
      const points = plane(...rows.flat());
      expect(parseLessonLink(lessonHash({ points })).points).toEqual(points);
    }),
    { seed: 1 },
  );
});

test('a link gives back its lesson, step, sample, settings and selection', () => {
  const link = {
    lesson: 'path',
    step: 3,
    sample: 'rings',
    settings: { density: 'gaussian', cutoff: 1e21, k: 5, delta: 'path' },
    selection: { rhoMin: 0.5, rule: { deltaMin: 0 }, added: [0, 12], removed: [7] },
  };
  expect(parseLessonLink(lessonHash(link))).toEqual(link);
  expect(parseLessonLink('#learn')).toEqual({});
});

test('a link of version 1 keeps its meaning', () => {
  expect(
    parseLessonLink(
      '#learn?v=1&check=1s0dccf&density=cutoff&cutoff=2.5&rho-min=1&clusters=2&points=M9Ax0DHUM9XRNdIxTNU2MtQx0DMEAA',
    ),
  ).toEqual({ ...drawing, selection: { rhoMin: 1, rule: { clusters: 2 } } });
});

test('a link with points that is cut off anywhere is refused', () => {
  const hash = lessonHash(drawing);
  for (let end = hash.indexOf('check=') + 5; end < hash.length - 1; end++) {
    expect(() => parseLessonLink(hash.slice(0, end)), hash.slice(0, end)).toThrow(/This link is damaged/);
  }
});

test.each([
  ['#learn?lesson=density', /no version/],
  ['#learning', /no version/],
  ['#learn?v=2&lesson=new', /newer rhodelta/],
  ['#learn?v=1&lesson=cooking', /“lesson” is not valid/],
  ['#learn?v=1&step=0', /“step” is not valid/],
  ['#learn?v=1&sample=constructor', /“sample” is not valid/],
  ['#learn?v=1&cutoff=0', /cutoff must be a positive number/],
  ['#learn?v=1&density=knn&cutoff=1', /takes k/],
  ['#learn?v=1&clusters=2&added=1.x', /“added” is not valid/],
  ['#learn?v=1&rho-min=3', /no rule for centers/],
  [lessonHash({ ...drawing, settings: { k: 3 } }), /below the 3 points/],
  [lessonHash({ ...drawing, selection: { rhoMin: 0, rule: { clusters: 1 }, added: [3] } }), /not among its points/],
  [lessonHash({ points: plane(0, NaN) }), /points are not valid/],
])('%s is refused with its cause', (hash, message) => {
  expect(() => parseLessonLink(hash)).toThrow(message);
});

test('points that a link cannot hold are refused when it is made', () => {
  const zeros = (count) => ({ data: new Float64Array(2 * count), dims: 2 });
  expect(parseLessonLink(lessonHash({ points: zeros(MAX_LINK_POINTS) })).points).toEqual(zeros(MAX_LINK_POINTS));
  expect(() => lessonHash({ points: zeros(MAX_LINK_POINTS + 1) })).toThrow('1 to 2,000 points, and there are 2,001');
  expect(() => lessonHash({ points: zeros(0) })).toThrow('there are 0');
  expect(() => lessonHash({ points: { data: new Float64Array(3), dims: 3 } })).toThrow('2 coordinates');
});

test('a link that release 0.1.0 made from a drawing gives the drawing’s labels', async () => {
  const { points, settings, selection } = parseLessonLink(expected.link.hash);
  const { ranked } = await withEngine({}, (engine) => findPeaks(engine, points, settings));
  expect(assign(ranked(), selection).labels.join(' ')).toBe(expected.drawing.labels);
});
