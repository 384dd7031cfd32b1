import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { adjustedRandIndex } from '../engine/scores/agreement';
import { drawShape } from '../testing/shapes';

const CLI = resolve('dist/node/cli.js');
const data = process.env.RHODELTA_DATA;
let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'rhodelta-test-'))));
afterEach(() => rmSync(folder, { recursive: true }));

/** Runs `rhodelta cluster`, with `input` on standard input. `column` reads the CSV that it printed. */
function run(input, flags = '', file = '-') {
  const args = [CLI, 'cluster', file, ...flags.split(' ').filter(Boolean)];
  const result = spawnSync(process.execPath, args, { input, cwd: folder, encoding: 'utf8', maxBuffer: 1e8 });
  const [header, ...rows] = result.stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return { ...result, column: (name) => rows.map((cells) => cells[header.indexOf(name)]) };
}

const lines = (count, of) => Array.from({ length: count }, (_, i) => `${of(i)}\n`).join('');
const EXAMPLE = '0\n1\n2\n10\n11\n12\n13\n14\n30\n';
const BY_ONE = '--density cutoff --cutoff 1';

test('the worked example', () => {
  const { status, stdout } = run(EXAMPLE, `${BY_ONE} --rho-min 2 --delta-min 5`);
  expect(status).toBe(0);
  expect(stdout.split('\n')).toEqual([
    'x1,cluster,center,rho,delta,parent',
    '0,0,0,2,1,1',
    '1,0,1,3,Inf,',
    '2,0,0,2,1,1',
    '10,1,0,2,1,4',
    '11,1,1,3,10,1',
    '12,1,0,3,1,4',
    '13,1,0,3,1,5',
    '14,1,0,2,1,6',
    '30,-1,0,1,16,7',
    '',
  ]);
});

describe('degenerate data', () => {
  test.each([
    ['one row', '1,2\n'],
    ['two rows', '1,2\n3,4\n'],
    ['nine rows of one column', EXAMPLE],
    ['a grid', lines(25, (i) => [i % 5, Math.floor(i / 5)])],
    ['identical rows', lines(50, () => '3,3,3')],
    ['mostly duplicates', lines(200, (i) => (i < 195 ? '1,1' : [i, i % 3]))],
  ])('%s: a finite answer from every density', (_, input) => {
    for (const flags of ['', '--density cutoff', '--density knn']) {
      const { status, stderr, column } = run(input, flags);
      expect(status, stderr).toBe(0);
      expect(column('rho').map(Number).every(Number.isFinite)).toBe(true);
      expect(column('delta').filter((delta) => !Number.isFinite(Number(delta)))).toEqual(['Inf']);
      expect(stderr).not.toMatch(/NaN|cutoff 0 /);
    }
  });

  test('1 to 6 clusters of six tied points are exactly that many, and 7 are refused', () => {
    const ask = (count) => run('0\n1\n10\n11\n20\n21\n', `--density cutoff --cutoff 1.5 --clusters ${count}`);
    for (let count = 1; count <= 6; count++) expect(new Set(ask(count).column('cluster')).size).toBe(count);
    expect(ask(7)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('only 6 points') });
  });

  test('no center exits 1 with the ranges of ρ and δ, and writes no file', () => {
    const { status, stderr } = run(EXAMPLE, `${BY_ONE} --rho-min 4 -o out.csv`);
    expect([status, readdirSync(folder)]).toEqual([1, []]);
    expect(stderr).toMatch(/ρ ranges from 1 to 3, and δ from 1 to 16/);
  });

  test('70,000 rows in 300 groups give 300 clusters', () => {
    const input = lines(70_000, (i) => [
      (i % 20) * 100 + Math.sin(i),
      Math.floor((i % 300) / 20) * 100 + Math.cos(3 * i),
    ]);
    const labels = run(input, '--density cutoff --cutoff 5 --delta-min 50 --workers 2').column('cluster');
    expect(new Set(labels).size).toBe(300);
    expect(labels.every((label, i) => label === labels[i % 300])).toBe(true);
  });

  test('a cutoff larger than the data counts every point', () => {
    expect(new Set(run(EXAMPLE, '--density cutoff --cutoff 1e9').column('rho'))).toEqual(new Set(['9']));
  });

  test.each([2 ** 30, 2 ** -30])('scaling everything by %d keeps the labels', (factor) => {
    const input = EXAMPLE.replace(/\d+/g, (x) => x * factor);
    const { column } = run(input, `--density cutoff --cutoff ${factor} --rho-min 2 --delta-min ${5 * factor}`);
    expect(column('cluster').join(' ')).toBe('0 0 0 1 1 1 1 1 -1');
  });
});

describe('choices', () => {
  test('a row with a gap is listed, and later rows keep their own labels', () => {
    const { column, stderr } = run('x,y\n1,2\n3,\n5,6\n', '--clusters 2');
    expect(column('cluster')).toEqual(['0', '', '1']);
    expect(stderr).toContain('Left out 1 row with missing values: line 3.');
    expect(run('x,y\n1,2\n3,\n5,6\n', '--missing median').column('cluster')).not.toContain('');
  });

  test('hand-picked centers are data rows, also after a row that is left out', () => {
    const { column, stderr } = run(`x\nNA\n${EXAMPLE}`, `${BY_ONE} --centers 7,9`);
    expect(column('center').join('|')).toBe('|0|1|0|0|0|0|1|0|1');
    expect(stderr).toContain('Row 2 was added');
    expect(run(`x\nNA\n${EXAMPLE}`, '--centers 0').stderr).toContain('Row 0 cannot be a center');
  });

  test('columns are chosen or ignored by name', () => {
    const input = 'a,b,"c,d"\n1,5,9\n2,7,3\n';
    expect(run(input, '--columns b,a').stderr).toContain('Columns: "b", "a";');
    expect(run(input, '--ignore c,d --ignore a').stderr).toContain('Columns: "b";');
  });

  test('a doubt names its switch, and the switch settles it', () => {
    const input = 'x;y\n1.234;1\n2.000;5\n';
    expect(run(input).stderr).toMatch(/warning: .*--decimal/);
    expect(run(input, '--decimal , --scale none').column('delta')[1]).toMatch(/^766\./);
    expect(run(input, '--no-header').column('x1')).toEqual(['x', '1.234', '2.000']);
  });

  test('--timings ends standard error with the stages', () => {
    const timings = JSON.parse(run(EXAMPLE, '--timings').stderr.trimEnd().split('\n').at(-1));
    expect(Object.keys(timings)).toEqual(['read', 'index', 'density', 'dependent', 'assign', 'write']);
  });
});

describe('exit codes', () => {
  test.each([
    '--nonsense',
    '--clusters 0',
    '--clusters 2 --delta-min 1',
    '--cutoff abc',
    '--cutoff 0',
    '--density knn --cutoff 1',
    '--encoding klingon',
    '--separator ab',
    '-o out.pdf',
    '-o a.csv --summary a.csv',
  ])('%s is a wrong call', (flags) => {
    expect(run(EXAMPLE, flags)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^error: /) });
  });

  test.each([
    ['a,b\nx,y\n', '', '-', 'No column holds numbers'],
    [EXAMPLE, '--columns z', '-', 'There is no column "z"'],
    [EXAMPLE, '--clusters 2 --only-clusters 2', '-', 'There is no cluster 2'],
    [EXAMPLE, '-o nowhere/out.csv', '-', 'Cannot write nowhere/out.csv: no such file'],
    ['', '', 'absent.csv', 'Cannot read absent.csv: no such file'],
  ])('bad input exits 1 with its cause (%#)', (input, flags, file, cause) => {
    expect(run(input, flags, file)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describe('output', () => {
  test.each(['tsv', 'xlsx', 'parquet', 'jsonl'])('a .%s file clusters again to the same labels', (extension) => {
    expect(run(EXAMPLE, `${BY_ONE} --clusters 2 -o out.${extension}`).stdout).toBe('');
    const { column } = run('', `${BY_ONE} --clusters 2`, `out.${extension}`);
    expect([column('cluster').join(''), column('cluster_2').join('')]).toEqual(['000111111', '000111111']);
  });

  test('chosen clusters and a summary', () => {
    const { column } = run(EXAMPLE, `${BY_ONE} --rho-min 2 --clusters 2 --only-clusters -1,0 --summary s.csv`);
    expect(column('x1')).toEqual(['0', '1', '2', '30']);
    expect(readFileSync(join(folder, 's.csv'), 'utf8')).toContain('\n1,5,4,3,10,12\n');
  });

  test('a write that fails leaves the old file, and nothing else', () => {
    writeFileSync(join(folder, 'out.xlsx'), 'old');
    expect(run(`t,x\n${'a'.repeat(40_000)},1\n`, '-o out.xlsx').status).toBe(1);
    expect([readdirSync(folder), readFileSync(join(folder, 'out.xlsx'), 'utf8')]).toEqual([['out.xlsx'], 'old']);
  });

  test('the input is never the output', () => {
    writeFileSync(join(folder, 'in.csv'), EXAMPLE);
    expect(run('', '-o ./in.csv', 'in.csv').status).toBe(2);
  });

  test.skipIf(process.platform === 'win32')('replacing a file keeps its permissions and links to it', () => {
    writeFileSync(join(folder, 'real.csv'), 'old', { mode: 0o600 });
    symlinkSync('real.csv', join(folder, 'link.csv'));
    run(EXAMPLE, '-o link.csv');
    expect(readFileSync(join(folder, 'real.csv'), 'utf8')).toMatch(/^x1,cluster/);
    expect(readlinkSync(join(folder, 'link.csv'))).toBe('real.csv');
    expect(statSync(join(folder, 'real.csv')).mode & 0o777).toBe(0o600);
  });

  test('a closed pipe is no error', async () => {
    const child = spawn(process.execPath, [CLI, 'cluster', '-', '--k', '2']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    child.stdin.end(lines(30_000, Math.sin));
    expect((await once(child, 'close'))[0]).toBe(0);
    expect(stderr).not.toMatch(/error|EPIPE/i);
  });
});

describe.skipIf(!data)('benchmark sets', () => {
  test.each([
    ['s1', 0.989],
    ['s2', 0.932],
    ['s3', 0.72],
    ['s4', 0.632],
  ])('%s reaches the published adjusted Rand index of %d', (name, published) => {
    const { column } = run('', '--density gaussian --scale none --clusters 15', join(data, 'labelled', `${name}.csv`));
    expect(adjustedRandIndex(column('cluster'), column('label'))).toBeGreaterThan(published - 0.005);
  });
});

describe('a project', () => {
  const TABLE = `x,y\n${lines(300, (i) => (i === 7 ? '1,' : `${(i % 3) * 10 + Math.sin(i)},${Math.cos(i * i) * 9}`))}`;

  test('gives the labels of the run that wrote it, without computing', () => {
    const flags = '--density knn --scale zscore --rho-min 0.4 --clusters 3';
    expect(run(TABLE, `${flags} -o work.rhodelta`).status).toBe(0);
    const again = run('', '--timings', 'work.rhodelta');
    expect(again.stdout).toBe(run(TABLE, flags).stdout);
    expect(JSON.parse(again.stderr.trim().split('\n').at(-1))).toMatchObject({ index: 0, density: 0, dependent: 0 });
  });

  test('takes another selection, and other settings', () => {
    run(TABLE, '--density cutoff --clusters 3 -o work.rhodelta');
    expect(run('', '--clusters 5', 'work.rhodelta').stdout).toBe(run(TABLE, '--density cutoff --clusters 5').stdout);
    expect(run('', '--cutoff 2', 'work.rhodelta').stdout).toBe(run(TABLE, '--density cutoff --cutoff 2').stdout);
  });

  test("brings its clusters' names", () => {
    const names = run('', '', resolve('src/project/version-1/same/worked-example.rhodelta')).column('cluster_name');
    expect(names).toEqual(['low', 'low', 'low', '', 'high', 'high', 'high', '', '', '']);
  });
});

test.each([
  ['one row', '5\n', ''],
  ['equal rows', '1 1\n1 1\n1 1\n', ''],
  ['an infinite δmin', EXAMPLE, '--delta-min inf'],
  ['every point a center', EXAMPLE, '--delta-min 0'],
  ['categories alone', `a,b\n${lines(60, (i) => (i % 2 ? 'red,cat' : 'blue,dog'))}`, '--columns a,b'],
  ['weights', `x,w\n${lines(60, (i) => `${(i % 2) * 50 + i / 10},${i % 5}`)}`, '--weights w'],
])('a report is whole for %s', (_, input, flags) => {
  expect(run(input, `${flags} --report r.html`).status).toBe(0);
  const report = readFileSync(join(folder, 'r.html'), 'utf8');
  expect(report).toMatch(/<svg[^]*Decision graph[^]*Rodriguez[^]*rhodelta cluster -[^]*<\/html>/);
  expect(report).not.toMatch(/NaN|undefined|\[object|="[^"]*Infinity[^"<]*"/);
});

test('a report that cannot be written is refused before any work', () => {
  for (const flags of ['--report r.pdf', '--report r.html --graph-svg r.html', '--report r.html --method dbscan'])
    expect(run(EXAMPLE, flags)).toMatchObject({ status: 2, stdout: '' });
});

test('both plots are drawn, with a mark for each point and each center', () => {
  expect(run(EXAMPLE, `${BY_ONE} --rho-min 2 --delta-min 5 --graph-svg g.svg --data-svg d.svg`).status).toBe(0);
  const [graph, plot] = ['g.svg', 'd.svg'].map((name) => readFileSync(join(folder, name), 'utf8'));
  expect([graph, plot].map((svg) => svg.match(/<circle/g).length)).toEqual([11, 11]);
  expect(graph).toContain('δmin = 5');
});

test.skipIf(!data).each(['flame.dat', 'flame_distance.dat'])('%s gives the partition of its coordinates', (name) => {
  const fromDistances = run('', '--clusters 2 --data-svg map.svg', join(data, 'as-found', name)).column('cluster');
  expect(fromDistances).toEqual(run('', '--clusters 2', join(data, 'labelled/flame.csv')).column('cluster'));
  expect(fromDistances).toHaveLength(240);
});

test('many workers change nothing, not even the summary', () => {
  const table = lines(9000, (i) => `${Math.sin(i)},${Math.cos(i * i)}`);
  const [one, many] = [1, 12].map((workers) => run(table, `--workers ${workers}`));
  expect([many.stderr, many.stdout === one.stdout]).toEqual([one.stderr, true]);
});

describe('with no options', () => {
  const csvOf = (shape, count) => `x,y\n${drawShape(shape, count).rows.join('\n')}`;

  test('rings come out whole, and the summary says why', () => {
    const rings = csvOf('rings', 900);
    const { stderr, column } = run(rings);
    expect(stderr).toMatch(/3 density peaks stand above the valleys/);
    expect(
      adjustedRandIndex(
        column('cluster'),
        column('x').map((_, i) => i % 3),
      ),
    ).toBe(1);
  });

  test('one cloud is one cluster', () => expect(run(csvOf('gaussian2', 500)).stderr).toContain('this is one cluster'));

  test('naming a density means direct δ', () =>
    expect(run(csvOf('rings', 900), '--density knn').stderr).toContain('Delta: direct'));
});

test('--halo adds a column after the others', () => {
  const values = '0 .5 .9 1.2 1.6 2.3 3.2 4.2 4.8 5.1 5.3 5.7 6.4'.replaceAll(' ', '\n');
  const { stdout, column } = run(values, '--density gaussian --cutoff 1.1 --clusters 2 --halo');
  expect(stdout).toMatch(/^x1,cluster,center,rho,delta,parent,halo\n/);
  expect(column('halo').join('')).toBe('1000001000001');
});

describe('the great-circle metric', () => {
  const places = `lon,name,lat\n${lines(60, (i) => `${[179.9 - i / 100, -179.9 + i / 100, i / 100][i % 3]},p${i},${Math.sin(i) / 2}`)}`;

  test('is the default or is offered, finds its columns by name, and joins places across the date line', () => {
    expect(run(places, '--clusters 2').stderr).toContain('; metric great-circle');
    expect(run(places, '--cutoff 1').stderr).toContain('add --metric great-circle');
    const { column } = run(places, '--metric great-circle --cutoff 100 --delta-min 1000');
    expect(column('cluster').join('')).toMatch(/^(001){20}$/);
    expect(Math.max(...column('delta').map(Number).filter(Number.isFinite))).toBeGreaterThan(19_000);
  });

  test('refuses scaling', () =>
    expect(run(places, '--metric great-circle --scale zscore').stderr).toContain('cannot be scaled'));

  test.skipIf(!data)('keeps the earthquakes of Fiji and Tonga, on both sides of the date line, together', () => {
    const { column } = run(
      '',
      '--metric great-circle --cutoff 300 --delta-min 1500',
      join(data, 'as-found/earthquakes-23k.csv'),
    );
    const [latitudes, longitudes] = [column('Latitude'), column('Longitude')];
    const labelsOn = (side) =>
      new Set(column('cluster').filter((_, i) => Math.abs(latitudes[i] - -22) < 4 && side * longitudes[i] > 179));
    expect([labelsOn(1).size, labelsOn(1)]).toEqual([1, labelsOn(-1)]);
  });
});

describe('--like', () => {
  test("gives new rows a project's clusters, and its own rows their own labels", () => {
    run(EXAMPLE, `${BY_ONE} --rho-min 2 --delta-min 5 -o work.rhodelta`);
    expect(run('12.5\n0.2\n21\n30.5\n', '--like work.rhodelta').stdout).toBe(
      'x1,cluster\n12.5,1\n0.2,0\n21,-1\n30.5,1\n',
    );
    expect(run(EXAMPLE, '--like work.rhodelta').column('cluster')).toEqual(
      run('', '', 'work.rhodelta').column('cluster'),
    );
  });

  test('needs a project, and takes no settings', () => {
    writeFileSync(join(folder, 'plain.csv'), EXAMPLE);
    expect(run(EXAMPLE, '--like plain.csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not a project'),
    });
    expect(run(EXAMPLE, '--like plain.csv --clusters 2').status).toBe(2);
  });
});

test('path δ, a metric and approximate neighbours are kept in a project', () => {
  const table = drawShape('blobs5', 300).rows.join('\n');
  for (const flags of ['--density gaussian --delta path --k 4 --metric manhattan', '--approximate --metric cosine']) {
    run(table, `${flags} --clusters 5 -o work.rhodelta`);
    const again = run('', '', 'work.rhodelta');
    expect(again.stderr).not.toContain('settings differ');
    expect(again.stdout).toBe(run(table, `${flags} --clusters 5`).stdout);
  }
  expect(run(table, '--approximate --density gaussian').status).toBe(2);
});
