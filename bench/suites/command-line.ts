/** The whole command, from file to file. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npyFile } from '../../src/testing/binary-files';
import { CLI } from '../browser';
import { withCsvFile } from '../csv-file';
import { embeddingsOf } from '../embeddings';
import type { Options } from '../measure';
import { median, ms, ratio, table } from '../report';
import { generate, WORKLOADS } from '../workloads';

const STAGES = ['read', 'index', 'density', 'dependent', 'assign', 'write'];
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
const VECTOR_SIZE = 128;

/** Clusters a file into a CSV file beside it. Gives the medians of the stages, the wall time and the peak memory. */
function timeCluster(
  path: string,
  flags: string[],
  { runs, workers }: Options,
): { medians: number[]; summary: string } {
  const args = [CLI, 'cluster', path, '-o', `${path}.csv`, '--workers', String(workers), '--timings', ...flags];
  let summary = '';
  const outcomes = Array.from({ length: runs }, (): Record<string, number> => {
    const began = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    summary = stderr;
    const timings = JSON.parse(stderr.trim().split('\n').at(-1)!);
    return { ...timings, wall: performance.now() - began, peak: (Number(stdout) * 1024) / 1e6 };
  });
  return {
    medians: [...STAGES, 'wall', 'peak'].map((key) => median(outcomes.map((outcome) => outcome[key]))),
    summary,
  };
}

export async function cli(options: Options): Promise<void> {
  const row = table('rhodelta cluster, cutoff density', ['workload', 'file MB', ...STAGES, 'wall', 'peak MB']);
  for (const name of options.only ?? ['walks2']) {
    await withCsvFile(generate(name, options.rows), (path) => {
      const flags = ['--density', 'cutoff', '--cutoff', String(WORKLOADS[name].cutoff), '--scale', 'none'];
      row(name, Math.round(statSync(path).size / 1e6), ...timeCluster(path, flags, options).medians.map(ms));
    });
  }
}

/** Embeddings in a .npy file with no options, and ten times as many. */
export function cliWide(options: Options): void {
  const { rows = 1e6, only = ['topics'] } = options;
  const headings = ['rows', ...STAGES, 'wall', 'peak MB', 'clusters', 'recall', 'over the first'];
  const row = table(`rhodelta cluster, ${VECTOR_SIZE} columns`, headings);
  const folder = mkdtempSync(join(tmpdir(), 'rhodelta-bench-'));
  const path = join(folder, 'vectors.npy');
  try {
    for (const name of only) {
      let first: number | undefined;
      for (const count of [rows / 10, rows]) {
        const floats = new Float32Array(embeddingsOf(name, count, VECTOR_SIZE).points.data);
        writeFileSync(path, npyFile("'<f4'", `(${count}, ${VECTOR_SIZE})`, floats));
        const { medians, summary } = timeCluster(path, [], options);
        const wall = medians[STAGES.length];
        const [clusters, recall] = [/^(\S+) clusters? of/m, /recall is (\d\.\d+)/].map(
          (pattern) => pattern.exec(summary)?.[1],
        );
        row(`${name}, ${count}`, ...medians.map(ms), clusters ?? '', recall ?? 'exact', ratio(wall, (first ??= wall)));
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
