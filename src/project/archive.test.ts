import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { rankTree } from '../engine/peaks/ranking';
import { assign } from '../engine/peaks/selection';
import { collect } from '../table/chunks';
import { openFile } from './open';
import { readProject, writeProject } from './archive';

// Written by the first version. It must open for ever, so it is never written again.
const VERSION_1 = new Uint8Array(readFileSync(new URL('version-1/same/worked-example.rhodelta', import.meta.url)));

test('a version 1 file opens whole, under any name', async () => {
  const { table, project } = await openFile({ name: 'renamed.zip', bytes: VERSION_1 });
  expect([table.rowCount, table.cells(0), table.cells(3)]).toEqual([10, ['007', '0'], ['gap', '']]);
  expect({ ...project.work.points, ...project.work.peaks }).toEqual({
    columns: [1],
    scale: 'none',
    metric: 'euclidean',
    delta: 'direct',
    missing: 'skip',
    density: 'cutoff',
    cutoff: 1,
  });
  expect(project.work.names).toEqual({ 1: 'low', 5: 'high' });
  expect([...project.rows]).toEqual([0, 1, 2, 4, 5, 6, 7, 8, 9]);
  expect([...project.tree.delta]).toEqual([1, Infinity, 1, 1, 10, 1, 1, 1, 16]);
  expect([...assign(rankTree(project.tree), project.work.selection).labels]).toEqual([0, 0, 0, 1, 1, 1, 2, 2, -1]);
});

test('writing and reading gives the project back', async () => {
  const project = readProject(VERSION_1);
  project.source.metadata = { name: 'metadata', bytes: strToU8('a\nb\n') };
  expect(readProject(await collect(writeProject(project)))).toEqual(project);
});

test('a layout is kept, and one that is damaged is named as the cause', async () => {
  const places = Float32Array.from({ length: 18 }, (_, i) => i / 7);
  const project = { ...readProject(VERSION_1), layout: { places, shown: true } };
  const bytes = await collect(writeProject(project));
  expect(readProject(bytes)).toEqual(project);

  const { 'layout.f32': entry, ...others } = unzipSync(bytes);
  for (const entries of [others, { ...others, 'layout.f32': entry.with(5, 1) }])
    expect(() => readProject(zipSync(entries))).toThrow(/UMAP layout is missing or has changed/);
  for (const wrong of [places.subarray(2), places.with(3, NaN), new Uint8Array(73)]) {
    const written = await collect(writeProject({ ...project, layout: { places: wrong, shown: false } }));
    expect(() => readProject(written)).toThrow(/UMAP layout does not place its points/);
  }
});

test('a project with an infinite δmin opens again, with the same labels', async () => {
  const project = readProject(VERSION_1);
  project.work.selection = { rhoMin: 2, rule: { deltaMin: Infinity }, added: [4] };
  const labelsOf = ({ tree, work }) => assign(rankTree(tree), work.selection).labels;
  expect(labelsOf(readProject(await collect(writeProject(project))))).toEqual(labelsOf(project));
});

test('a file with changed or missing bytes is refused, or opens as it was', () => {
  const original = readProject(VERSION_1);
  const place = fc.nat(VERSION_1.length - 1);
  const changed = fc
    .tuple(place, fc.integer({ min: 1, max: 255 }))
    .map(([at, bits]) => VERSION_1.with(at, VERSION_1[at] ^ bits));
  const property = fc.property(
    fc.oneof(
      changed,
      changed,
      place.map((at) => VERSION_1.slice(0, at)),
    ),
    (bytes) => {
      let outcome;
      try {
        outcome = readProject(bytes);
      } catch (error) {
        outcome = error.name;
      }
      expect([original, 'InputError']).toContainEqual(outcome);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test('a newer format asks for an update', () => {
  const bytes = zipSync({ ...unzipSync(VERSION_1), 'rhodelta.json': strToU8('{"version":99}') });
  expect(() => readProject(bytes)).toThrow(/newer rhodelta, in format 99/);
});

test('a tree with a cycle is refused', async () => {
  const project = readProject(VERSION_1);
  project.tree.parent[4] = 5;
  const bytes = await collect(writeProject(project));
  expect(() => readProject(bytes)).toThrow(/tree does not hold together/);
});
