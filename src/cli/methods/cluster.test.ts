import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { methodNamed, METHODS } from '../../engine/methods/registry';

function rhodelta(words, input) {
  const args = [resolve('dist/node/cli.js'), ...words.split(' ')];
  const result = spawnSync(process.execPath, args, { input, encoding: 'utf8', maxBuffer: 1e8 });
  return { ...result, lines: result.stdout.trimEnd().split('\n') };
}

const EXAMPLE = 'x,core\n0,a\n1,b\n2,c\n,d\n10,e\n11,f\n12,g\n13,h\n30,i\n';
const grid = (count) => Array.from({ length: count }, (_, i) => `${(i % 20) / 7},${Math.sqrt(i)}\n`).join('');

test('every row keeps its place and cells, then gets cluster and core; --set may list or be repeated', () => {
  const { lines, stderr, stdout } = rhodelta('cluster - --method dbscan --set eps=1 minPts=3 --timings', EXAMPLE);
  expect(lines.join(' ')).toBe(
    'x,core,cluster,core_2 0,a,1,0 1,b,1,1 2,c,1,0 ,d,, 10,e,0,0 11,f,0,1 12,g,0,1 13,h,0,0 30,i,-1,0',
  );
  expect(stderr).toContain('2 clusters of 8 points, 1 noise.');
  const timings = JSON.parse(stderr.trimEnd().split('\n').at(-1));
  expect(Object.keys(timings)).toEqual(['read', 'index', 'density', 'dependent', 'assign', 'write']);
  expect(rhodelta('cluster - --set eps=1 --method dbscan --set minPts=3', EXAMPLE).stdout).toBe(stdout);
});

test('--only-clusters keeps the rows of those clusters', () => {
  const { lines } = rhodelta('cluster - --method dbscan --set eps=1 minPts=3 --only-clusters 1,-1', EXAMPLE);
  expect(lines.slice(1).map((line) => line.split(',')[1])).toEqual(['a', 'b', 'c', 'i']);
});

test('the parameters in the summary repeat a run on a sample, whose other rows stay empty', () => {
  const first = rhodelta('cluster - --method dbscan --sample 100', grid(400));
  expect(first.stderr).toContain('Sample: 100 of 400 points');
  expect(first.lines.filter((line) => line.endsWith(',,'))).toHaveLength(300);
  const [, values] = /^Method: dbscan, with (.*eps=.*)$/m.exec(first.stderr);
  expect(rhodelta(`cluster - --method dbscan --sample 100 --set ${values}`, grid(400)).stdout).toBe(first.stdout);
});

test('too many points are refused with a sample to try', () => {
  const { name, limit } = methodNamed('dlcc');
  const { status, stderr, stdout } = rhodelta(`cluster - --method ${name}`, grid(Math.ceil(limit(2, {})) + 1));
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/can finish at most .* --sample \d+/);
});

test('density-peaks names the default method', () => {
  expect(rhodelta('cluster - --method density-peaks', EXAMPLE).lines[0]).toContain('cluster,center,rho');
});

describe('text', () => {
  const BY_EDITS = 'cluster - --method metric-dbscan --set eps=1 minPts=2';

  test('a column is clustered by edit distance in a file with no numbers', () => {
    const input = 'name,city\nJonson,Oslo\nMeier,Bern\nJohnson,Oslo\n,Rome\nMeyer,Bern\nJohnsen,Oslo\nOkafor,Lagos\n';
    const { lines, stderr } = rhodelta(`${BY_EDITS} --columns name`, input);
    expect(
      lines.map((line) => line.split(',')[2]),
      stderr,
    ).toEqual(['cluster', '0', '1', '0', '', '1', '0', '-1']);
    expect(rhodelta(BY_EDITS, input)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--columns: "name"'),
    });
  });

  test('a lone column needs no naming', () => {
    const { lines } = rhodelta(`${BY_EDITS} --no-header`, 'Meier\nMeyer\nOkafor\n');
    expect(lines.slice(1)).toEqual(['Meier,0,1', 'Meyer,0,1', 'Okafor,-1,0']);
  });

  test('a method that takes none names one that does', () => {
    const { status, stderr } = rhodelta('cluster - --method dbscan --columns core', EXAMPLE);
    expect([status, stderr]).toEqual([1, expect.stringContaining('metric-dbscan')]);
  });
});

test.each([
  ['--method k-means', /no method k-means.*density-peaks, dbscan/],
  ['--method dbscan --set epsilon=1', /no parameter epsilon/],
  ['--method dbscan --set eps=-1', /eps must be above 0/],
  ['--method dbscan --set eps', /Expected key=value/],
  ['--method dbscan --clusters 2', /--clusters is for density peaks alone/],
  ['--method dbscan -o out.rhodelta', /A project holds density peaks/],
  ['--set eps=1', /--set needs a --method/],
  ['--sample 5', /--sample needs a --method/],
])('%s is a wrong call', (flags, message) => {
  expect(rhodelta(`cluster - ${flags}`, EXAMPLE)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('rhodelta methods lists them all, or the parameters of one', () => {
  const names = rhodelta('methods').lines.flatMap((line) => /^ {2}(\S+)/.exec(line)?.[1] ?? []);
  expect(names).toEqual(['density-peaks', ...METHODS.map(({ name }) => name)]);
  expect(rhodelta('methods dbscan').stdout).toMatch(/minPts .*whole number.*eps .*default: from the data/s);
  expect(rhodelta('methods k-means').status).toBe(2);
});
