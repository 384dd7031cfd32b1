import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cpuQuota } from './cpu-quota.node';

const version2 = (top = '/', at = '/cg') => `42 32 0:39 ${top} ${at} rw,relatime shared:4 - cgroup2 cgroup2 rw\n`;
const version1 = (top = '/', controllers = 'cpu,cpuacct', at = '/cg') =>
  `33 32 0:30 ${top} ${at} rw,relatime - cgroup cgroup rw,${controllers}\n`;
const limit1 = (folder, quota) => ({
  [`${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`${folder}/cpu.cfs_period_us`]: '100000\n',
});

test.each([
  ['version 2 in a container', '0::/\n', version2(), { 'cg/cpu.max': '150000 100000\n' }, 1.5],
  ['version 2 without a limit', '0::/\n', version2(), { 'cg/cpu.max': 'max 100000\n' }, Infinity],
  [
    'version 2, where a group above is stricter',
    '0::/a/b/c\n',
    version2(),
    { 'cg/a/cpu.max': '100000 50000\n', 'cg/a/b/cpu.max': '800000 100000\n', 'cg/other/cpu.max': '1000 100000\n' },
    2,
  ],
  [
    'version 2, where the own group is stricter',
    '0::/a/b:c\n',
    version2(),
    { 'cg/a/cpu.max': '400000 100000\n', 'cg/a/b:c/cpu.max': '50000 100000\n' },
    0.5,
  ],
  ['a mount point with a blank', '0::/\n', version2('/', '/c\\040g'), { 'c g/cpu.max': '300000 100000\n' }, 3],
  ['a group outside the mount', '0::/x\n', version2('/docker/1'), { 'cg/cpu.max': '300000 100000\n' }, 3],
  ['version 1 in a container', '4:cpu,cpuacct:/docker/1\n', version1('/docker/1'), limit1('cg', 200000), 2],
  ['version 1 without a limit', '4:cpu,cpuacct:/\n', version1(), limit1('cg', -1), Infinity],
  [
    'version 1, nested, beside other controllers and an empty version 2',
    '5:cpuset:/x\n4:cpuacct,cpu:/a/b\n0::/\n',
    version1('/', 'cpuset', '/set') + version1('/', 'cpuacct,cpu') + version2('/', '/unified'),
    { ...limit1('cg/a', 400000), ...limit1('cg/a/b', -1), ...limit1('cg/x', 1000), ...limit1('set', 1000) },
    4,
  ],
  ['a file that makes no sense', '0::/\n', version2(), { 'cg/cpu.max': 'soon\n' }, Infinity],
  ['a system without control groups', '', '', {}, Infinity],
])('the quota is found for %s', (_, cgroup, mountinfo, files, cores) => {
  const root = mkdtempSync(join(tmpdir(), 'rhodelta-quota-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const all = { ...files, 'proc/self/cgroup': cgroup, 'proc/self/mountinfo': mountinfo };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(cpuQuota(root)).toBe(cores);
});
