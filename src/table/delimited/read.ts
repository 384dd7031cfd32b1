import { InputError } from '../../engine/input-error';
import type { OnProgress } from '../../engine/pace';
import { describeColumns, type FoundColumn } from '../describe-columns';
import { findMarks } from '../numbers/decimal-mark';
import { mayHoldNumbers, NumberColumn } from '../numbers/number-column';
import { otherMark } from '../numbers/spelling';
import type { ReadOptions } from '../read-options';
import type { FileTable, RowBytes } from '../table';
import { counted } from '../wording';
import { findHeading } from './heading';
import { Records } from './records';
import { rowCapacity, scanRows } from './rows';
import { isBlank, isComment, sampleRecords } from './sample';
import { checkSeparator, findSeparator } from './separator';

/**
 * Reads delimited UTF-8 text. The table keeps the bytes, 4 bytes a row for where it starts and 8 bytes a number;
 * cells become strings only when asked for. `dotFields` are known to have the dot as their decimal mark.
 */
export function readDelimited(
  bytes: Uint8Array,
  options: ReadOptions,
  onProgress?: OnProgress,
  dotFields = new Set<number>(),
): FileTable {
  const { separator, doubt } =
    options.separator === undefined ? findSeparator(bytes, options.skip) : { separator: options.separator };
  checkSeparator(separator);
  const headingFor = (given: ReadOptions) => findHeading(sampleRecords(bytes, separator, given.skip), separator, given);
  const guess = headingFor(options);
  const skip = guess.line - 1;
  // Measured again without what stands above it, the table is just as the resolved options will find it.
  const heading = skip === (options.skip ?? 0) ? guess : headingFor({ skip, header: guess.names !== undefined });
  const { width, names } = heading;
  const body = heading.body.filter(({ cells }) => !(heading.numeric[0] && isComment(cells)));
  const samples = Array.from({ length: width }, (_, f) => body.map(({ cells }) => cells[f] ?? ''));
  const marks = findMarks(
    samples.map((sample, f) => (dotFields.has(f) ? [] : sample)),
    options.decimal,
    separator,
  );
  for (const f of dotFields) marks.shown[f] = '.';
  const capacity = rowCapacity(bytes, width);

  const scan = (columnMarks: typeof marks.shown) => {
    const records = new Records(bytes, separator);
    records.skipLines(skip);
    if (names) records.next();
    const numbers = samples.map((sample, f) =>
      mayHoldNumbers(sample) ? new NumberColumn(capacity, columnMarks[f] ?? marks.decimal) : undefined,
    );
    return { numbers, rows: scanRows(records, heading, numbers, capacity, onProgress) };
  };
  let { numbers, rows } = scan(marks.shown);
  // A column may show its decimal mark only below the sample.
  const late = numbers.map((column, f) => marks.shown[f] ?? (column?.contrary ? otherMark(column.mark) : undefined));
  if (late.some((mark, f) => mark !== marks.shown[f])) ({ numbers, rows } = scan(late));
  if (rows.count === 0) throw new InputError(`The file has a header on line ${heading.line} but no rows below it.`);

  const reader = new Records(bytes, separator);
  const { offsets, lineOf } = rows;
  const seek = (row: number) => {
    reader.position = offsets[row];
    reader.next();
    if (reader.count !== width) reader.fit(width);
    return reader;
  };
  // Margins and trailing separators make fields that have neither a name nor content.
  const isMargin = (f: number) =>
    isBlank(names?.[f] ?? '') && numbers[f]?.missing === rows.count && samples[f].every(isBlank);
  const fields = samples.map((_, f) => f).filter((f) => !isMargin(f));
  if (fields.length === 0) throw new InputError('The file has no rows.');
  const found = fields.map((f): FoundColumn => ({ name: names?.[f], sample: samples[f], numbers: numbers[f] }));
  const { columns, notes } = describeColumns(found, rows.count, lineOf);

  return {
    rowCount: rows.count,
    columns,
    cells(row) {
      seek(row);
      return fields.map((f) => reader.text(f));
    },
    rowBytes(row): RowBytes {
      const { starts, ends } = seek(row);
      if (fields[fields.length - 1] === fields.length - 1) return reader;
      return { bytes, starts: fields.map((f) => starts[f]), ends: fields.map((f) => ends[f]) };
    },
    lineOf,
    notes: [...(skip > 0 ? [`Skipped ${counted(skip, 'line')} above the table.`] : []), ...rows.notes, ...notes],
    reading: {
      options: { format: 'text', separator, skip, header: names !== undefined, decimal: marks.decimal },
      doubts: [doubt, guess.doubt, marks.doubt].filter((item) => item !== undefined),
    },
  };
}
