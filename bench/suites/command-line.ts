/** The whole command, from file to file. */
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { CLI } from '../browser';
import { withCsvFile } from '../csv-file';
import type { Options } from '../measure';
import { median, ms, table } from '../report';
import { generate, WORKLOADS } from '../workloads';

const STAGES = ['read', 'index', 'density', 'dependent', 'assign', 'write'];
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

export async function cli({ rows, only = ['walks2'], runs, workers }: Options): Promise<void> {
  const row = table('rhodelta cluster, cutoff density', ['workload', 'file MB', ...STAGES, 'peak MB']);
  for (const name of only) {
    await withCsvFile(generate(name, rows), (path) => {
      const flags = `--density cutoff --cutoff ${WORKLOADS[name].cutoff} --scale none --workers ${workers} --timings`;
      const args = ['--import', REPORT_PEAK, CLI, 'cluster', path, '-o', `${path}.csv`, ...flags.split(' ')];
      const outcomes = Array.from({ length: runs }, (): Record<string, number> => {
        const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
        if (status !== 0) throw new Error(stderr);
        return { ...JSON.parse(stderr.trim().split('\n').at(-1)!), peak: (Number(stdout) * 1024) / 1e6 };
      });
      const medians = [...STAGES, 'peak'].map((key) => ms(median(outcomes.map((outcome) => outcome[key]))));
      row(name, Math.round(statSync(path).size / 1e6), ...medians);
    });
  }
}
