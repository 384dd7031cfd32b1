import { InputError } from '../engine/input-error';
import { collect } from './chunks';

const FEED_BYTES = 1 << 16;

/** Unpacks gzip. Anything else comes back as it is. */
export async function gunzipped(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return await collect(inflate(bytes)).catch(async (error: unknown) => {
      if (error instanceof InputError) throw error;
      return collect((await import('./gzip-members')).inflateMembers(bytes));
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('The gzip file is damaged or cut short. Copy it again, or unpack it first.', { cause: error });
  }
}

async function* inflate(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  // Small pieces, so that the size limit is met before much more has been unpacked.
  let at = 0;
  const packed = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(new Uint8Array(bytes.subarray(at, (at += FEED_BYTES))));
    },
  });
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    await reader.cancel();
  }
}
