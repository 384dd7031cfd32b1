/** The built command line and library under a limit on address space, which refuses every WebAssembly memory. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const ROWS = Array.from({ length: 40 }, (_, i) => [(i % 2) * 50 + Math.sin(i), Math.cos(3 * i)]);
const LIBRARY = `
  const { densityPeaks } = await import('./dist/node/index.js');
  const peaks = await densityPeaks(${JSON.stringify(ROWS)});
  console.log(String(peaks.assign().labels));`;

function output(limit, args) {
  const script = `${limit ? `ulimit -v ${limit} && ` : ''}exec "$0" "$@"`;
  const input = `x,y\n${ROWS.join('\n')}`;
  const { stdout, stderr, status } = spawnSync('sh', ['-c', script, process.execPath, ...args], {
    input,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

test.skipIf(process.platform !== 'linux').each([
  ['the command line', ['dist/node/cli.js', 'cluster', '-']],
  ['the command line with workers', ['dist/node/cli.js', 'cluster', '-', '--workers', '4']],
  ['the library', ['--input-type=module', '-e', LIBRARY]],
])(
  '%s gives the same result under ulimit -v',
  (_, args) => {
    const free = output(undefined, args);
    expect(free).toMatch(/0,1|1,0/);
    expect(output(8_000_000, args)).toBe(free);
  },
  60_000,
);
