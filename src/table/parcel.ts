/**
 * Carries the typed arrays of a message in a buffer that is used again and again. To transfer them would take fresh
 * memory each time, and once a thread has transferred any buffer, V8 adds a check to its every use of a typed array.
 */

type TypedArrayKind = new (buffer: ArrayBufferLike, offset: number, length: number) => Uint8Array;

/** Enough for nearly any piece of a file or its outcome. Room that is never touched costs no real memory. */
export const PARCEL_BYTES = 1 << 23;

/** A copy of plain data with its typed arrays in `room`. Those that do not fit get buffers of their own. */
export function packInto<T>(room: ArrayBufferLike | undefined, data: T): T {
  let used = 0;
  function copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    if (!ArrayBuffer.isView(value))
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)]));
    const array = value as Uint8Array;
    // Shared memory is copied a byte at a time unless both sides are aligned alike.
    const start = used + ((array.byteOffset - used) & 7);
    if (!room || start + array.byteLength > room.byteLength) return array.slice();
    const packed = new (array.constructor as TypedArrayKind)(room, start, array.length);
    packed.set(array);
    used = start + array.byteLength;
    return packed;
  }
  return copy(data) as T;
}
