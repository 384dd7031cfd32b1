// Arrow's schema and the descriptions of its batches are FlatBuffers. The library allocates each of their lists at
// the length that the file states, so one damaged byte could fill the heap. This follows the same lists first.

/** Checks what lies at a place in the file. */
type Check = (at: number) => void;

const HEADERS = { schema: 1, dictionary: 2, batch: 3 };
const UNION = 14;
const BLOCK_BYTES = 24;

export function checkMessages(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const int = (at: number) => view.getInt32(at, true);
  let items = 0;

  /** Where a table's field lies, or 0 if it is absent. */
  const place = (table: number, field: number) => {
    const index = table - int(table);
    const offset = 4 + 2 * field < view.getInt16(index, true) ? view.getInt16(index + 4 + 2 * field, true) : 0;
    return offset && table + offset;
  };
  const follow = (table: number, field: number, check: Check) => {
    const at = place(table, field);
    if (at) check(at + int(at));
  };
  const list = (table: number, field: number, stride = 4, each?: Check) =>
    follow(table, field, (at) => {
      const length = int(at);
      if (length < 0 || at + length * stride > bytes.length || (items += length) > bytes.length) {
        throw new Error('a list in its metadata is longer than the file');
      }
      for (let k = 0; k < length; k++) each?.(at + 4 + k * stride);
    });
  const tagOf = (table: number, field: number) => place(table, field) && bytes[place(table, field)];

  const fields = (table: number, field: number): void =>
    list(table, field, 4, (pointer) => {
      const child = pointer + int(pointer);
      if (tagOf(child, 2) === UNION) follow(child, 3, (union) => list(union, 1));
      fields(child, 5);
      list(child, 6);
    });
  const schema: Check = (at) => {
    fields(at, 1);
    list(at, 2);
  };
  const batch: Check = (at) => [1, 2, 4].forEach((field) => list(at, field));

  /** Gives where the next message starts, or the end of the file. */
  const message = (start: number): number => {
    const from = int(start) === -1 ? start + 8 : start + 4;
    const length = int(from - 4);
    if (length === 0) return bytes.length;
    const root = from + int(from);
    const tag = tagOf(root, 1);
    list(root, 4);
    follow(root, 2, (header) => {
      if (tag === HEADERS.schema) schema(header);
      else if (tag === HEADERS.dictionary) follow(header, 1, batch);
      else if (tag === HEADERS.batch) batch(header);
    });
    const body = place(root, 3) && Number(view.getBigInt64(place(root, 3), true));
    if (length < 0 || body < 0) throw new Error('a message has a negative length');
    return from + length + body;
  };

  if (String.fromCharCode(...bytes.subarray(0, 6)) !== 'ARROW1') {
    for (let at = 0; at + 8 <= bytes.length;) at = message(at);
    return;
  }
  const footer = bytes.length - 10 - int(bytes.length - 10);
  const root = footer + int(footer);
  follow(root, 1, schema);
  for (const field of [2, 3]) list(root, field, BLOCK_BYTES, (block) => message(Number(view.getBigInt64(block, true))));
  list(root, 4);
}
