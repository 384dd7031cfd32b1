/** The app, the command line and the library give one answer, and each says how to repeat it. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { AUTOMATIC } from './analysis/settings/defaults';
import { Session } from './app/session/session';
import { clustersOf, labelOf } from './app/state/clusters';
import { DELTA_NAMES } from './engine/deltas/registry';
import { DENSITY_NAMES } from './engine/densities/registry';
import { densityPeaks, livePeaks } from './index';
import { drawShape } from './testing/shapes';

const folder = mkdtempSync(join(tmpdir(), 'rhodelta-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const csvOf = (rows, names = rows[0].map((_, c) => `x${c}`)) => [names, ...rows].join('\n');

function inShell(command) {
  const script = `rhodelta() { "${process.execPath}" "${resolve('dist/node/cli.js')}" "$@"; }\n${command}`;
  const { stdout, stderr, status } = spawnSync('sh', ['-c', script], { cwd: folder, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  return { stdout, repeat: /^To repeat this: (.*)$/m.exec(stderr)[1] };
}

function fromCommandLine(rows, peaks) {
  writeFileSync(join(folder, 'rows.csv'), csvOf(rows));
  const flags = peaks === AUTOMATIC ? [] : Object.entries(peaks).map(([name, value]) => `--${name} ${value}`);
  const { stdout, repeat } = inShell(`rhodelta cluster rows.csv --scale none ${flags.join(' ')}`);
  expect(inShell(repeat)).toEqual({ stdout, repeat });
  const lines = stdout.trimEnd().split('\n').slice(1);
  return Int32Array.from(lines, (line) => Number(line.split(',')[rows[0].length]));
}

async function fromApp(rows, peaks) {
  const session = new Session(() => {});
  await session.open({ file: new File([csvOf(rows)], 'rows.csv') });
  const analysis = await session.analyse({ points: { columns: [...rows[0].keys()], scale: 'none' }, peaks });
  session.engine.close();
  const clusters = clustersOf(analysis, null);
  return Int32Array.from(rows, (_, point) => labelOf(analysis, clusters, point));
}

/** Several clusters, with duplicates. */
const tables = fc
  .tuple(fc.constantFrom('moons', 'spreads', 'blobs5', 'bars', 'inNoise'), fc.integer({ min: 400, max: 600 }), fc.nat())
  .map(([shape, count, seed]) => drawShape(shape, count, seed).rows)
  .map((rows) => [...rows, ...rows.slice(0, 20)]);

test.for([...DELTA_NAMES, 'auto'])('all entry points agree under δ %s, and each can be repeated', async (delta) => {
  let mostClusters = 0;
  const property = fc.asyncProperty(tables, fc.constantFrom(undefined, ...DENSITY_NAMES), async (rows, density) => {
    const peaks = delta === 'auto' ? AUTOMATIC : { delta, ...(density && { density }) };
    const result = await densityPeaks(rows, peaks);
    const { labels, centers } = result.assign();
    mostClusters = Math.max(mostClusters, centers.length);
    expect((await densityPeaks(rows, JSON.parse(JSON.stringify(result.settings)))).assign().labels).toEqual(labels);
    expect((await livePeaks(rows, peaks)).snapshot().assign().labels).toEqual(labels);
    expect(await fromApp(rows, peaks)).toEqual(labels);
    expect(fromCommandLine(rows, peaks)).toEqual(labels);
  });
  await fc.assert(property, { seed: 1 + delta.length, numRuns: 3, endOnFailure: true });
  expect(mostClusters).toBeGreaterThan(1);
});

test('a bare call and its settings repeat under another metric, also once the caller has reused its array', async () => {
  const { rows } = drawShape('spreads', 500);
  const result = await densityPeaks(rows, { metric: 'manhattan' });
  const data = Float64Array.from(rows.flat());
  const again = await densityPeaks({ data, dims: 2 }, result.settings);
  data.fill(0);
  expect(result.assign().centers.length).toBeGreaterThan(1);
  expect([again.rho, again.assign()]).toEqual([result.rho, result.assign()]);
});

test.for([
  ['', ['"a, b"', "it's"]],
  ['--halo --only-clusters=-1,1 --rho-min 3 --density cutoff --scale zscore', ['a*', '$(b)']],
  ['--method dbscan --sample 200', ['-a', 'b c']],
])('the summary’s command repeats `%s`, whatever the names hold', ([flags, names]) => {
  writeFileSync(join(folder, '-odd name.csv'), csvOf(drawShape('spreads', 400).rows, names));
  const first = inShell(`rhodelta cluster './-odd name.csv' ${flags}`);
  expect(inShell(first.repeat)).toEqual(first);
});
