// The expected outputs are those of release 0.1.0 itself, on the tables in first-release/. They are never made again.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import expected from '../project/version-1/expected.json';
import { sha256 } from '../testing/sha256';
import outputs from './first-release/outputs.json';

function cluster(...args) {
  const options = { cwd: 'src/cli/first-release', encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [resolve('dist/node/cli.js'), 'cluster', ...args],
    options,
  );
  expect(status, stderr).toBe(0);
  return stdout;
}

const project = (name) => resolve('src/project/version-1/same', name);

test.each(Object.entries(outputs))('a call that names its settings writes the same bytes: %s', (call, hash) => {
  expect(sha256(cluster(...call.split(' ')))).toBe(hash);
});

test.each(Object.entries(expected.projects))('%s gives the same labels and names', (name, output) => {
  expect(sha256(cluster(project(name))), output.sizes).toBe(output.sha256);
});

test('a project’s comparison gives the labels that the app exported', () => {
  const output = cluster(project('names-picks-comparison.rhodelta'), '--method', 'dbscan');
  expect(sha256(output)).toBe(expected.work['groups.csv'].dbscan.sha256);
});
