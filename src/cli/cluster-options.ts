import { Option, type Command } from 'commander';
import { PEAK_FIELDS, POINT_FIELDS } from '../analysis/settings/fields';
import type { PeakSettings } from '../analysis/settings/schema';
import { DELTA_NAMES } from '../engine/deltas/registry';
import { DENSITY_NAMES } from '../engine/densities/registry';
import { METRICS } from '../engine/metric';
import { OUTPUT_FORMATS } from '../table/output/registry';
import { FORMATS } from '../table/formats/registry';
import { LAYOUTS, type ReadOptions } from '../table/read-options';
import { MISSING_RULES, SCALES, type PointSettings } from '../table/points/settings';
import { MAX_WORKERS } from '../workers/engine';
import {
  encoding,
  type ForColumns,
  forColumns,
  positiveNumber,
  repeatable,
  separator,
  threshold,
  transform,
  TRANSFORM_CHOICES,
  wholeNumber,
  wholeNumbers,
} from './option-values';

export interface ClusterOptions
  extends ReadOptions, PeakSettings, Partial<Omit<PointSettings, 'columns' | 'transform' | 'period' | 'weights'>> {
  metadata?: string;
  columns?: string[];
  ignore?: string[];
  transform?: ForColumns<string>[];
  period?: ForColumns<number>[];
  weights?: string;
  clusters?: number;
  deltaMin?: number;
  centers?: number[];
  rhoMin?: number;
  exact?: boolean;
  halo?: boolean;
  like?: string;
  output?: string;
  onlyClusters?: number[];
  summary?: string;
  graphSvg?: string;
  dataSvg?: string;
  report?: string;
  raw?: boolean;
  workers?: number;
  timings?: boolean;
}

const DECIDED_BY_PROJECT = [
  ...POINT_FIELDS,
  ...PEAK_FIELDS,
  ...'ignore exact clusters deltaMin centers rhoMin halo summary graphSvg dataSvg report timings'.split(' '),
];

export function addClusterOptions(command: Command): Command {
  const choice = (flags: string, help: string, choices: readonly string[]) => new Option(flags, help).choices(choices);
  const parsed = <T>(flags: string, help: string, parse: (text: string, earlier: T) => T) =>
    new Option(flags, help).argParser(parse);
  const options = [
    new Option(
      '-o, --output <file>',
      `write here, by extension: ${OUTPUT_FORMATS.join(', ')}, or rhodelta for a project (default: CSV to stdout)`,
    ),

    parsed(
      '--columns <names>',
      'cluster on these columns, as a,b or gene* (default: numeric ones, but no ids, dates or classes)',
      repeatable,
    ).conflicts('ignore'),
    parsed('--ignore <names>', 'cluster on the default columns except these', repeatable),
    parsed(
      '--transform <names=how>',
      `transform these columns, as in spend=log, by ${TRANSFORM_CHOICES}`,
      forColumns(transform, 'spend=log'),
    ),
    parsed(
      '--period <names=p>',
      'these columns are circular with a full turn of p, as in hour=24',
      forColumns(positiveNumber, 'hour=24'),
    ),
    new Option('--weights <name>', 'each row counts as many times as this column says'),
    choice('--scale <how>', 'scaling of the columns (default: auto)', SCALES),
    choice('--missing <how>', 'leave out rows with missing values, or fill those in (default: skip)', MISSING_RULES),
    choice('--metric <name>', 'how distance is measured (default: euclidean)', METRICS),

    choice('--density <kind>', 'how the density ρ is measured (default: chosen from the data)', DENSITY_NAMES),
    parsed(
      '--cutoff <x>',
      'the radius d_cut of the cutoff and gaussian densities, in the units after scaling',
      positiveNumber,
    ),
    parsed('--k <k>', 'the number of nearest neighbours, for the knn density and every δ but direct', wholeNumber(1)),
    choice('--delta <kind>', 'how the separation δ is measured (default: chosen from the data)', DELTA_NAMES),
    new Option('--approximate', 'find the neighbours of knn approximately: for large sets of embeddings'),
    new Option('--exact', 'never take approximate neighbours, however long the exact ones need').conflicts(
      'approximate',
    ),

    parsed(
      '--clusters <n>',
      'centers are the n points of largest ρ·δ, or of largest δ under valley and links',
      wholeNumber(1),
    ).conflicts('deltaMin'),
    parsed('--delta-min <d>', 'centers are the points with δ of at least d', threshold),
    parsed('--centers <rows>', 'centers are these data rows, counted from 0', wholeNumbers(0)).conflicts([
      'clusters',
      'deltaMin',
    ]),
    parsed('--rho-min <r>', 'points with a lower ρ are noise (default: 0)', threshold),
    new Option('--halo', "add a column that marks the points less dense than their cluster's border"),
    new Option('--like <project>', 'do not cluster, but put each row in a cluster of this saved project').conflicts(
      DECIDED_BY_PROJECT,
    ),

    choice('--format <name>', 'format of the input', FORMATS),
    parsed('--encoding <name>', 'text encoding, such as utf-8, utf-16le, windows-1252', encoding),
    parsed('--separator <char>', 'between cells: a character, tab, space (any run) or spaces (two or more)', separator),
    parsed('--skip <n>', 'skip this many lines above the table', wholeNumber(0)),
    new Option('--header', 'the first row holds names'),
    new Option('--no-header', 'the first row is data'),
    choice('--decimal <mark>', 'decimal mark of numbers such as 1,234', ['.', ',']),
    new Option('--sheet <name>', "a workbook's sheet, a zip's table or an .npz's array, by name or position from 1"),
    new Option('--compensate', "apply an FCS file's own spillover matrix"),
    new Option('--no-compensate', "take an FCS file's values as they were measured"),
    choice(
      '--layout <kind>',
      'rows are points, or distances: "i j distance" pairs, a matrix, or SciPy\'s condensed list',
      LAYOUTS,
    ),
    new Option('--transpose', 'the points are the columns, not the rows'),
    new Option('--metadata <file>', 'Embedding Projector labels for the same rows'),

    parsed('--only-clusters <labels>', 'write only the rows of these clusters; -1 is noise', wholeNumbers(-1)),
    new Option('--summary <file>', 'also write a table with one row a cluster'),
    new Option('--graph-svg <file>', 'also draw the decision graph: δ against ρ'),
    new Option('--data-svg <file>', 'also draw the clusters, as the app first shows them'),
    new Option('--report <file>', 'also write an HTML report: plots, profiles, settings and methods'),
    new Option('--raw', "do not put ' before text that a spreadsheet would run as a formula"),

    parsed('--workers <n>', 'number of threads (default: one a core)', wholeNumber(1, MAX_WORKERS)),
    new Option('--timings', "end standard error with a JSON line of each stage's milliseconds"),
  ];
  for (const option of options) command.addOption(option);
  return command;
}
