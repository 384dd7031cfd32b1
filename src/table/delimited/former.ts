// How the first release cut a file with vectors or a declared header, so that its column names and numbers still work.
import { InputError } from '../../engine/input-error';
import { SPACE } from '../ascii';
import type { FoundColumn } from '../describe-columns';
import { columnNames } from '../names';
import { ListCell } from '../numbers/list-cell';
import { isNumber } from '../numbers/spelling';
import type { ReadOptions } from '../read-options';
import type { Former, Table } from '../table';
import { Records } from './records';
import { isBlank } from './sample';
import { findSeparator } from './separator';
import { plainHeading, type Shape } from './shape';

interface Cut extends Shape {
  options: ReadOptions;
  offsets: Uint32Array;
  lineOf(row: number): number;
  seek(row: number): Records;
}

const ABSENT: Former = { inVersion1: 'absent' };

/** Marks each column with the one that began at the same byte of the first row, and says if the rows were others. */
export function markFormer(found: FoundColumn[], fields: number[], cut: Cut): Table['misreadInVersion1'] {
  if (!cut.declared && !cut.kinds.some(Boolean)) return undefined;
  const { bytes, starts, ends } = cut.seek(0);
  const former = formerCut(bytes, cut.options, cut.offsets[0]);
  if (!former) return undefined;
  const list = new ListCell();
  let lost = false;
  found.forEach((column, c) => {
    const [start, end] = [starts[fields[c]], ends[fields[c]]];
    const whole = former.columns.get(pastBlanks(bytes, start, end));
    const { vector } = column;
    if (!vector) return void Object.assign(column, whole?.marks ?? ABSENT);
    if (whole?.end === end) return void (column.inVersion1 = whole.marks.inVersion1);
    // The cell was cut apart at its own blanks or commas.
    list.read(bytes, start, end);
    vector.former = vector.parts.map((_, k) => {
      const part = k < list.count ? former.columns.get(list.starts[k]) : undefined;
      lost ||= !part?.numeric;
      return part?.numeric ? part.marks : ABSENT;
    });
  });
  if (lost) {
    const how = 'The vectors were cut apart inside their cells, which lost some of their numbers.';
    return former.separator === cut.separator ? { how } : { how, option: 'separator' };
  }
  const { names, line, body, numeric } = former.heading;
  if (names && line >= cut.lineOf(0)) return { how: 'The first row was taken for a header.', option: 'header' };
  const isHeader = body.some(
    (record) =>
      record.line < cut.lineOf(0) && record.cells.length === numeric.length && !/^\s*[#%@]/.test(record.cells[0]),
  );
  return isHeader ? { how: 'A line of the header was taken for a row.' } : undefined;
}

/** `position` is where a row begins. Nothing if that release refused the file. */
function formerCut(bytes: Uint8Array, options: ReadOptions, position: number) {
  try {
    const separator = options.separator ?? findSeparator(bytes, options.skip, false).separator;
    const heading = plainHeading(bytes, separator, options, false);
    const { names, width, body } = heading;
    const row = new Records(bytes, separator, false);
    row.position = position;
    row.next();
    row.fit(width);
    const isMargin = (f: number) => isBlank(names?.[f] ?? '') && body.every(({ cells }) => isBlank(cells[f] ?? ''));
    const fields = Array.from({ length: width }, (_, f) => f).filter((f) => !isMargin(f));
    const formerNames = columnNames(fields.map((f) => names?.[f]));
    const columns = new Map(
      fields.map((f, c) => [
        pastBlanks(bytes, row.starts[f], row.ends[f]),
        { marks: { inVersion1: c, formerName: formerNames[c] }, end: row.ends[f], numeric: isNumber(row.text(f)) },
      ]),
    );
    return { separator, heading, columns };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function pastBlanks(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  return at;
}
