// Gzip files of several members, as bgzip and `cat a.gz b.gz` make them. DecompressionStream refuses those.
import { Gunzip } from 'fflate';

const FEED_BYTES = 1 << 16;

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The library does not look at the checksum and the size that end each member, so that is done here. */
export async function* inflateMembers(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Uint8Array[] = [];
  let [crc, size, memberStart] = [-1, 0, 0];
  const endsAt = (end: number) =>
    end >= 8 &&
    end <= bytes.length &&
    view.getInt32(end - 8, true) === ~crc &&
    view.getInt32(end - 4, true) === (size | 0);
  const gunzip = new Gunzip((chunk) => {
    let sum = crc;
    for (let k = 0; k < chunk.length; k++) sum = CRC_TABLE[(sum ^ chunk[k]) & 255] ^ (sum >>> 8);
    [crc, size] = [sum, size + chunk.length];
    chunks.push(chunk);
  });
  gunzip.onmember = (start) => {
    if (!endsAt(start)) throw new Error('a checksum does not match');
    [crc, size, memberStart] = [-1, 0, start];
  };

  // Zeros may pad the file, but up to nine may also be the end of its last member.
  const content = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const fed = bytes.subarray(0, content + 3);
  for (let at = 0; at < fed.length; at += FEED_BYTES) {
    gunzip.push(fed.subarray(at, at + FEED_BYTES));
    yield* chunks.splice(0);
  }
  // A damaged member may give nothing at all, which the ending of an empty member after it would seem to confirm.
  const hidesMember = () =>
    bytes
      .subarray(memberStart + 1)
      .some((byte, at, rest) => byte === 0x1f && rest[at + 1] === 0x8b && rest[at + 2] === 8);
  const isWhole = Array.from({ length: 10 }, (_, zeros) => content + zeros).some(endsAt);
  if (!isWhole || (size === 0 && hidesMember())) throw new Error('the last member is not whole');
}
