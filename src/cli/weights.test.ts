import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'rhodelta-'));
afterAll(() => rmSync(folder, { recursive: true }));

const write = (name, text) => writeFileSync(join(folder, name), text);
const linesOf = (text) => text.trimEnd().split('\n');
const read = (name) => linesOf(readFileSync(join(folder, name), 'utf8'));
function cluster(words, input) {
  const args = [resolve('dist/node/cli.js'), 'cluster', ...words.split(' ')];
  return spawnSync(process.execPath, args, { input, cwd: folder, encoding: 'utf8' });
}

const COUNTS = 'x,n\n0,1\n1,1\n2,6\n5,0\n6,\n10,0.5\n11,2.5\n30,0.25\n';
const NAMED = '--weights n --density cutoff --cutoff 1 --delta-min 5 --rho-min 1';

test('weights are no coordinate, weigh sizes and means, and are repeated by the command and the project', () => {
  write('counts.csv', COUNTS);
  const { stdout, stderr } = cluster(`counts.csv ${NAMED} --summary summary.csv`);
  expect(stderr).toContain('Columns: "x"; scale none.\nWeights: "n", 11.25 in all.');
  expect(stderr).toMatch(/Left out 2 rows whose weight is 0 or missing: lines 5.* 6\./);
  expect(stderr).toContain('Sizes: 8, 3; noise 0.25 (by weight).');
  expect(linesOf(stdout).map((line) => line.split(',')[2])).toEqual(['cluster', '0', '0', '0', '', '', '1', '1', '-1']);
  expect(read('summary.csv').slice(0, 2)).toEqual([
    'cluster,size,rows,center_row,rho,delta,mean_x',
    '0,8,3,1,8,Inf,1.625',
  ]);

  const [, again] = /^To repeat this: rhodelta cluster (.*)$/m.exec(stderr);
  expect(again).toContain('--weights=n');
  expect(cluster(again).stdout).toBe(stdout);
  cluster(`counts.csv ${NAMED} -o counts.rhodelta`);
  expect(cluster('counts.rhodelta')).toMatchObject({ stdout, stderr: expect.stringContaining('--weights=n') });
  expect(linesOf(cluster('- --like counts.rhodelta', 'x\n2.5\n11.5\n').stdout)).toEqual([
    'x,cluster',
    '2.5,0',
    '11.5,1',
  ]);
});

test('z-scores and the default d_cut are those of the copies', () => {
  const rows = Array.from({ length: 40 }, (_, i) => [
    `${Math.sqrt(i * 7) % 3},${(i * i) % 17.5}`,
    1 + (i % 5) * +(i < 20),
  ]);
  const copies = rows.flatMap(([row, count]) => Array(count - 1).fill(row));
  const options = '- --scale zscore --density cutoff --clusters 3';
  const weighted = cluster(`${options} --weights n`, `x,y,n\n${rows.join('\n')}`);
  const copied = cluster(options, `x,y\n${[...rows.map(([row]) => row), ...copies].join('\n')}`);
  const cutoffOf = ({ stderr }) => Number(/--cutoff=(\S+)/.exec(stderr)[1]);
  expect(cutoffOf(weighted)).toBeCloseTo(cutoffOf(copied), 12);
});

test('distances take their weights from the metadata', () => {
  write('matrix.csv', '0,1,9,9\n1,0,9,9\n9,9,0,1\n9,9,1,0\n');
  write('meta.tsv', 'name\tn\na\t1\nb\t0\nc\t2\nd\t5\n');
  const { stderr } = cluster(
    'matrix.csv --layout matrix --metadata meta.tsv --weights n --density cutoff --cutoff 0.5 --clusters 2',
  );
  expect(stderr).toContain('Sizes: 7, 1 (by weight).\nCenter rows: 3, 0.');
});

test.each([
  ['--weights n', 'x,n\n1,1\n2,-1\n', 1, 'Line 3 has the weight -1 in "n"'],
  ['--weights n', 'x,n\n1,0\n2,0\n', 1, 'No row has a weight above 0 in "n".'],
  ['--weights n', 'x,n\n1,a\n2,b\n', 1, 'does not hold numbers, so it cannot give weights'],
  ['--weights x,n', COUNTS, 1, '--weights takes one column'],
  ['--weights n --method dbscan', COUNTS, 2, 'dbscan cannot take weights'],
])('%s on %j is refused', (options, input, status, message) => {
  expect(cluster(`- ${options}`, input)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
