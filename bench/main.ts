import { cpus } from 'node:os';
import { Argument, program } from 'commander';
import { cli } from './command-line';
import { defaults, dimensions, fallbacks, type Options, parallel, scaling, workloads } from './engine';
import { runHere } from './trial';
import { chromium, leaks, ui } from './ui';

const SUITES = { workloads, parallel, defaults, scaling, dimensions, fallbacks, cli, chromium, ui, leaks };

program
  .name('npm run bench --')
  .addArgument(new Argument('[suite]').choices(Object.keys(SUITES)).default('workloads'))
  .option('--workers <n>', 'number of workers', Number, 2)
  .option('--runs <n>', 'runs to take the median of', Number, 3)
  .option('--rows <n>', "instead of each workload's own size", Number)
  .option('--only <names>', 'workloads, separated by commas', (names) => names.split(','))
  .option('--against <command>', 'also time this, with {file}, {dims}, {cutoff} and {workers} filled in')
  .option('--against-density <command>', 'the same, for a command that computes only ρ')
  .action(async (suite: keyof typeof SUITES, options: Options) => {
    console.log(
      `${cpus().length} × ${cpus()[0].model}, Node ${process.version}; milliseconds, median of ${options.runs}`,
    );
    await SUITES[suite](options);
  });

program
  .command('trial <json>', { hidden: true })
  .action(async (json: string) => console.log(JSON.stringify(await runHere(JSON.parse(json)))));

await program.parseAsync();
