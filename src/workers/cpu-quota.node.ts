/** The processor time that Linux control groups allow this process, which Node 20's count of cores ignores. */
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** Empty if the file cannot be read, as on other systems. */
function textOf(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'utf8');
  } catch {
    return '';
  }
}

/** Version 2 has "quota period" in one file, and version 1 a file for each. No limit is "max" or −1. */
function quotaIn(folder: string): number {
  const text =
    textOf(folder, 'cpu.max') || `${textOf(folder, 'cpu.cfs_quota_us')} ${textOf(folder, 'cpu.cfs_period_us')}`;
  const [quota, period] = text.trim().split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** The list of mounts writes a blank in a path as \040. */
const unescaped = (path: string): string =>
  path.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));

/** In cores: the least quota of the process's group and of those above it, or Infinity. `root` holds proc and sys. */
export function cpuQuota(root = '/'): number {
  const groups = textOf(root, 'proc/self/cgroup');
  let least = Infinity;
  for (const mount of textOf(root, 'proc/self/mountinfo').split('\n')) {
    const [place, kind = ''] = mount.split(' - ');
    const isVersion1 = /^cgroup \S+ (\S+,)?cpu(,|$)/.test(kind);
    if (!isVersion1 && !kind.startsWith('cgroup2 ')) continue;
    const group = (isVersion1 ? /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)$/m : /^0::(.*)$/m).exec(groups)?.[1];
    if (group === undefined) continue;
    // In a container, the mount's top is the container's own group, and those above it cannot be seen.
    const [top, mountPoint] = place.split(' ').slice(3).map(unescaped);
    const steps = posix.relative(top, group).split('/');
    for (let depth = steps[0] === '..' ? 0 : steps.length; depth >= 0; depth--) {
      least = Math.min(least, quotaIn(join(root, mountPoint, ...steps.slice(0, depth))));
    }
  }
  return least;
}
