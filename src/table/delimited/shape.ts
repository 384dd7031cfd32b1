// Settles how a delimited file is cut: its separator, its header and where its rows begin.
import { isNumber } from '../numbers/spelling';
import type { Doubt, ReadOptions } from '../read-options';
import { type CellKind, kindOfCell, kindOfColumn } from '../vector-cells';
import { type Declared, namesInRecords, namesInRemarks, remarksAtTop } from './declared';
import { findHeading, type Heading, isWord } from './heading';
import { isComment, sampleRecords, type SampleRecord } from './sample';
import { checkSeparator, findSeparator } from './separator';

export interface Shape {
  separator: string;
  heading: Heading;
  /** Set where the header is more than one plain line of names. */
  declared?: Declared;
  /** The first cells of each field. */
  samples: string[][];
  kinds: (CellKind | undefined)[];
  doubts: Doubt[];
}

/** Enough to see what a declared header stands over. */
const HEADER_RECORDS = 40;

/** To find the header, a vector counts as a number. */
const withVectorsAsNumbers = (sample: SampleRecord[]): SampleRecord[] =>
  sample.map((record) => ({ ...record, cells: record.cells.map((cell) => (kindOfCell(cell) ? '0.5' : cell)) }));

/** The heading by the rules for any table. With `lists` false, a list of numbers is text, and may be cut apart. */
export function plainHeading(bytes: Uint8Array, separator: string, options: ReadOptions, lists = true): Heading {
  const headingFor = (given: ReadOptions): Heading => {
    const sample = sampleRecords(bytes, separator, given.skip, lists);
    const heading = findHeading(lists ? withVectorsAsNumbers(sample) : sample, separator, given);
    return { ...heading, body: sample.slice(sample.length - heading.body.length) };
  };
  const guess = headingFor(options);
  // Beside nothing but text, a first row whose vector is a word looks like a header. The real one is above it.
  if (lists && guess.names && guess.line > 1 && options.skip === undefined) {
    const [above] = sampleRecords(bytes, separator, guess.line - 2, true, 0);
    const onlyVectors = guess.numeric.includes(true) && !guess.body.some(({ cells }) => cells.some(isNumber));
    if (onlyVectors && above?.line < guess.line && above.cells.length === guess.width && above.cells.every(isWord)) {
      return headingFor({ skip: above.line - 1, header: options.header ?? true });
    }
  }
  const skip = guess.line - 1;
  if (skip === (options.skip ?? 0)) return guess;
  // Measured again without what stands above it, the table is just as the resolved options will find it.
  return { ...headingFor({ skip, header: guess.names !== undefined }), doubt: guess.doubt };
}

export function findShape(bytes: Uint8Array, options: ReadOptions): Shape {
  const remarks = remarksAtTop(bytes);
  // The commands of a plot are no comments, and may outnumber the rows of the sample.
  const commands = remarks.some((line) => /^@\s|^ITEM:/.test(line)) ? remarks.length : undefined;
  const { separator, doubt } =
    options.separator === undefined ? findSeparator(bytes, options.skip ?? commands) : { separator: options.separator };
  checkSeparator(separator);

  let declared = options.header === false ? undefined : findDeclared(bytes, separator, remarks);
  if (declared && (options.skip ?? 0) >= declared.bodyLine - 1) declared = undefined;
  let heading = plainHeading(bytes, separator, declared ? { skip: declared.bodyLine - 1, header: false } : options);
  if (declared) {
    const width = Math.max(heading.width, declared.names.length);
    const names = Array.from({ length: width }, (_, f) => declared.names[f] ?? '');
    heading = { ...heading, width, names, line: declared.line };
  }

  const body = heading.body.filter(({ cells }) => !(heading.numeric[0] && isComment(cells)));
  const samples = Array.from({ length: heading.width }, (_, f) => body.map(({ cells }) => cells[f] ?? ''));
  const kinds = samples.map(kindOfColumn);
  heading.numeric = heading.numeric.map((isNumeric, f) => isNumeric && !kinds[f]);
  heading.hasVectors = kinds.some(Boolean);
  const doubts = [doubt, heading.doubt].filter((item) => item !== undefined);
  return { separator, heading, declared, samples, kinds, doubts };
}

function findDeclared(bytes: Uint8Array, separator: string, remarks: string[]): Declared | undefined {
  const below = withVectorsAsNumbers(sampleRecords(bytes, separator, remarks.length, true, HEADER_RECORDS));
  if (below.length === 0) return undefined;
  const heading = findHeading(below, separator, {});
  const startsWithRow = !heading.names && heading.line === remarks.length + 1;
  const declared = startsWithRow
    ? namesInRemarks(remarks, heading.width, separator)
    : namesInRecords(below, heading, separator);
  return declared && below.some(({ line }) => line >= declared.bodyLine) ? declared : undefined;
}
