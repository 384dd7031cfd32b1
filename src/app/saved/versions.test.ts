import { expect, test } from 'vitest';
import { versionNotes } from './versions';

const work = {
  points: { columns: [0, 1], scale: 'none', metric: 'euclidean' },
  peaks: { density: 'cutoff', cutoff: 2, delta: 'direct' },
  selection: { rhoMin: 0, rule: { clusters: 3 } },
  names: {},
};

test('entries of one name say how they differ, and never read alike', () => {
  const other = { ...work, peaks: { ...work.peaks, cutoff: 5 }, names: { 4: 'north' } };
  const entries = [
    { name: 'a.csv', work: other },
    { name: 'b.csv', work },
    { name: 'a.csv', work },
    { name: 'a.csv', work },
    { name: 'a.csv' },
  ];
  expect(versionNotes(entries)).toEqual([
    'Latest of 4 · “north” · d_cut 5',
    '',
    '1 version earlier · d_cut 2',
    '2 versions earlier · d_cut 2',
    '3 versions earlier',
  ]);
});
