// `rhodelta methods`: the registry, for a terminal.
import type { Method } from '../../engine/methods/method';
import { METHODS } from '../../engine/methods/registry';
import { describeDefault, describeInput, describeKind, describeLimit, QUOTED_DIMS } from '../../engine/methods/wording';
import { DENSITY_PEAKS, knownMethod } from './options';
import { writeOutput } from '../output';

const PEAKS_USE = 'The default. Finds the peaks of density, and lets you choose how many become clusters.';

/** Text wrapped to the terminal, to the right of a heading. */
function beside(heading: string, text: string, indent: number): string {
  const room = Math.max(30, Math.min(process.stdout.columns || 100, 120) - indent - 1);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return heading.padEnd(indent) + lines.join(`\n${' '.repeat(indent)}`);
}

function twoColumns(rows: string[][]): string[] {
  const indent = Math.max(...rows.map(([heading]) => heading.length)) + 4;
  return rows.map(([heading, text]) => beside(`  ${heading}`, text, indent));
}

const purposeOf = ({ use, experimental }: Method): string => (experimental ? `Experimental. ${use}` : use);

const overview = (): string[] => [
  'Usage: rhodelta cluster FILE --method NAME [--set key=value ...]',
  '',
  ...twoColumns([[DENSITY_PEAKS, PEAKS_USE], ...METHODS.map((method) => [method.name, purposeOf(method)])]),
  '',
  '"rhodelta methods NAME" gives the parameters of one.',
];

function details(method: Method): string[] {
  const limits = QUOTED_DIMS.map((dims) => `${describeLimit(method, dims)} in ${dims} dimensions`);
  const parameters = Object.entries(method.parameters).flatMap(([key, parameter]) => [
    [key, parameter.about],
    ['', `(${describeKind(parameter)}; default: ${describeDefault(parameter)})`],
  ]);
  return [
    `${method.name}: ${method.title}`,
    beside('', purposeOf(method), 0),
    '',
    ...twoColumns([
      ['Takes', describeInput(method)],
      ['Most points', limits.join('; ')],
      ['From', method.citation],
    ]),
    '',
    'Parameters, for --set key=value:',
    ...twoColumns(parameters),
  ];
}

export function listMethods(name: string | undefined): Promise<void> {
  const lines =
    name === DENSITY_PEAKS
      ? [`${name}: Density peaks`, PEAKS_USE, 'It has options of its own: see "rhodelta cluster --help".']
      : name === undefined
        ? overview()
        : details(knownMethod(name));
  return writeOutput('-', [Buffer.from(`${lines.join('\n')}\n`)]);
}
