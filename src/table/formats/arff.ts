// Weka's attribute-relation files, dense and sparse.
import { InputError } from '../../engine/input-error';
import { documentText } from '../encoding';
import type { SourceColumn } from '../from-columns';
import { checkShape } from '../limits';
import type { ReadOptions } from '../read-options';
import type { FileTable } from '../table';
import { counted, quoted } from '../wording';
import { fileTable } from './nested';

interface Attribute {
  name: string;
  type: 'numeric' | 'nominal' | 'string' | 'date';
  /** What a sparse row means by leaving the attribute out. */
  zero: string;
}

/** A quoted word, a brace, the start of a comment, a comma or a bare word. */
const TOKEN = /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|[{},]|%.*|[^\s,{}%]+/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export function readArff(utf8: Uint8Array, options: ReadOptions): FileTable {
  const attributes: Attribute[] = [];
  const rows: string[][] = [];
  const lines: number[] = [];
  let inData = false;
  for (const [index, text] of documentText(utf8)
    .split(/\r\n?|\n/)
    .entries()) {
    const tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith('%'));
    if (tokens.length === 0) continue;
    if (inData) {
      checkShape(rows.length + 1, attributes.length, 'boxedCells');
      rows.push((tokens[0] === '{' ? sparseRow : denseRow)(tokens, attributes, index + 1));
      lines.push(index + 1);
    } else if (tokens[0].toLowerCase() === '@attribute') attributes.push(attribute(tokens, index + 1));
    else inData = tokens[0].toLowerCase() === '@data';
  }
  if (!inData || attributes.length === 0) throw new InputError('The ARFF file lacks its @attribute or @data lines.');

  const columns = attributes.map(({ name, type }, c): SourceColumn => {
    // Weka takes a last nominal attribute for the class.
    const isClass = type === 'nominal' && c > 0 && c === attributes.length - 1;
    const role = isClass ? 'class' : type === 'date' ? 'date' : type === 'string' ? 'text' : undefined;
    return { name, role, values: rows.map((row) => row[c]) };
  });
  return fileTable(columns, { format: 'arff' }, options, (row) => lines[row]);
}

function unquote(token: string): string {
  if (!/^(['"]).*\1$/s.test(token)) return token;
  return token.slice(1, -1).replace(/\\(.)/g, (_, character: string) => ESCAPES[character] ?? character);
}

function attribute([, name = '', type = '', first = '']: string[], line: number): Attribute {
  const kind = type.toLowerCase();
  if (kind === '{') return { name: unquote(name), type: 'nominal', zero: unquote(first) };
  if (kind === 'string' || kind === 'date') return { name: unquote(name), type: kind, zero: '' };
  if (/^(numeric|real|integer)/.test(kind)) return { name: unquote(name), type: 'numeric', zero: '0' };
  throw new InputError(
    `Line ${line} declares the type ${quoted(type)}. Only numeric, nominal, string and date are read.`,
  );
}

function denseRow(tokens: string[], attributes: Attribute[], line: number): string[] {
  // A weight in braces may follow the row.
  const weight = tokens.indexOf('{');
  const own = weight < 0 ? tokens : tokens.slice(0, weight);
  const cells = own.filter((token) => token !== ',').map(unquote);
  if (cells.length === attributes.length) return cells;
  const declared = counted(attributes.length, 'attribute');
  throw new InputError(
    `Line ${line} has ${counted(cells.length, 'value')} for ${declared}. Write ? for a missing one.`,
  );
}

function sparseRow(tokens: string[], attributes: Attribute[], line: number): string[] {
  const cells = attributes.map(({ zero }) => zero);
  const close = tokens.indexOf('}');
  const entries = tokens.slice(1, close).filter((token) => token !== ',');
  const isIndex = (token: string, k: number) => k % 2 === 1 || (/^\d+$/.test(token) && Number(token) < cells.length);
  if (close < 0 || entries.length % 2 === 1 || !entries.every(isIndex)) {
    throw new InputError(`Line ${line} is not a sparse row of the form {index value, index value}.`);
  }
  for (let k = 0; k < entries.length; k += 2) cells[Number(entries[k])] = unquote(entries[k + 1]);
  return cells;
}
