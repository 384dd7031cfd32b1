// The smallest workbook that spreadsheets accept: one sheet with its text inline, zipped as it is made.
import { Zip, ZipDeflate } from 'fflate';
import { InputError } from '../../engine/input-error';
import { concat } from '../chunks';
import { columnLetters } from '../formats/xlsx/address';
import { quoted } from '../wording';
import { ByteBuffer } from './byte-buffer';
import { resultText, sheetNames, type Chunks, type Sheet, type WriterOptions } from './sheet';
import { cellTypes, typedRow, type TypedCell } from './typed-rows';
import { checkSheetBytes, checkSheetShape } from './xlsx-limits';

/** Excel's limit. */
const LONGEST_TEXT = 2 ** 15 - 1;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-';

const relationship = (type: string, target: string): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
  `<Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;

const FIXED_PARTS = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    `<Default Extension="rels" ContentType="${TYPE}package.relationships+xml"/>` +
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}officedocument.spreadsheetml.sheet.main+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}officedocument.spreadsheetml.worksheet+xml"/>` +
    '</Types>',
  '_rels/.rels': relationship('officeDocument', 'xl/workbook.xml'),
  'xl/_rels/workbook.xml.rels': relationship('worksheet', 'worksheets/sheet1.xml'),
  'xl/workbook.xml':
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">` +
    '<sheets><sheet name="clusters" sheetId="1" r:id="rId1"/></sheets></workbook>',
};

/** Text is written as text, which a spreadsheet never runs, so it needs no guard. */
export async function* writeXlsx(sheet: Sheet, { onProgress }: WriterOptions): Chunks {
  const names = sheetNames(sheet);
  checkSheetShape(sheet.rowCount, names.length);
  const types = cellTypes(sheet);
  const letters = names.map((_, c) => columnLetters(c));

  const packed: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    packed.push(chunk);
  });
  const out = new ByteBuffer();
  const begin = (name: string, xml: string) => {
    const part = new ZipDeflate(name, { level: 3 });
    zip.add(part);
    out.text(XML + xml);
    return part;
  };
  for (const [name, xml] of Object.entries(FIXED_PARTS)) begin(name, xml).push(out.take(), true);

  const part = begin('xl/worksheets/sheet1.xml', `<worksheet xmlns="${MAIN}"><sheetData>`);
  const writeRow = (cells: TypedCell[], line: number) =>
    out.text(`<row r="${line}">${cells.map((cell, c) => cellXml(cell, letters[c] + line)).join('')}</row>`);
  let size = 0;
  const take = () => {
    checkSheetBytes((size += out.length));
    return out.take();
  };
  writeRow(names, 1);
  for (let k = 0; k < sheet.rowCount; k++) {
    writeRow(typedRow(sheet, types, k, true), k + 2);
    if (!out.full) continue;
    part.push(take());
    onProgress?.(k / sheet.rowCount);
    yield concat(packed.splice(0));
  }
  out.text('</sheetData></worksheet>');
  part.push(take(), true);
  zip.end();
  yield concat(packed);
}

function cellXml(cell: TypedCell, address: string): string {
  if (cell === null) return '';
  if (Number.isFinite(cell)) return `<c r="${address}"><v>${cell}</v></c>`;
  const text = resultText(cell);
  if (text.length > LONGEST_TEXT) {
    throw new InputError(`The cell ${quoted(text)} is longer than a sheet allows. Export the table as CSV or Parquet.`);
  }
  // Characters that XML cannot hold are spelled _x0001_, so text that looks like that has its _ spelled too.
  const escaped = text
    .replace(
      /_(?=x[\da-f]{4}_)|[^\t\n -\uFFFD]/gi,
      (c) => `_x${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);
  return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}
