import { cpus } from 'node:os';
import { Argument, program } from 'commander';
import type { Options } from './measure';
import { runHere } from './trial';

/** Every function that a file in suites/ exports is a suite of that name. */
const SUITES: Record<string, (options: Options) => unknown> = Object.assign(
  {},
  ...Object.values(import.meta.glob('./suites/*.ts', { eager: true })),
);

program
  .name('npm run bench --')
  .addArgument(new Argument('[suite]').choices(Object.keys(SUITES)).default('workloads'))
  .option('--workers <n>', 'number of workers', Number, 2)
  .option('--runs <n>', 'runs to take the median of', Number, 3)
  .option('--rows <n>', "instead of each workload's own size", Number)
  .option('--only <names>', 'workloads, separated by commas', (names) => names.split(','))
  .option('--against <command>', 'also time this, with {file}, {dims}, {cutoff} and {workers} filled in')
  .option('--against-density <command>', 'the same, for a command that computes only ρ')
  .action(async (suite: string, options: Options) => {
    console.log(
      `${cpus().length} × ${cpus()[0].model}, Node ${process.version}; milliseconds, median of ${options.runs}`,
    );
    await SUITES[suite](options);
  });

program
  .command('trial <json>', { hidden: true })
  .action(async (json: string) => console.log(JSON.stringify(await runHere(JSON.parse(json)))));

await program.parseAsync();
