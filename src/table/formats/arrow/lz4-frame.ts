// The LZ4 frame format, with which pandas and R pack Feather files by default. A block may refer back into the blocks
// before it, so all are decoded into one buffer.
import { InputError } from '../../../engine/input-error';

const MAGIC = 0x184d2204;
const HAS_DICTIONARY = 1;
const HAS_CONTENT_SIZE = 8;
const HAS_BLOCK_CHECKSUMS = 16;
const SHORTEST_MATCH = 4;

const damaged = () => new InputError('The LZ4 data in the file is damaged. Save it again.');

export function decodeLz4Frame(frame: Uint8Array, size: number): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (view.getUint32(0, true) !== MAGIC) throw damaged();
  const flags = frame[4];
  const out = new Uint8Array(size);
  let written = 0;
  let at = 7 + (flags & HAS_CONTENT_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY ? 4 : 0);
  for (let word = view.getUint32(at, true); word !== 0; word = view.getUint32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (word & 0x7fffffff));
    const stored = word >>> 31 === 1;
    if (stored) out.set(block, written);
    written = stored ? written + block.length : decodeBlock(block, out, written);
    at += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  if (written !== size) throw damaged();
  return out;
}

/** A block alternates literal bytes with copies of earlier output. Returns where the output now ends. */
function decodeBlock(block: Uint8Array, out: Uint8Array, start: number): number {
  let at = 0;
  let to = start;
  const length = (nibble: number) => {
    let total = nibble;
    for (let more = nibble === 15; more && at < block.length; more = block[at++] === 255) total += block[at];
    return total;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = length(token >> 4);
    out.set(block.subarray(at, at + literals), to);
    at += literals;
    to += literals;
    if (at >= block.length) break;
    const back = block[at++] | (block[at++] << 8);
    const end = to + length(token & 15) + SHORTEST_MATCH;
    if (back === 0 || back > to || end > out.length) throw damaged();
    for (; to < end; to++) out[to] = out[to - back];
  }
  return to;
}
