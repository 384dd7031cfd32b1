import { InputError } from '../../../engine/input-error';
import { readDelimited } from '../../delimited/read';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { listed, quoted } from '../../wording';
import { chosenPart } from '../parts';
import { readCells } from './cells';
import { layOut, type Grid } from './grid';
import { openWorkbook, type Workbook } from './workbook';

/** One sheet of a workbook: the one asked for, or the first that has something to cluster. No other is unpacked. */
export async function readXlsx(bytes: Uint8Array, options: ReadOptions): Promise<FileTable> {
  const workbook = openWorkbook(bytes);
  const sheets = workbook.sheets.map(({ name }) => name);
  const asked =
    options.sheet === undefined ? undefined : chosenPart(sheets, options.sheet, 'The workbook has no sheet');
  const table = await (asked === undefined
    ? firstUseful(workbook, options)
    : readSheet(workbook, sheets.indexOf(asked), options));
  table.reading.sheets = sheets;
  const { sheet = '' } = table.reading.options;
  if (sheets.length > 1 && asked === undefined) {
    const others = sheets.filter((name) => name !== sheet).map(quoted);
    table.notes.unshift(`Read the sheet ${quoted(sheet)}. The workbook also has ${listed(others)}.`);
  }
  return table;
}

async function firstUseful(workbook: Workbook, options: ReadOptions): Promise<FileTable> {
  // A cover sheet need not be a table. If no sheet has measurements, the first with any cells speaks for the workbook.
  let first: FileTable | InputError | undefined;
  for (const index of workbook.sheets.keys()) {
    try {
      const table = await readSheet(workbook, index, options);
      if (table.rowCount > 1 && table.columns.some(({ role }) => role === 'feature')) return table;
      first ??= table;
    } catch (error) {
      // Passing over a sheet that is too large would put another table in its place.
      if (!(error instanceof InputError) || error.message.includes('the limit of')) throw error;
      if (!(error instanceof EmptySheet)) first ??= error;
    }
  }
  if (first === undefined || first instanceof InputError) throw first ?? new InputError('The workbook has no rows.');
  return first;
}

class EmptySheet extends InputError {}

/** A sheet has the titles, margins and totals that a CSV saved from it has, so it is read as one. */
async function readSheet(
  workbook: Workbook,
  index: number,
  { skip, header, decimal }: ReadOptions,
): Promise<FileTable> {
  const { name: sheet, read } = workbook.sheets[index];
  const cells = readCells(read(), workbook);
  if (cells.rows.length === 0) throw new EmptySheet(`The sheet ${quoted(sheet)} has no rows.`);
  const grid = layOut(cells);
  const table = await readDelimited(
    grid.csv,
    { separator: ',', decimal, skip, header },
    undefined,
    undefined,
    cells.dotColumns,
  );
  const found = table.reading.options;
  table.reading.options = { format: 'xlsx', sheet, skip: found.skip, header: found.header, decimal: found.decimal };
  if (grid.strays.length > 0) table.notes.push(`Left out what stands far from the table, in ${listed(grid.strays)}.`);
  markMerged(table, grid);
  return table;
}

/** The first release left all but the first cell of a merged range empty. */
function markMerged(table: FileTable, { filled, used }: Grid): void {
  const firstRow = table.lineOf(0) - 1;
  // Columns without a cell are margins, and not in the table.
  const places = used.length === table.columns.length ? used : undefined;
  table.columns.forEach((column, c) => {
    const lastRow = places ? filled.get(places[c]) : Math.max(-1, ...filled.values());
    if (column.values && (lastRow ?? -1) >= firstRow) column.inVersion1 = 'misread';
  });
}
