/** The engine's benchmarks. Times are wall milliseconds from points in memory to the dependent tree, unless said otherwise. */
import { AUTOMATIC } from '../../src/analysis/settings/defaults';
import { DENSITY_NAMES } from '../../src/engine/densities/registry';
import { withCsvFile } from '../csv-file';
import { measure, type Options, standardWorkloads, timeCommand } from '../measure';
import { median, ms, ratio, table } from '../report';
import type { Outcome } from '../trial';
import { generate, WORKLOADS } from '../workloads';

function timeOutside(template: string, workload: string, file: string, { runs, workers }: Options): number {
  const { dims, cutoff } = WORKLOADS[workload];
  const fields: Record<string, unknown> = { file: JSON.stringify(file), dims, cutoff, workers };
  const command = template.replace(/\{(file|dims|cutoff|workers)\}/g, (_, name: string) => String(fields[name]));
  return median(Array.from({ length: runs }, () => timeCommand(command)));
}

export async function workloads(options: Options): Promise<void> {
  const peers = [
    { command: options.against, heading: 'outside', ours: (own: Outcome) => own.total },
    {
      command: options.againstDensity,
      heading: 'outside ρ',
      ours: (own: Outcome) => own.total - own.timings.dependent,
    },
  ].flatMap(({ command, ...peer }) => (command ? [{ command, ...peer, ratios: [] as number[] }] : []));
  const headings = ['workload', 'index', 'density', 'dependent', 'total', 'peak MB', 'bytes a point', 'Σρ'];
  const row = table(`Cutoff density on ${options.workers} workers`, [
    ...headings,
    ...peers.flatMap((peer) => [peer.heading, 'ratio']),
  ]);
  for (const name of standardWorkloads(options)) {
    const own = measure(name, options);
    const expected = options.rows ? undefined : WORKLOADS[name].rhoSum;
    if (expected && own.rhoSum !== expected) throw new Error(`${name}: Σρ is ${own.rhoSum}, not ${expected}.`);
    const compare = (file: string): string[] =>
      peers.flatMap((peer) => {
        const time = timeOutside(peer.command, name, file, options);
        peer.ratios.push(time / peer.ours(own));
        return [ms(time), ratio(time, peer.ours(own))];
      });
    const outside = peers.length > 0 ? await withCsvFile(generate(name, options.rows), compare) : [];
    const times = [own.timings.index, own.timings.density, own.timings.dependent, own.total].map(ms);
    row(
      name,
      ...times,
      Math.round(own.peakBytes / 1e6),
      Math.round(own.bytesPerPoint),
      expected ? 'right' : '',
      ...outside,
    );
  }
  for (const { heading, ratios } of peers) {
    const mean = ratios.reduce((product, each) => product * each) ** (1 / ratios.length);
    console.log(`\nGeometric mean against ${heading}: ${ratio(mean, 1)}`);
  }
}

/** From points to labels. An outside command is given the workload's cutoff. */
export async function choosing(options: Options): Promise<void> {
  const { against } = options;
  const headings = ['workload', 'ρ, δ: clusters found', 'to labels', 'peak MB'];
  const row = table('No options', [...headings, ...(against ? ['outside', 'ours over that'] : [])]);
  for (const name of options.only ?? ['uniform2', 'walks2', 'walks3', 'blobs8']) {
    const { chosen, total, peakBytes } = measure(name, options, AUTOMATIC);
    const outside =
      against && (await withCsvFile(generate(name, options.rows), (file) => timeOutside(against, name, file, options)));
    row(name, chosen, ms(total), Math.round(peakBytes / 1e6), ...(outside ? [ms(outside), ratio(total, outside)] : []));
  }
}

export function parallel(options: Options): void {
  const { workers } = options;
  const row = table('More workers', ['workload', '1 worker', `${workers} workers`, 'speed-up', 'serial share']);
  for (const name of standardWorkloads(options)) {
    const one = measure(name, { ...options, workers: 1 }).total;
    const many = measure(name, options).total;
    // Amdahl's law, solved for the share. It takes in every loss, such as memory bandwidth, and so is an upper bound.
    const serial = ((workers * many) / one - 1) / (workers - 1);
    row(name, ms(one), ms(many), ratio(one, many), `${Math.round(serial * 100)}%`);
  }
}

export function defaults(options: Options): void {
  const row = table("Default d_cut and k, beside the workload's cutoff run", [
    'workload',
    'cutoff',
    'gaussian',
    'ratio',
    'knn',
    'ratio',
    'knn, path δ',
  ]);
  for (const name of options.only ?? ['walks2', 'walks3']) {
    const base = measure(name, options).total;
    const times = (['gaussian', 'knn'] as const).map((density) => measure(name, options, { density }).total);
    row(
      name,
      ms(base),
      ...times.flatMap((time) => [ms(time), ratio(time, base)]),
      ms(measure(name, options, { density: 'knn', delta: 'path' }).total),
    );
  }
}

export function scaling(options: Options): void {
  const rows = options.rows ?? 1e6;
  const row = table('Ten times the rows, with default d_cut and k', [
    'workload',
    `${rows / 10} rows`,
    `${rows} rows`,
    'ratio',
  ]);
  for (const name of options.only ?? ['walks2', 'sorted2', 'line2', 'outlier2', 'duplicates3']) {
    for (const density of DENSITY_NAMES) {
      const [few, many] = [rows / 10, rows].map((rows) => measure(name, { ...options, rows }, { density }).total);
      row(`${name}, ${density}`, ms(few), ms(many), ratio(many, few));
    }
  }
}

export function dimensions(options: Options): void {
  const row = table('Many dimensions, with default d_cut and k', ['workload', ...DENSITY_NAMES]);
  for (const name of options.only ?? ['blobs128', 'correlated128', 'cloud128']) {
    row(name, ...DENSITY_NAMES.map((density) => ms(measure(name, options, { density }).total)));
  }
}

export function fallbacks(options: Options): void {
  const row = table('Fallbacks', ['workload', 'neither', 'no shared memory', 'no WebAssembly']);
  for (const name of options.only ?? ['walks2']) {
    const engines = [{}, { sharedMemory: false }, { webAssembly: false }];
    row(name, ...engines.map((engine) => ms(measure(name, options, undefined, engine).total)));
  }
}
