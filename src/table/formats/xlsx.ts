import { unzipSync } from 'fflate';
import readWorkbook, { type Sheet } from 'read-excel-file/universal';
import { InputError } from '../../engine/input-error';
import { concat, ownBuffer } from '../chunks';
import { readDelimited } from '../delimited/read';
import { checkLimit } from '../limits';
import { isCode } from '../numbers/spelling';
import { ByteBuffer } from '../output/byte-buffer';
import type { ReadOptions } from '../read-options';
import type { FileTable } from '../table';
import { listed, quoted } from '../wording';
import { dateText } from './nested';

/** A cell that the workbook holds as a number, as opposed to text that spells one. */
class StoredNumber {
  readonly text: string;

  constructor(stored: string) {
    // Excel stores 0.1 as 0.10000000000000001; the shortest spelling is the one that its user saw.
    this.text = isCode(stored) ? stored : String(Number(stored));
  }
}

/** One sheet of a workbook: the one asked for, or the first that has something to cluster. */
export async function readXlsx(bytes: Uint8Array, options: ReadOptions): Promise<FileTable> {
  checkArchive(bytes);
  const parseNumber = (text: string) => new StoredNumber(text);
  const workbook = await readWorkbook<StoredNumber>(ownBuffer(bytes), { trim: false, parseNumber });
  const sheets = workbook.map(({ sheet }) => sheet);
  const table =
    options.sheet === undefined ? firstUseful(workbook, options) : readSheet(named(workbook, options.sheet), options);
  table.reading.sheets = sheets;
  const { sheet = '' } = table.reading.options;
  if (sheets.length > 1 && options.sheet === undefined) {
    const others = sheets.filter((name) => name !== sheet).map(quoted);
    table.notes.unshift(`Read the sheet ${quoted(sheet)}. The workbook also has ${listed(others)}.`);
  }
  return table;
}

function checkArchive(bytes: Uint8Array): void {
  let size = 0;
  let isWorkbook = false;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (name.endsWith('.xml')) checkLimit('documentBytes', (size += originalSize));
      isWorkbook ||= name.endsWith('workbook.xml');
      return false;
    },
  });
  if (isWorkbook) return;
  throw new InputError('The file is a zip archive but not an xlsx workbook. Unpack it, or save it as .xlsx or CSV.');
}

function named(workbook: Sheet<StoredNumber>[], name: string): Sheet<StoredNumber> {
  const found = workbook.find(({ sheet }) => sheet === name) ?? workbook[Number(name) - 1];
  if (found) return found;
  const sheets = listed(workbook.map(({ sheet }) => quoted(sheet)));
  throw new InputError(`The workbook has no sheet ${quoted(name)}. It has ${sheets}.`);
}

function firstUseful(workbook: Sheet<StoredNumber>[], options: ReadOptions): FileTable {
  for (const sheet of workbook) {
    try {
      const table = readSheet(sheet, options);
      if (table.rowCount > 1 && table.columns.some(({ role }) => role === 'feature')) return table;
    } catch (error) {
      // A cover sheet need not be a table. If no sheet is, the first is read again for its message.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return readSheet(workbook.find(({ data }) => data.length > 0) ?? workbook[0], options);
}

/** A sheet has the titles, margins and totals that a CSV saved from it has, so it is read as one. */
function readSheet({ sheet, data }: Sheet<StoredNumber>, { skip, header, decimal }: ReadOptions): FileTable {
  const out = new ByteBuffer();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const dotFields = new Set<number>();
  for (const row of data) {
    row.forEach((cell, f) => cell instanceof StoredNumber && cell.text.includes('.') && dotFields.add(f));
    out.text(`${row.map(field).join(',')}\n`);
    if (!out.full) continue;
    checkLimit('documentBytes', (size += out.length));
    chunks.push(out.take());
  }
  const table = readDelimited(
    concat([...chunks, out.take()]),
    { separator: ',', decimal, skip, header },
    undefined,
    dotFields,
  );
  const read = table.reading.options;
  table.reading.options = { format: 'xlsx', sheet, skip: read.skip, header: read.header, decimal: read.decimal };
  return table;
}

function field(cell: unknown): string {
  if (cell instanceof StoredNumber) return cell.text;
  if (cell instanceof Date) return dateText(cell);
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'string') return '';
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
