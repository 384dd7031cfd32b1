import { columnOptions, pointOptions, readingOptions } from '../../analysis/command';
import { InputError } from '../../engine/input-error';
import type { Values } from '../../engine/methods/method';
import { itemCount } from '../../engine/methods/registry';
import { sampleWithin, TooManyPoints } from '../../engine/methods/too-many';
import { movedTo, valuesOf } from '../../project/compared';
import type { Compared } from '../../project/comparison';
import { isProjectName } from '../../project/signature';
import { weightsByPoint } from '../../table/points/row-weights';
import { counted } from '../../table/wording';
import { type Engine, withEngine } from '../../workers/engine';
import { type MethodJob, type MethodRun, runMethodJob } from '../../analysis/run-method';
import { openInput } from '../input';
import type { MethodCall, MethodOptions } from './options';
import { subjectFor } from './subject';
import { UsageError } from '../option-values';
import { checkClusterLabels, checkOutputs, tableFormatOf, writeTable } from '../output';
import { describeRepeat, repeatOf } from '../repeat';
import { describeSizes } from '../report';
import { clearProgress, say, showProgress } from '../terminal';
import { sayTimings, stopwatch } from '../timings';

/** `rhodelta cluster --method`: file to table to points or texts to labels to file. */
export async function clusterByMethod(path: string, call: MethodCall, options: MethodOptions): Promise<void> {
  const { output = '-', raw, onlyClusters } = options;
  if (isProjectName(output)) {
    throw new UsageError(`A project holds density peaks. Write the labels of ${call.method.name} as a table.`);
  }
  const format = tableFormatOf(output);
  await checkOutputs([output], [path, options.metadata]);

  const lap = stopwatch();
  const { table, run, read } = await withEngine({ workers: options.workers }, (engine) =>
    readAndRun(engine, path, call, options, lap),
  );
  checkClusterLabels(onlyClusters, run.clusters);

  lap();
  await writeTable(output, table, run, { format, clusters: onlyClusters, raw, workers: options.workers });
  clearProgress();

  const { index, method: density } = run.timings;
  if (options.timings) sayTimings({ read, index, density, dependent: 0, assign: 0, write: lap() });
}

async function readAndRun(
  engine: Engine,
  path: string,
  { method, given }: MethodCall,
  options: MethodOptions,
  lap: () => number,
) {
  const opened = await openInput(engine, path, options);
  const saved = opened.work?.comparison?.find((entry) => entry.method === method.name);
  const { on, lines, ...subject } = subjectFor(opened, method, options, saved);
  lines.forEach(say);
  const read = lap();

  const job = jobFor(method.name, given, options.sample, saved && movedTo(saved, on));
  const onProgress = showProgress.bind(null, method.title);
  const run = await runMethodJob(engine, subject, job, { onProgress }).catch((error: unknown) => {
    if (!(error instanceof TooManyPoints)) throw error;
    throw new InputError(`${error.message} For example: --sample ${sampleWithin(error.limit)}`);
  });
  const { table, isProject } = opened;
  const weights = 'text' in on ? undefined : weightsByPoint(table, on.weights, run.rows);
  describeRun(
    method.name + (method.experimental ? ' (experimental)' : ''),
    run,
    itemCount(subject.items),
    weights,
  ).forEach(say);
  const choices = {
    ...(!isProject && readingOptions(table.reading.options)),
    ...('text' in on ? columnOptions(table.columns, [on.text]) : pointOptions(table.columns, on)),
    method: method.name,
    sample: job.sample,
    set: assignmentsOf(run.values),
  };
  say(describeRepeat(repeatOf(path, choices, options)));
  return { table, run, read };
}

/** A project supplies what the call leaves out. Its defaults hold only while the call changes nothing that they came from. */
function jobFor(method: string, given: Values, sample: number | undefined, saved?: Compared): MethodJob {
  if (!saved) return { method, values: given, sample };
  const unchanged = Object.keys(given).length === 0 && (sample ?? saved.sample) === saved.sample;
  return { method, values: unchanged ? valuesOf(saved) : { ...saved.given, ...given }, sample: sample ?? saved.sample };
}

const assignmentsOf = (values: Values): string[] => Object.entries(values).map(([key, value]) => `${key}=${value}`);

function describeRun(
  title: string,
  { labels, clusters, values, notes = [] }: MethodRun,
  available: number,
  weights?: Float64Array,
): string[] {
  const sampled = `Sample: ${labels.length.toLocaleString('en')} of ${counted(available, 'point')}; the others get no label.`;
  return [
    ...(labels.length < available ? [sampled] : []),
    `Method: ${title}, with ${assignmentsOf(values).join(' ')}`,
    ...notes,
    ...describeSizes(labels, clusters, weights),
    ...(clusters > 0 ? [] : ['warning: Every point is noise. Try other parameters with --set.']),
  ];
}
