import { expect, test } from 'vitest';
import { peaksOverStored, settingsAfter } from './changes';
import { isResolved } from './defaults';
import { keyOf } from './keys';

test('a key follows every field, whatever their order', () => {
  expect(keyOf({ a: 1, b: { c: [1, 2], d: undefined } })).toBe(keyOf({ b: { c: [1, 2] }, a: 1 }));
  expect(keyOf({ b: { c: [1, 2] } })).not.toBe(keyOf({ b: { c: [2, 1] } }));
  expect(keyOf({ b: { novel: 1 } })).not.toBe(keyOf({ b: { novel: 2 } }));
});

test('a change keeps what still applies and still has its unit', () => {
  const before = {
    points: { columns: [0, 1], scale: 'none' },
    peaks: { density: 'gaussian', cutoff: 2, delta: 'path', k: 5 },
  };
  const peaksAfter = (change) => settingsAfter(before, change).peaks;
  expect(peaksAfter({ peaks: { density: 'cutoff' } })).toEqual({ ...before.peaks, density: 'cutoff' });
  expect(peaksAfter({ peaks: { density: 'knn' } })).toEqual({ density: 'knn', delta: 'path', k: 5 });
  expect(peaksAfter({ peaks: { delta: 'direct' } })).toEqual({ density: 'gaussian', cutoff: 2, delta: 'direct' });
  expect(peaksAfter({ points: { scale: 'zscore' } })).toEqual({ density: 'gaussian', delta: 'path', k: 5 });
});

test('a call changes only what it names of a project’s settings, and a stored k goes with its kind of δ', () => {
  const stored = { density: 'knn', k: 15, delta: 'links' };
  expect(peaksOverStored(stored, {}, true)).toEqual(stored);
  expect(peaksOverStored(stored, { cutoff: 3 }, true)).toEqual({ ...stored, density: 'gaussian', cutoff: 3 });
  expect(peaksOverStored(stored, { delta: 'path' }, true)).toEqual({ density: 'knn', delta: 'path' });
});

test('settings are resolved only with just the fields that their kinds take', () => {
  expect(isResolved({ density: 'cutoff', cutoff: 1, delta: 'valley', k: 3 })).toBe(true);
  expect(isResolved({ density: 'cutoff', cutoff: 1, delta: 'valley' })).toBe(false);
  expect(isResolved({ density: 'knn', cutoff: 1, delta: 'direct', k: 3 })).toBe(false);
  expect(isResolved({ density: 'knn', delta: 'auto', k: 3 })).toBe(false);
});
