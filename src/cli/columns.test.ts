import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { PUBLIC_DATA } from '../testing/public-data';
import { corner, groupedCsv } from '../testing/tables';

const folder = mkdtempSync(join(tmpdir(), 'rhodelta-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function shell(command) {
  const script = `rhodelta() { "$0" "${resolve('dist/node/cli.js')}" "$@" --workers 1; }\n${command}`;
  return spawnSync('sh', ['-c', script, process.execPath], { cwd: folder, encoding: 'utf8', maxBuffer: 1e8 });
}
const run = (words) => shell(`rhodelta cluster ${words}`);
const write = (name, text) => writeFileSync(join(folder, name), text);
const repeated = ({ stderr }) => shell(/To repeat this: (.*)/.exec(stderr)[1]);
const columnOf = (csv, name) => {
  const [header, ...rows] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => cells[header.indexOf(name)]);
};

const MIXED = groupedCsv(240, 4, (group, random, row) => ({
  region: 1 + Math.floor(3 * random.uniform()),
  ...corner(group, random),
  ...(row === 5 && { age: 4000 }),
  'spend = net': row === 9 ? 0 : Math.exp(group + random.normal()),
  hour: (24 + 6 * group + random.normal()) % 24,
  plan: 'abcd'[group],
  speed: row % 10 ? '' : random.normal(),
}));
write('mixed.csv', MIXED);
const EVERY_KIND = `--columns 'region,age,income,spend = net,hour,plan' --transform 'spend = net=log' --transform 'inc*=rank' --period hour=24`;

test('the repeated command, the project and --like all give the labels of a run with every kind of column', () => {
  const first = run(`mixed.csv ${EVERY_KIND} --clusters 4`);
  expect(first.stderr).toMatch(/warning: "spend = net" has 1 value of 0 or less, which log cannot take: line 11/);
  expect(first.stderr).toContain('"region" and "plan" are clustered as categories');
  expect(repeated(first).stdout).toBe(first.stdout);

  run(`mixed.csv ${EVERY_KIND} --clusters 4 -o mixed.rhodelta`);
  const { fits } = JSON.parse(strFromU8(unzipSync(readFileSync(join(folder, 'mixed.rhodelta')))['rhodelta.json']));
  expect([fits[0].categories, fits[1].tame.max < 100]).toEqual([['1', '2', '3'], true]);
  expect(run('mixed.rhodelta').stdout).toBe(first.stdout);

  const turned = MIXED.split('\n')
    .slice(0, 13)
    .map((line) => line.split(',').reverse().join(','));
  write('new.csv', turned.join('\n'));
  const like = run('new.csv --like mixed.rhodelta');
  expect(columnOf(like.stdout, 'cluster')).toEqual(columnOf(first.stdout, 'cluster').slice(0, 12));
  expect(like.stderr).toContain('which log cannot take: line 11');
});

test('the summary is in the table’s units, with a circular column’s mean on its circle', () => {
  run('mixed.csv --columns income,hour,plan --transform income=log --period hour=24 --clusters 4 --summary means.csv');
  const means = readFileSync(join(folder, 'means.csv'), 'utf8');
  expect(Math.max(...columnOf(means, 'mean_income'))).toBeGreaterThan(70_000);
  const hours = columnOf(means, 'mean_hour').map((hour) => Math.round(hour) % 24);
  expect(hours.sort((a, b) => a - b)).toEqual([0, 6, 12, 18]);
});

describe('a call that gives a distance keeps all measurements and min–max, and gets notes', () => {
  test.each([
    '--cutoff 0.3',
    '--delta-min 0.5',
    '--rho-min 0',
    '--method dbscan --set eps=0.3',
    '--ignore hour --scale minmax',
  ])('%s', (flags) => {
    const { stderr } = run(`mixed.csv ${flags}`);
    expect(stderr).toMatch(/Columns: "region", .*"speed"; scale minmax\./);
    expect(stderr).toMatch(/"speed" has no value in 216 of 240 rows\. To leave it out, add --ignore speed\n/);
    expect(stderr).toMatch(/Left out 216 rows .* The gaps are in "speed" \(216\)/);
    expect(stderr).toMatch(/4000 on line 7\. To scale robustly, add --scale robust\n/);
  });
});

test('the offer of a ρmin names the points that it is for', () => {
  const cells = (group, { normal, uniform }, row) => {
    const [x, y] = row % 3 ? [20 * group + 10 + normal(), 20 + normal()] : [40 * uniform(), 40 * uniform()];
    return { flag: +(uniform() < 0.5), x: row === 3 ? 1e5 : x, y };
  };
  write('scattered.csv', groupedCsv(900, 2, cells));
  const [, offer] = /make them noise, add (.*)/.exec(run('scattered.csv').stderr);
  expect(run(`scattered.csv ${offer}`).stderr).toContain('Columns: "x", "y"; scale robust.');
});

test.each([
  ['--transform age', 2, /such as spend=log/],
  ['--transform age=exp', 2, /log, sqrt, asinh\[:C\], rank, none/],
  ['--period hour=0', 2, /above 0/],
  ['--transform agee=log', 1, /no column "agee"/],
  ['--transform plan=log', 1, /"plan" does not hold numbers/],
  ['--columns age --period hour=24', 1, /"hour" has a --period, but is not clustered/],
  ['--period hour=24 --transform hour=sqrt', 1, /both/],
])('%s is refused', (flags, status, message) => {
  expect(run(`mixed.csv ${flags}`)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

describe.skipIf(!existsSync(`${PUBLIC_DATA}/cases`))('the cases in RHODELTA_DATA', () => {
  test.each([
    ['one-outlier', '4 clusters of 320', /9999999.0 on line 7/],
    ['coded-categories', 'Sizes: 120, 120, 120.', /"sex" and "region" look like codes/],
    ['mostly-empty-column', 'Sizes: 100, 100, 100.', /"radial_velocity" has no value in 279/],
    ['all-categorical', '2 clusters of 120', /clustered as categories/],
  ])('%s', (name, outcome, note) => {
    const { stderr } = run(`${PUBLIC_DATA}/cases/${name}.csv`);
    expect(stderr).toContain(outcome);
    expect(stderr).toMatch(note);
  });

  test.each([
    ['needs-asinh', "--transform '*=asinh:150'", '4 clusters of 600'],
    ['angles-wrap', '--period phi,psi=360', 'Sizes: 200, 200, 200.'],
    ['genes-in-rows', '--transpose', '3 clusters of 60'],
  ])('%s with %s', (name, flags, outcome) => {
    if (flags !== '--transpose') expect(run(`${PUBLIC_DATA}/cases/${name}.csv`).stderr).toContain(`add ${flags}\n`);
    expect(run(`${PUBLIC_DATA}/cases/${name}.csv ${flags}`).stderr).toContain(outcome);
  });
});
