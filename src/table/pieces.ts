/** Reading and writing on the pool: a file is cut into pieces, and their outcomes are taken in order. */
import { packInto, PARCEL_BYTES } from './parcel';
import { type doPackedPiece, doPiece, type OutcomeOf, type PieceFor, type PieceWork } from './piece-work';

export interface PiecePool {
  readonly threads: number;
  runPiece: typeof doPackedPiece;
  /** In place of the usual size. */
  readonly pieceBytes?: number;
}

/** Small enough for a piece and its outcome to stay in the cache. */
const PIECE_BYTES = 1 << 19;
/** Fewer pieces are done sooner than the workers have loaded and compiled their code. */
const FEWEST_FOR_POOL: Record<PieceWork, number> = { scan: 96, print: 16, unpack: 8 };
const WAITING_PER_THREAD = 3;

export const pieceBytesFor = (pool?: PiecePool): number => pool?.pieceBytes ?? PIECE_BYTES;

const spareParcels: SharedArrayBuffer[] = [];

function takeParcel(): SharedArrayBuffer | undefined {
  const canShare = typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  return canShare ? (spareParcels.pop() ?? new SharedArrayBuffer(PARCEL_BYTES)) : undefined;
}

/**
 * The outcomes of `count` pieces, each good until the next is asked for. Only a few pieces are made ahead of the one
 * that is taken, which bounds the memory.
 */
export async function* outcomesOf<W extends PieceWork>(
  work: W,
  count: number,
  pieceAt: (k: number) => PieceFor<W>,
  given?: PiecePool,
): AsyncGenerator<OutcomeOf<W>, void> {
  let pool = count >= FEWEST_FOR_POOL[work] ? given : undefined;
  const waiting: { outcome: Promise<OutcomeOf<W> | undefined>; parcel?: SharedArrayBuffer }[] = [];
  for (let k = 0; k < count; k++) {
    while (pool && k + waiting.length < count && waiting.length < WAITING_PER_THREAD * pool.threads) {
      const parcel = takeParcel();
      const sent = pool.runPiece(work, packInto(parcel, pieceAt(k + waiting.length)), parcel);
      // If a worker fails, this thread does the rest, and throws if the fault is in the piece.
      waiting.push({ outcome: sent.catch(() => (pool = undefined)), parcel });
    }
    const next = waiting.shift();
    const outcome = await next?.outcome;
    yield outcome ?? (await doPiece(work, pieceAt(k)));
    if (outcome && next?.parcel) spareParcels.push(next.parcel);
  }
}
