// Weka's attribute-relation files, dense and sparse. The table keeps the bytes, and cuts a row when it is asked for.
import { InputError } from '../../engine/input-error';
import type { OnProgress } from '../../engine/pace';
import { BACKSLASH, CLOSE_BRACE, COMMA, DOT, OPEN_BRACE, QUOTE, SPACE } from '../ascii';
import { describeColumns } from '../describe-columns';
import { checkLimit, checkShape } from '../limits';
import { lineEnd, nextLine, Offsets } from '../lines';
import { numberFromBytes } from '../numbers/from-bytes';
import type { ReadOptions } from '../read-options';
import type { FileTable, Role } from '../table';
import { counted, quoted } from '../wording';
import { numberColumns, SAMPLE_ROWS } from './text-columns';

interface Attribute {
  name: string;
  role?: Role;
  /** What a sparse row means by leaving the attribute out. */
  zero: string;
}

const APOSTROPHE = 39;
const PERCENT = 37;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const PROGRESS_ROWS = 0xffff;
const utf8 = new TextDecoder();

export function readArff(bytes: Uint8Array, options: ReadOptions, onProgress?: OnProgress): FileTable {
  const words = new Words(bytes);
  const attributes: Attribute[] = [];
  const [starts, lines] = [new Offsets(), new Offsets()];
  let inData = false;
  for (let at = 0, line = 1; at < bytes.length; at = nextLine(bytes, lineEnd(bytes, at)), line++) {
    if (words.cut(at, inData ? 1 : 4) === 0) continue;
    if (inData) {
      checkLimit('rows', starts.length + 1);
      starts.push(at);
      lines.push(line);
    } else if (words.text(0).toLowerCase() === '@attribute') {
      checkLimit('columns', attributes.push(attribute(words, line)));
    } else inData = words.text(0).toLowerCase() === '@data';
  }
  if (!inData || attributes.length === 0) throw new InputError('The ARFF file lacks its @attribute or @data lines.');
  const rowCount = starts.length;
  if (rowCount === 0) throw new InputError('The table has no rows.');
  checkShape(rowCount, attributes.length, 'cells');
  // Weka takes a last nominal attribute for the class.
  const last = attributes[attributes.length - 1];
  if (attributes.length > 1 && last.role === 'category') last.role = 'class';

  const [rowStarts, rowLines] = [starts.all, lines.all];
  const lineOf = (row: number) => rowLines[row];
  const wordOf = new Int32Array(attributes.length);
  const seek = (row: number) => {
    words.cut(rowStarts[row]);
    (words.is(0, OPEN_BRACE) ? sparseRow : denseRow)(words, wordOf, lineOf(row));
  };
  const text = (c: number) => (wordOf[c] < 0 ? attributes[c].zero : words.text(wordOf[c]));
  const cells = (row: number) => (seek(row), attributes.map((_, c) => text(c)));

  const head = Array.from({ length: Math.min(SAMPLE_ROWS, rowCount) }, (_, row) => cells(row));
  const samples = attributes.map((_, c) => head.map((row) => row[c]));
  const { collectors, marks } = numberColumns(samples, samples, rowCount, options.decimal);
  for (let row = 0; row < rowCount; row++) {
    seek(row);
    for (let c = 0; c < collectors.length; c++) {
      const numbers = collectors[c];
      if (!numbers || (wordOf[c] < 0 && attributes[c].zero === '0')) continue;
      const value = wordOf[c] >= 0 && numbers.mark === '.' ? words.number(wordOf[c]) : NaN;
      if (Number.isNaN(value)) numbers.read(row, text(c));
      else numbers.values[row] = value;
    }
    if ((row & PROGRESS_ROWS) === 0) onProgress?.(row / rowCount);
  }
  const found = attributes.map(({ name, role }, c) => ({
    name,
    role,
    declared: role === 'text' ? ('text' as const) : undefined,
    sample: samples[c],
    numbers: collectors[c],
  }));
  return {
    rowCount,
    ...describeColumns(found, rowCount, lineOf),
    cells,
    cell: (row, c) => (seek(row), text(c)),
    lineOf,
    reading: { options: { format: 'arff', decimal: marks.decimal }, doubts: marks.doubt ? [marks.doubt] : [] },
  };
}

/** Cuts a line into braces and words, bare or in quotes. Commas and blanks part them, and % starts a comment. */
class Words {
  count = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(private readonly bytes: Uint8Array) {}

  /** Gives the count of words, of which it cuts at most `most`. */
  cut(start: number, most = 1_000_000): number {
    const { bytes, starts, ends } = this;
    const end = lineEnd(bytes, start);
    let count = 0;
    for (let at = start; at < end && count < most && bytes[at] !== PERCENT;) {
      const first = bytes[at];
      starts[count] = at++;
      if (first <= SPACE || first === COMMA) continue;
      const close = first === QUOTE || first === APOSTROPHE ? this.closingQuote(first, at, end) : -1;
      if (close >= 0) at = close + 1;
      else if (first !== OPEN_BRACE && first !== CLOSE_BRACE) {
        for (; at < end; at++) {
          const byte = bytes[at];
          if (byte <= SPACE || byte === COMMA || byte === PERCENT || byte === OPEN_BRACE || byte === CLOSE_BRACE) break;
        }
      }
      ends[count++] = at;
    }
    return (this.count = count);
  }

  is(word: number, byte: number): boolean {
    return word < this.count && this.bytes[this.starts[word]] === byte;
  }

  number(word: number): number {
    return numberFromBytes(this.bytes, this.starts[word], this.ends[word], DOT);
  }

  text(word: number): string {
    const text = word < this.count ? utf8.decode(this.bytes.subarray(this.starts[word], this.ends[word])) : '';
    if (!/^(['"]).*\1$/s.test(text)) return text;
    return text.slice(1, -1).replace(/\\(.)/g, (_, character: string) => ESCAPES[character] ?? character);
  }

  private closingQuote(quote: number, from: number, end: number): number {
    for (let at = from; at < end; at += this.bytes[at] === BACKSLASH ? 2 : 1) if (this.bytes[at] === quote) return at;
    return -1;
  }
}

function attribute(words: Words, line: number): Attribute {
  const [name, type] = [words.text(1), words.text(2)];
  if (type === '{') return { name, role: 'category', zero: words.text(3) };
  if (/^(string|date)$/i.test(type)) return { name, role: /^d/i.test(type) ? 'date' : 'text', zero: '' };
  if (/^(numeric|real|integer)/i.test(type)) return { name, zero: '0' };
  throw new InputError(
    `Line ${line} declares the type ${quoted(type)}. Only numeric, nominal, string and date are read.`,
  );
}

/** Fills `wordOf` with the word that each attribute has. */
function denseRow(words: Words, wordOf: Int32Array, line: number): void {
  // A weight in braces may follow the row.
  const count =
    words.is(words.count - 1, CLOSE_BRACE) && words.is(words.count - 3, OPEN_BRACE) ? words.count - 3 : words.count;
  if (count !== wordOf.length) {
    const declared = counted(wordOf.length, 'attribute');
    throw new InputError(`Line ${line} has ${counted(count, 'value')} for ${declared}. Write ? for a missing one.`);
  }
  for (let c = 0; c < count; c++) wordOf[c] = c;
}

/** The same, with −1 for the attributes that the row leaves out. */
function sparseRow(words: Words, wordOf: Int32Array, line: number): void {
  wordOf.fill(-1);
  for (let word = 1; !words.is(word, CLOSE_BRACE); word += 2) {
    const index = word + 2 < words.count && !words.is(word + 1, CLOSE_BRACE) ? words.number(word) : NaN;
    if (!Number.isInteger(index) || index < 0 || index >= wordOf.length) {
      throw new InputError(`Line ${line} is not a sparse row of the form {index value, index value}.`);
    }
    wordOf[index] = word + 1;
  }
}
