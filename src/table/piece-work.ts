/** What a worker can do with a piece of a file. Each function needs nothing but its argument. */
import { scanPiece } from './delimited/scan-piece';
import { packInto, PARCEL_BYTES } from './parcel';

const LOADERS = {
  scan: async () => scanPiece,
  print: async () => (await import('./output/print-piece')).printPiece,
  unpack: async () => (await import('./formats/parquet/unpack-piece')).unpackPiece,
};

export type PieceWork = keyof typeof LOADERS;
type WorkFunction<W extends PieceWork> = Awaited<ReturnType<(typeof LOADERS)[W]>>;
export type PieceFor<W extends PieceWork> = Parameters<WorkFunction<W>>[0];
export type OutcomeOf<W extends PieceWork> = Awaited<ReturnType<WorkFunction<W>>>;

export async function doPiece<W extends PieceWork>(work: W, piece: PieceFor<W>): Promise<OutcomeOf<W>> {
  return ((await LOADERS[work]()) as (piece: PieceFor<W>) => OutcomeOf<W>)(piece);
}

/** Shared memory is no input for a browser's TextDecoder, so a worker copies its piece to here. */
const spares: ArrayBuffer[] = [];

/** For a worker. The piece came in `parcel`, if memory can be shared, and its outcome goes back in the same. */
export async function doPackedPiece<W extends PieceWork>(
  work: W,
  piece: PieceFor<W>,
  parcel?: SharedArrayBuffer,
): Promise<OutcomeOf<W>> {
  if (!parcel) return doPiece(work, piece);
  const own = spares.pop() ?? new ArrayBuffer(PARCEL_BYTES);
  const outcome = packInto(parcel, await doPiece(work, packInto(own, piece)));
  spares.push(own);
  return outcome;
}
