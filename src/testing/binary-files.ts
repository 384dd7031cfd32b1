// Small binary files for the readers' tests and benchmarks, written from the formats' specifications.
import { strToU8, zipSync } from 'fflate';

const latin1 = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

export const joined = (...parts: ArrayBufferView[]): Uint8Array =>
  Buffer.concat(parts.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)));

/** `descr` and `shape` are Python, as NumPy prints them. */
export function npyFile(descr: string, shape: string, data: ArrayBufferView, fortran = false): Uint8Array {
  const fields = `{'descr': ${descr}, 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': ${shape}, }`;
  const header = `${fields.padEnd(64 * Math.ceil((fields.length + 11) / 64) - 11)}\n`;
  return joined(latin1('\x93NUMPY\x01\x00'), Uint16Array.of(header.length), latin1(header), data);
}

/** `text` is appended to the keywords as it is. With `far`, only the keywords say where the events lie. */
export function fcsFile(
  keywords: Record<string, string | number>,
  data: ArrayBufferView,
  { version = '3.1', text = '', far = false } = {},
): Uint8Array {
  const start = 1024;
  const end = start + data.byteLength - 1;
  const all = Object.entries({
    $MODE: 'L',
    $BYTEORD: '1,2,3,4',
    ...(far && { $BEGINDATA: start, $ENDDATA: end }),
    ...keywords,
  });
  const segment = strToU8(
    `/${text}${all.map(([key, value]) => `${key}/${String(value).replaceAll('/', '//')}/`).join('')}`,
  );
  const offsets = [58, 57 + segment.length, far ? 0 : start, far ? 0 : end, 0, 0];
  const header = `FCS${version}    ${offsets.map((offset) => String(offset).padStart(8)).join('')}`;
  return joined(latin1(header), segment, new Uint8Array(start - 58 - segment.length).fill(32), data);
}

/** A cell is a number, a text, or the attributes and content of its XML element. */
type Cell = number | string | [attributes: string, content: string];

interface WorkbookOptions {
  /** Number formats, by number or by code. The k-th is style k + 1. */
  formats?: (number | string)[];
  merges?: string[];
  properties?: string;
  strings?: string[];
}

/** Each sheet is its cells by address, in the order of the rows. Merges go to the first sheet. */
export function xlsxFile(
  sheets: Record<string, Record<string, Cell>>,
  { formats = [], merges = [], properties = '', strings = [] }: WorkbookOptions = {},
): Uint8Array {
  const cellXml = (address: string, cell: Cell) => {
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell.toPrecision(17)}</v></c>`;
    const [attributes, content] = typeof cell === 'string' ? ['t="inlineStr"', `<is><t>${cell}</t></is>`] : cell;
    return `<c r="${address}" ${attributes}>${content}</c>`;
  };
  const sheetXml = (cells: Record<string, Cell>, k: number) => {
    const rows = new Map<string, string>();
    for (const [address, cell] of Object.entries(cells)) {
      const row = address.replace(/\D/g, '');
      rows.set(row, (rows.get(row) ?? '') + cellXml(address, cell));
    }
    const merged = k === 0 ? merges.map((range) => `<mergeCell ref="${range}"/>`).join('') : '';
    const data = [...rows].map(([row, xml]) => `<row r="${row}">${xml}</row>`).join('');
    return `<worksheet><sheetData>${data}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  };
  const names = Object.keys(sheets);
  const link = (k: number) =>
    `<Relationship Id="r${k}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet${k}.xml"/>`;
  const codes = formats.map((code, k) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + k}" formatCode="${code.replaceAll('"', '&quot;')}"/>` : '',
  );
  const styles = [0, ...formats.map((code, k) => (typeof code === 'string' ? 164 + k : code))].map(
    (id) => `<xf numFmtId="${id}"/>`,
  );
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => link(k)).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    ...Object.fromEntries(names.map((name, k) => [`xl/worksheets/sheet${k}.xml`, sheetXml(sheets[name], k)])),
  };
  // Not compressed, so that a mangled byte reaches the XML.
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 0 });
}
