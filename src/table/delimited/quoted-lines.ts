// A CSV that a spreadsheet opened as one column and saved again has each whole line in quotes.
import { QUOTE } from '../ascii';
import { isNumber } from '../numbers/spelling';
import { isWord } from './heading';
import { Records } from './records';

/** No file holds this separator, so each line is one cell. */
const NONE = '\0';
const CHECKED_LINES = 20;

/** The lines without those quotes if the first is a header that splits as the others do; otherwise the same bytes. */
export function withoutLineQuotes(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== QUOTE) return bytes;
  const encoder = new TextEncoder();
  const head = new Records(bytes, NONE);
  const lines: Uint8Array[] = [];
  while (lines.length < CHECKED_LINES && head.next()) {
    if (head.starts[0] === head.ends[0]) continue;
    if (bytes[head.starts[0] - 1] !== QUOTE) return bytes;
    lines.push(encoder.encode(head.text(0)));
  }
  const splitsAt = (separator: string) => {
    const [names, ...rows] = lines.map((line) => {
      const cut = new Records(line, separator);
      return cut.next() ? cut.texts() : [];
    });
    return (
      rows.some((cells) => cells.some(isNumber)) &&
      names.length > 1 &&
      names.slice(1).every(isWord) &&
      rows.every(({ length }) => length === names.length)
    );
  };
  if (![',', ';', '\t'].some(splitsAt)) return bytes;

  const plain = new Uint8Array(bytes.length + 1);
  let size = 0;
  for (const all = new Records(bytes, NONE); all.next();) {
    size += encoder.encodeInto(`${all.text(0)}\n`, plain.subarray(size)).written;
  }
  return plain.subarray(0, size);
}
