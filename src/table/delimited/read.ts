import { InputError } from '../../engine/input-error';
import type { OnProgress } from '../../engine/pace';
import { describeColumns, type FoundColumn } from '../describe-columns';
import { columnNames } from '../names';
import { findMarks } from '../numbers/decimal-mark';
import { mayHoldNumbers, NumberColumn } from '../numbers/number-column';
import { otherMark } from '../numbers/spelling';
import type { PiecePool } from '../pieces';
import type { ReadOptions } from '../read-options';
import type { FileTable, RowBytes } from '../table';
import { readVectors } from '../vector-cells';
import { counted } from '../wording';
import { markFormer } from './former';
import { withoutLineQuotes } from './quoted-lines';
import { Records } from './records';
import { rowCapacity, scanRows } from './rows';
import { isBlank } from './sample';
import { findShape } from './shape';

/**
 * Reads delimited UTF-8 text. The table keeps the bytes, 4 bytes a row for where it starts and 8 bytes a number;
 * cells become strings only when asked for. `dotFields` are known to have the dot as their decimal mark.
 */
export async function readDelimited(
  utf8: Uint8Array,
  options: ReadOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
  dotFields = new Set<number>(),
): Promise<FileTable> {
  const bytes = withoutLineQuotes(utf8);
  const shape = findShape(bytes, options);
  const { separator, heading, declared, samples, kinds } = shape;
  const { width, names } = heading;
  const skip = heading.line - 1;
  const marks = findMarks(
    samples.map((sample, f) => (dotFields.has(f) || kinds[f] ? [] : sample)),
    options.decimal,
    separator,
  );
  for (const f of dotFields) marks.shown[f] = '.';
  const capacity = rowCapacity(bytes, width);

  const scan = async (columnMarks: typeof marks.shown) => {
    const records = new Records(bytes, separator);
    records.skipLines(declared ? declared.bodyLine - 1 : skip);
    if (names && !declared) records.next();
    const numbers = samples.map((sample, f) =>
      !kinds[f] && mayHoldNumbers(sample) ? new NumberColumn(capacity, columnMarks[f] ?? marks.decimal) : undefined,
    );
    return { numbers, rows: await scanRows(records, heading, numbers, capacity, onProgress, pool) };
  };
  let { numbers, rows } = await scan(marks.shown);
  // A column may show its decimal mark only below the sample.
  const late = numbers.map((column, f) => marks.shown[f] ?? (column?.contrary ? otherMark(column.mark) : undefined));
  if (late.some((mark, f) => mark !== marks.shown[f])) ({ numbers, rows } = await scan(late));
  if (rows.count === 0) throw new InputError(`The file has a header on line ${heading.line} but no rows below it.`);

  const reader = new Records(bytes, separator);
  const { offsets, lineOf, count: rowCount } = rows;
  const seek = (row: number) => {
    reader.position = offsets[row];
    reader.next();
    if (reader.count !== width) reader.fit(width);
    return reader;
  };
  // Margins and trailing separators make fields that have neither a name nor content.
  const isMargin = (f: number) =>
    isBlank(names?.[f] ?? '') && numbers[f]?.missing === rowCount && samples[f].every(isBlank);
  const fields = samples.map((_, f) => f).filter((f) => !isMargin(f));
  if (fields.length === 0) throw new InputError('The file has no rows.');

  const notes = [...(skip > 0 ? [`Skipped ${counted(skip, 'line')} above the table.`] : []), ...rows.notes];
  if (declared && declared.bodyLine > declared.line + 1) {
    notes.push(`Lines ${declared.line} to ${declared.bodyLine - 1} were read as the header.`);
  }
  const titles = columnNames(fields.map((f) => names?.[f]));
  const found = fields.map((f, c): FoundColumn => {
    const column = { name: names?.[f], role: declared?.roles?.[f], sample: samples[f], numbers: numbers[f] };
    if (!kinds[f]) return column;
    const { vector, role, cut, note } = readVectors(kinds[f], {
      name: titles[c],
      rowCount,
      lineOf,
      text: (row) => seek(row).text(f),
      list: (row, list) => list.read(bytes, seek(row).starts[f], reader.ends[f]),
    });
    if (note) notes.push(note);
    // Each column of a Colvars trajectory is a variable that was chosen to describe the state.
    const amongOthers = declared?.names[0] === 'step' && samples[f][0].startsWith('(');
    return { ...column, vector, cut, amongOthers, role: role ?? (column.role === 'unused' ? 'unused' : undefined) };
  });
  const misreadInVersion1 = markFormer(found, fields, { ...shape, options, offsets, lineOf, seek });
  const described = describeColumns(found, rowCount, lineOf);

  return {
    rowCount,
    columns: described.columns,
    cells(row) {
      seek(row);
      return fields.map((f) => reader.text(f));
    },
    cell: (row, c) => seek(row).text(fields[c]),
    rowBytes(row): RowBytes {
      const { starts, ends } = seek(row);
      if (fields[fields.length - 1] === fields.length - 1) return reader;
      return { bytes, starts: fields.map((f) => starts[f]), ends: fields.map((f) => ends[f]) };
    },
    delimited: { bytes, offsets: offsets.subarray(0, rowCount), separator, width, fields },
    lineOf,
    notes: [...notes, ...described.notes],
    reading: {
      options: { format: 'text', separator, skip, header: names !== undefined, decimal: marks.decimal },
      doubts: [...shape.doubts, ...(marks.doubt ? [marks.doubt] : [])],
    },
    misreadInVersion1,
  };
}
