#!/usr/bin/env node
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { InputError } from '../engine/input-error';
import { cluster } from './cluster';
import { addClusterOptions } from './cluster-options';
import { clusterByMethod } from './methods/cluster';
import { listMethods } from './methods/list';
import { addMethodOptions, DENSITY_PEAKS, methodCall, type MethodOptions } from './methods/options';
import { open } from './open';
import { UsageError, wholeNumber } from './option-values';
import { DEFAULT_PORT } from './server';
import { say } from './terminal';

const BAD_INPUT = 1;
const CANCELLED = 1;
const WRONG_CALL = 2;
const APP_FOLDER = join(dirname(fileURLToPath(import.meta.url)), '..', 'app');

const EXAMPLES = `
Examples:
  rhodelta data.csv                            choose centers by eye
  rhodelta cluster data.csv -o labelled.csv    choose them automatically
  rhodelta pick data.csv -o labelled.csv       wait in a script until someone has chosen
  rhodelta cluster --help                      see the options`;

const TERMS = `
Each row is a point with a density ρ (rho) and a separation δ (delta) from denser
points. Points of high δ are the clusters' centers, and every other point joins the
cluster of a denser one. How the file is read is detected, unless an option says it.
`;

const PORT_OPTION = [
  '--port <n>',
  `the port; 0 for any (default: the first free one from ${DEFAULT_PORT})`,
  wholeNumber(0, 65535),
] as const;

const program = new Command('rhodelta')
  .description(description)
  .version(version)
  .addHelpText('after', EXAMPLES)
  .showHelpAfterError('Run with --help to see the options.')
  .exitOverride();

program
  .command('open', { isDefault: true })
  .description('serve the app on 127.0.0.1 (the default command)')
  .argument('[file]', 'a table or project to load')
  .option(...PORT_OPTION)
  .allowExcessArguments()
  .action((file: string | undefined, { port }: { port?: number }, { args }: Command) => {
    if (args.length <= 1) return open(APP_FOLDER, file, port);
    throw new UsageError(
      `The commands are open, cluster, pick and methods, and open takes one file, not ${args.join(' and ')}.`,
    );
  });

const clusterCommand = program
  .command('cluster')
  .description('write the table with cluster labels added, and a summary to standard error')
  .argument('<file>', 'a table or project, or - for standard input')
  .addHelpText('after', TERMS);

addMethodOptions(addClusterOptions(clusterCommand)).action((file: string, options: MethodOptions) => {
  const call = methodCall(clusterCommand);
  return call ? clusterByMethod(file, call, options) : cluster(file, options);
});

const pickCommand = program
  .command('pick')
  .description('open the app, wait until you press Done, and write the table with your labels')
  .argument('<file>', 'a table or project, or - for standard input')
  .option(...PORT_OPTION);

addMethodOptions(addClusterOptions(pickCommand)).action(async (file: string, options: MethodOptions) => {
  if (options.like !== undefined || (options.method ?? DENSITY_PEAKS) !== DENSITY_PEAKS) {
    throw new UsageError('With --like or --method there are no centers to pick. Use rhodelta cluster.');
  }
  methodCall(pickCommand); // Refuses --set and --sample.
  const { pick } = await import('./pick');
  if (!(await pick(APP_FOLDER, file, options))) process.exitCode = CANCELLED;
});

program
  .command('methods')
  .description('list the other clustering methods, for cluster --method')
  .argument('[name]', 'a method whose parameters to show')
  .action(listMethods);

// A reader that has seen enough, such as `head`, is no fault. Writers learn of errors from their own callbacks.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
    return;
  }
  const expected = error instanceof InputError || error instanceof UsageError;
  say(`error: ${expected ? error.message : error instanceof Error ? error.stack : String(error)}`);
  process.exitCode = error instanceof UsageError ? WRONG_CALL : BAD_INPUT;
});
